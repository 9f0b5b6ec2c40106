import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

// Runs those parts of the build whose sources have changed: all of them, or the ones named as arguments.
// `npm ci` has built everything already, so the `npm start` or `npm test` after it begins at once.

const SETTINGS = ["package.json", "package-lock.json", "tsconfig.json", "vite.config.ts"];
const SOURCES = ["src", "workers", "public", "sample-data", ...SETTINGS];
const WASM = "dist/simd/routines.wasm";

/** In the order of building. Each is `npm run build:<name>`. */
const PARTS = {
  simd: { from: ["src/simd", "package-lock.json"], makes: WASM },
  node: { from: SOURCES, makes: "dist/node/cli.js" },
  types: { from: SOURCES, makes: "dist/types/index.d.ts" },
  app: { from: [...SOURCES, WASM], makes: "dist/app/offline.js" },
};

const named = process.argv.slice(2);
for (const [name, { from, makes }] of Object.entries(PARTS)) {
  if (named.length > 0 && !named.includes(name)) continue;
  if (Math.max(...from.map(changedAt)) < changedAt(makes)) continue;
  console.error(`Building: ${name}`);
  execSync(`npm run --silent build:${name}`, { stdio: ["ignore", 2, 2] });
}

/** A folder's own time counts too, since that is all that a deleted file leaves behind. */
function changedAt(path: string): number {
  const details = statSync(path, { throwIfNoEntry: false });
  if (!details?.isDirectory()) return details?.mtimeMs ?? 0;
  return Math.max(details.mtimeMs, ...readdirSync(path).map((name) => changedAt(join(path, name))));
}
