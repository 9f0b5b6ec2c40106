// Run by .ci/check-package, in the folder where the package has been installed.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { serve } from "../support/program.ts";

const PROGRAM = "node_modules/.bin/echoscope";

for (const file of ["LICENSE", "sample-data/README.md", "dist/app/licences.txt"])
  assert(existsSync(`node_modules/echoscope/${file}`), `${file} is missing`);
for (const path of ["echoscope/src", "echoscope/test", "react", "vite", "typescript"])
  assert(!existsSync(`node_modules/${path}`), `${path} is not needed at run time`);

const read = (path) => readFileSync(`node_modules/echoscope/${path}`, "utf8");
const code = readdirSync("node_modules/echoscope/dist/node").map((name) => read(`dist/node/${name}`));
const imported = [
  ...code.join("\n").matchAll(/(?:^import .* from |\bimport\()"((?:@[\w.-]+\/)?\w[\w.-]*)["/]/gm),
];
assert.deepEqual(
  new Set(Object.keys(JSON.parse(read("package.json")).dependencies)),
  new Set(imported.map(([, name]) => name)),
);

const rows = Array.from({ length: 2000 }, (_, t) => Math.sin(t / (t < 1000 ? 3 : 9)));
writeFileSync("wave.csv", `value\n${rows.join("\n")}\n`);
const map = JSON.parse(execFileSync(PROGRAM, ["map", "wave.csv"], { encoding: "utf8" }));
assert(map.points.length > 2 && map.points.flat().every(Number.isFinite));

// Real samples are files beside the code, which a package can lose.
const help = execFileSync(PROGRAM, ["inspect", "--help"], { encoding: "utf8" });
for (const sample of /--sample NAME[^]*?one of (.*?)\. Default/.exec(help)[1].split(", "))
  execFileSync(PROGRAM, ["inspect", "--sample", sample, "--workers", "1"]);

const { address, stop } = await serve(PROGRAM);
try {
  assert.match(await (await fetch(address)).text(), /<title>Echoscope/);
  const wasm = readdirSync("node_modules/echoscope/dist/app/assets").find((name) => name.endsWith(".wasm"));
  assert(WebAssembly.validate(await (await fetch(`${address}assets/${wasm}`)).arrayBuffer()));
} finally {
  stop();
}
console.log("The installed package serves the app and runs its commands.");
