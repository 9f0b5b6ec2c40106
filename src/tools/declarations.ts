import { rmSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";

// Writes the declarations that the library's surface leads to. `tsc` would write the whole engine's.

const ENTRY = "src/index.ts";
const OUT = "dist/types";
const RELATIVE_IMPORT = /"(\.\.?\/[^"]+)\.ts"/g;

const { options } = ts.parseJsonConfigFileContent(
  ts.readConfigFile("tsconfig.json", ts.sys.readFile).config,
  ts.sys,
  ".",
);
const emitting = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
const program = ts.createProgram([ENTRY], { ...options, ...emitting, rootDir: "src", outDir: OUT });

rmSync(OUT, { recursive: true, force: true });
const reached = new Set([ENTRY]);
for (const path of reached) {
  const { diagnostics } = program.emit(program.getSourceFile(path), (output, text) => {
    for (const [, imported] of text.matchAll(RELATIVE_IMPORT))
      reached.add(join(dirname(path), `${imported}.ts`));
    ts.sys.writeFile(output, text.replace(RELATIVE_IMPORT, '"$1.js"'));
  });
  if (diagnostics.length > 0)
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}
