import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { buildReservoir, DEFAULT_RESERVOIR } from "../../src/reservoir/topologies.ts";
import { followSeries } from "../../src/similarity/kernels/online.ts";
import { unwatched } from "../../src/work/stage.ts";
import { formatCount, formatNumber } from "../../src/work/words.ts";
import { formatTime, show } from "./harness.ts";

/**
 * The whole map cell on two workers, at a usual size and at ten times it. Memory is the process's peak, less
 * what it held when idle. The word "ensemble" measures that kernel on 50,000 series instead, which is slow.
 */
export default async function ({ words }) {
  if (words.includes("ensemble"))
    return tenfold("series of 100 points, ensemble", "count", 50_000, { length: 100, kernel: "ensemble" });
  tenfold("series of 100 points", "count", 50_000, { length: 100 });
  tenfold("points in a recording", "length", 1_000_000);
  tenfold("channels", "channels", 321);
  tenfold("units", "units", 1000);

  const [short, long] = [await onlineBytes(13_867), await onlineBytes(138_672)];
  show(
    "An online readout of 138,672 steps",
    `holds ${formatNumber(long / 1024)} kB beside the series, against ${formatNumber(short / 1024)} kB for a tenth of the steps`,
    ["constant memory", long < 2 * short],
  );

  for (const [what, given] of Object.entries({
    "TCK on 50,000 series": { count: 50_000, length: 20, kernel: "tck" },
    "2,000 series × 321 channels × 1,000 units": { count: 2000, length: 4, channels: 321, units: 1000 },
  })) {
    const { seconds, refusal } = mapOf(given);
    show(what, `${refusal ?? "Ran."} (${formatTime(seconds)})`, ["refused", !!refusal]);
  }
}

function tenfold(what, name, size, others = {}) {
  const [small, large] = [Math.round(size / 10), size].map((value) => mapOf({ ...others, [name]: value }));
  if (large.refusal) throw new Error(large.refusal);
  const growth = (key) => `${formatNumber(large[key] / small[key], 2)}×`;
  show(
    `${formatCount(size)} ${what}`,
    `${formatTime(large.seconds)} and ${formatNumber(large.bytes / 2 ** 20)} MB; ${growth("seconds")} the time and ${growth("bytes")} the memory of a tenth as many`,
    name === "count" && ["linear memory", large.bytes < 11 * small.bytes],
  );
}

function mapOf(given) {
  const script = fileURLToPath(new URL("mapOfNoise.ts", import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [...process.execArgv, script, JSON.stringify(given)]));
}

/** The most that is held in arrays, after collecting garbage, at ten moments along one series. */
async function onlineBytes(length) {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  // The second collection waits for the first to finish freeing arrays.
  const held = () => (collect(), collect(), process.memoryUsage().arrayBuffers);
  const series = [Float64Array.from({ length }, (_, t) => Math.sin(t / 7) * Math.sin(t / 311))];
  const reservoir = buildReservoir(DEFAULT_RESERVOIR, 1);
  const before = held();
  let [blocks, most] = [0, 0];
  const checkpoint = () => {
    if (++blocks % Math.floor(length / 5120) === 0) most = Math.max(most, held() - before);
    return unwatched.checkpoint();
  };
  const following = { ridge: 1, washout: 0, forgetting: 1, steps: [length] };
  await followSeries(reservoir, series, following, { ...unwatched, checkpoint });
  return most;
}
