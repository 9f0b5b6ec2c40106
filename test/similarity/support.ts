import { datasetOf } from "../../src/data/dataset.ts";
import { randomStream } from "../../src/math/random.ts";
import { DEFAULT_RESERVOIR } from "../../src/reservoir/topologies.ts";
import { prepareCollection } from "../../src/similarity/collection.ts";
import { range } from "../../src/similarity/indices.ts";
import { measure } from "../../src/similarity/measure.ts";
import { squaredTo } from "../../src/similarity/space.ts";
import { createWork } from "../../src/work/runner.ts";

export const SETTINGS = {
  reservoir: { ...DEFAULT_RESERVOIR, units: 12, jump: 5 },
  ridge: 0.1,
  washout: 0,
  bootstrap: false,
  forgetting: 1,
  rounds: 2,
  components: 5,
  band: 0.1,
  warping: "dependent",
  seed: 1,
};

/** Measures series, given as an array a channel, unscaled unless `scaling` says otherwise. */
export async function measured(
  series,
  kernel,
  { testFrom, scaling = "none", work = createWork(), ...settings } = {},
) {
  const collection = await work.run(prepareCollection, { dataset: datasetOf(series, { testFrom }), scaling });
  const result = await measure({ collection, kernel, settings: { ...SETTINGS, ...settings } }, work);
  const all = range(0, series.length);
  return { ...result, collection, squared: squaredTo(result.space, all)(all) };
}

/** Noisy waves whose speed depends on `i % classes`. */
export function waves(count, { length = 40, channels = 1, classes = 2, seed = 1 } = {}) {
  const random = randomStream(seed, "waves");
  return Array.from({ length: count }, (_, i) =>
    Array.from({ length: channels }, (_, c) =>
      Float64Array.from(
        { length },
        (_, t) => Math.sin(0.3 * (1 + (i % classes)) * t + c) + 0.1 * random.normal(),
      ),
    ),
  );
}

/** From a reference file's time × channel. */
export function channelsOf(rows) {
  return rows[0].map((_, c) => Float64Array.from(rows, (row) => row[c] ?? NaN));
}

/** The text of a .ts file. */
export function tsFile(series, labels) {
  const header = `@problemName waves\n@timestamps false\n@classLabel true ${[...new Set(labels)].join(" ")}\n@data\n`;
  const channel = (values) => Array.from(values, (value) => (Number.isNaN(value) ? "?" : value)).join();
  return header + series.map((one, i) => [...one.map(channel), labels[i]].join(":")).join("\n");
}
