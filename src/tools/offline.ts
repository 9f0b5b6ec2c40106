import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { type Plugin, transformWithOxc } from "vite";

const SOURCE = fileURLToPath(new URL("../../workers/offline.ts", import.meta.url));
/** KaTeX ships each font three times. Any browser with WebAssembly SIMD takes the woff2. */
const NEVER_FETCHED = /\.(woff|ttf)$/;

/** Writes the service worker, with the list of built files and a hash that changes when any of them does. */
export function offlineWorker(): Plugin {
  return {
    name: "echoscope:offline",
    apply: "build",
    async writeBundle({ dir = "" }) {
      const paths = readdirSync(dir, { recursive: true, encoding: "utf8" })
        .filter((path) => statSync(join(dir, path)).isFile() && !NEVER_FETCHED.test(path))
        .sort();
      const hash = createHash("sha256");
      for (const path of paths) hash.update(path).update(readFileSync(join(dir, path)));
      // Some hosts redirect index.html to its folder, and a redirected response cannot serve a page.
      const files = paths.map((path) => (path === "index.html" ? "" : path.replaceAll(sep, "/")));
      const define = { FILES: JSON.stringify(files), BUILD: JSON.stringify(hash.digest("hex").slice(0, 16)) };
      const constants = Object.entries(define).map(([name, value]) => `const ${name} = ${value};\n`);
      const { code } = await transformWithOxc(readFileSync(SOURCE, "utf8"), SOURCE);
      writeFileSync(join(dir, "offline.js"), constants.join("") + code);
    },
  };
}
