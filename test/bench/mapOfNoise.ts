import { datasetOf } from "../../src/data/dataset.ts";
import { randomStream } from "../../src/math/random.ts";
import { loadSimd } from "../../src/math/simd.ts";
import { mapKind } from "../../src/notebook/kinds/map.ts";
import { defaultsOf } from "../../src/notebook/parameters.ts";
import { DEFAULT_RESERVOIR } from "../../src/reservoir/topologies.ts";
import { secondsFor, withPool } from "./harness.ts";

// One map in a process of its own, so that the process's peak memory is that map's. JSON in, JSON out.
const given = JSON.parse(process.argv[2]);
const {
  count = 1,
  length = 6000,
  channels = 1,
  units = DEFAULT_RESERVOIR.units,
  kernel = "sampling",
} = given;

await loadSimd();
await withPool(2, async (freshWork) => {
  await map(noise(200, 100, 1), DEFAULT_RESERVOIR.units, freshWork());
  const idle = process.memoryUsage.rss();
  const data = noise(count, length, channels);
  let refusal;
  const seconds = await secondsFor(
    () => map(data, units, freshWork()).catch((error) => (refusal = error)),
    1,
  );
  if (refusal && refusal.name !== "InputError") throw refusal;
  const bytes = 1024 * process.resourceUsage().maxRSS - idle;
  console.log(JSON.stringify({ seconds, bytes, refusal: refusal?.message }));
});

async function map(data, units, work) {
  const cell = {
    parameters: { ...defaultsOf(mapKind.parameters), kernel, rounds: 1 },
    inputs: { data, reservoir: { ...DEFAULT_RESERVOIR, units } },
    work,
    ...Object.fromEntries(["publish", "hint", "warn"].map((name) => [name, () => {}])),
  };
  await mapKind.run(cell, await mapKind.provide(cell));
}

/** AR(1) series, each with a factor of its own. */
function noise(count, length, channels) {
  const random = randomStream(1, "noise");
  const channel = () => {
    const factor = random.uniform(-0.9, 0.9);
    let value = 0;
    return new Float64Array(length).map(() => (value = factor * value + random.uniform(-1, 1)));
  };
  return datasetOf(Array.from({ length: count }, () => Array.from({ length: channels }, channel)));
}
