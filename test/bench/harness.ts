import { existsSync } from "node:fs";
import { join } from "node:path";
import { createThreadPool } from "../../src/cli/threads.ts";
import { createWork } from "../../src/work/runner.ts";
import { formatNumber } from "../../src/work/words.ts";

// A topic is a file in this folder whose default export is `async (options) => void`. `options.data` is the
// folder of public data, and `options.words` are the words after the topic's name. A topic that exports
// `slow = true` runs only when named.

/** The fastest of several runs, in seconds. Noise only ever adds time. */
export async function secondsFor(run, repeats = 3) {
  let best = Infinity;
  for (let i = 0; i < repeats; i++) {
    const start = performance.now();
    await run();
    best = Math.min(best, (performance.now() - start) / 1000);
  }
  return best;
}

/** Lends `use` a function that makes a `Work` with an empty cache, on a pool of threads. */
export async function withPool(size, use) {
  const pool = createThreadPool(size);
  try {
    return await use(() => createWork(pool));
  } finally {
    pool.close();
  }
}

/** A path in the data folder, or undefined, with a line that says so. */
export function dataPath({ data }, ...parts) {
  const path = data && join(data, ...parts);
  if (path && existsSync(path)) return path;
  console.log(`  left out: needs ${parts.join("/")} in the folder given by --data`);
  return undefined;
}

/** Prints our time as a ratio to a peer's. `target` is the least ratio aimed at. */
export function compare(what, ours, peerName, peers, target?) {
  const ratio = peers / ours;
  const figures = `${formatTime(ours)}, ${formatNumber(ratio)}× as fast as ${peerName} (${formatTime(peers)})`;
  show(what, figures, target && [`${target}×`, ratio >= target]);
}

/** Prints any other figure. `target` is `[the aim in words, whether it was met]`. */
export function show(what, figure, target?) {
  console.log(
    `  ${what}: ${figure}${target ? ` [target ${target[0]}: ${target[1] ? "met" : "MISSED"}]` : ""}`,
  );
}

export function formatTime(seconds) {
  return seconds < 1 ? `${formatNumber(1000 * seconds)} ms` : `${formatNumber(seconds)} s`;
}
