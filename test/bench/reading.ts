import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { randomStream } from "../../src/math/random.ts";
import { formatCount, formatNumber } from "../../src/work/words.ts";
import { formatTime, show } from "./harness.ts";

// Each reading has a process of its own, so that it starts cold, as a user's does, and its peak memory is its own.

const REPEATS = 2;
const stamp = (row) =>
  new Date(Date.UTC(2020, 0, 1) + 60_000 * row).toISOString().slice(0, 19).replace("T", " ");

export const TABLES = {
  numeric: { rows: 680_000, channels: 10, hasTarget: true },
  dated: { rows: 1_000_000, channels: 1, timeAt: stamp },
  broad: { rows: 21_000, channels: 321, timeAt: stamp, hasTarget: true },
};

export function csvOf({ rows, channels, timeAt = undefined }) {
  const random = randomStream(1, "table");
  const names = Array.from({ length: channels }, (_, channel) => `sensor ${channel + 1}`);
  const line = (time, cells) => `${timeAt ? `${time},` : ""}${cells}\n`;
  const body = Array.from({ length: rows }, (_, row) =>
    line(
      timeAt?.(row),
      names.map(() => (8 * random.normal()).toFixed(3 + (row % 4 > 0))),
    ),
  );
  return line("time", names) + body.join("");
}

/** Lends `use` the path of a table, written for the occasion. */
export async function withCsv(text, use) {
  const folder = mkdtempSync(join(tmpdir(), "echoscope-"));
  try {
    writeFileSync(join(folder, "table.csv"), text);
    return await use(join(folder, "table.csv"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export default async function ({ words }) {
  for (const [name, table] of Object.entries(TABLES))
    if (words.length === 0 || words.includes(name))
      await withCsv(csvOf(table), (path) => compareOn(table, path));
}

function compareOn(table, path) {
  const { size } = statSync(path);
  const [ours, papa] = ["ours", "papa"].map((reader) => measure(reader, path));
  if (ours.sum !== papa.sum) throw new Error("The readings differ.");
  const what = `${formatNumber(size / 1e6)} MB of CSV, ${formatCount(table.rows)} × ${table.channels}${table.timeAt ? " with dates" : ""}`;
  const [time, memory] = [ours.seconds / papa.seconds, ours.bytes / size];
  show(
    what,
    `${formatTime(ours.seconds)}, ${formatNumber(time)}× the time of Papa Parse with typing (${formatTime(papa.seconds)})`,
    table.hasTarget && ["at most 1.5×", time <= 1.5],
  );
  show(
    "  peak memory",
    `${formatNumber(memory)}× its size (Papa Parse: ${formatNumber(papa.bytes / size)}×)`,
    table.hasTarget && ["at most 5×", memory <= 5],
  );
}

/** The fastest time, and the largest memory. */
function measure(reader, path) {
  const script = fileURLToPath(new URL("readOnce.ts", import.meta.url));
  const runs = Array.from({ length: REPEATS }, () =>
    JSON.parse(
      execFileSync(process.execPath, [...process.execArgv, script, reader, path], { encoding: "utf8" }),
    ),
  );
  return {
    sum: runs[0].sum,
    seconds: Math.min(...runs.map(({ seconds }) => seconds)),
    bytes: Math.max(...runs.map(({ bytes }) => bytes)),
  };
}
