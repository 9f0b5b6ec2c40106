import { readdirSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { loadSimd } from "../../src/math/simd.ts";

// npm run bench -- [TOPIC [WORD...]] [--data DIR]
const given = process.argv.slice(2);
const [, data] = given.includes("--data") ? given.splice(given.indexOf("--data"), 2) : [];
const [named, ...words] = given;

const isTopic = (file) =>
  file.endsWith(".ts") && /^export default/m.test(readFileSync(new URL(file, import.meta.url), "utf8"));
const topics = readdirSync(import.meta.dirname)
  .filter(isTopic)
  .map((file) => file.slice(0, -".ts".length));
if (named && !topics.includes(named)) {
  console.error(`There is no topic "${named}". The topics are: ${topics.join(", ")}.`);
  process.exit(2);
}

await loadSimd();
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const topic of named ? [named] : topics) {
  const { default: run, slow } = await import(`./${topic}.ts`);
  console.log(slow && !named ? `\n${topic}: slow, so run it by name` : `\n${topic}`);
  if (named || !slow) await run({ data, words });
}
