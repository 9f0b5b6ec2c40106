import { datasetOf } from "../../src/data/dataset.ts";
import { randomStream } from "../../src/math/random.ts";
import { mapKind } from "../../src/notebook/kinds/map.ts";
import { defaultsOf } from "../../src/notebook/parameters.ts";
import { DEFAULT_RESERVOIR } from "../../src/reservoir/topologies.ts";
import { bytesOf } from "../../src/work/buffers.ts";
import { formatCount, formatNumber } from "../../src/work/words.ts";
import { formatTime, secondsFor, show, withPool } from "./harness.ts";

/** The whole map cell at a usual size and at ten times it. Memory is that of the space and the result. */
export default async function () {
  await tenfold("series of 100 points", 5000, (count) => ({ data: noise(count, 100, 1) }));
  await tenfold("points in a recording", 100_000, (length) => ({ data: noise(1, length, 1) }));
  await tenfold("channels", 32, (channels) => ({ data: noise(1, 6000, channels) }));
  await tenfold("units", 100, (units) => ({ data: noise(1, 6000, 1), units }));

  const [short, long] = [13_867, 138_672];
  const grown = [];
  for (const length of [short, long])
    grown.push(await mapOf({ data: noise(4, length, 1), kernel: "online" }));
  show(
    `Online readouts of 4 series of ${formatCount(long)} steps`,
    `${formatTime(grown[1].seconds)}, ${formatNumber(grown[1].bytes / grown[0].bytes, 2)}× the memory of a tenth of the steps`,
    ["constant memory", grown[1].bytes < 1.1 * grown[0].bytes],
  );
}

async function tenfold(what, size, given) {
  const [small, large] = [await mapOf(given(size)), await mapOf(given(10 * size))];
  const growth = (key) => `${formatNumber(large[key] / small[key], 2)}×`;
  show(
    `${formatCount(10 * size)} ${what}`,
    `${formatTime(large.seconds)} and ${formatNumber(large.bytes / 2 ** 20)} MB; ${growth("seconds")} the time and ${growth("bytes")} the memory of a tenth as many`,
  );
}

function mapOf({ data, units = DEFAULT_RESERVOIR.units, kernel = "sampling" }) {
  return withPool(2, async (freshWork) => {
    let bytes;
    const seconds = await secondsFor(async () => {
      const cell = {
        parameters: { ...defaultsOf(mapKind.parameters), kernel },
        inputs: { data, reservoir: { ...DEFAULT_RESERVOIR, units } },
        work: freshWork(),
        ...Object.fromEntries(["publish", "hint", "warn"].map((name) => [name, () => {}])),
      };
      const output = await mapKind.provide(cell);
      bytes = bytesOf([output.space, { ...(await mapKind.run(cell, output)), members: undefined }]);
    }, 2);
    return { seconds, bytes };
  });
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
