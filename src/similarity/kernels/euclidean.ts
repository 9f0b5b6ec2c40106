import { type Dataset, seriesCount, trainingCount } from "../../data/dataset.ts";
import { median } from "../../math/statistics.ts";
import { stage, type Work } from "../../work/stage.ts";
import { counted } from "../../work/words.ts";
import { eachSeries, inBatches, lengthsOf } from "../collection.ts";
import type { Kernel } from "../kernel.ts";
import { BRIDGED_GAPS, bridgeGaps, resample } from "../resample.ts";
import { emptyFeatures, type Features } from "../space.ts";

/** A baseline: the values themselves, point against point. */
export const euclidean: Kernel<never> = {
  label: "Euclidean",
  reads: [],
  gaps: BRIDGED_GAPS,
  seconds: secondsFor,
  async measure(collection, _, { work, note }) {
    const length = Math.round(median(lengthsOf(collection, trainingCount(collection))));
    if (lengthsOf(collection).some((own) => own !== length))
      note(`Series of unequal length are stretched to ${counted(length, "point")}.`);
    return { features: await linedUp(collection, length, work) };
  },
};

/** Each series as one vector: its channels in turn, with gaps bridged, at `length` points each. */
export async function linedUp(dataset: Dataset, length: number, work: Work): Promise<Features> {
  const features = emptyFeatures(seriesCount(dataset), length * dataset.columns.length);
  await inBatches(work, flatten, dataset, {
    label: "Lining up the series",
    seconds: secondsFor(dataset),
    args: { length },
    collect: (part, first) => features.data.set(part.data, first * features.columns),
  });
  return features;
}

function secondsFor({ columns }: Dataset): number {
  return 5e-8 * columns.length * columns[0].length;
}

const flatten = stage(
  "similarity.flatten",
  ({ batch, length }: { batch: Dataset; length: number }): Features => {
    const features = emptyFeatures(seriesCount(batch), length * batch.columns.length);
    for (const [series, i] of eachSeries(batch)) {
      series.forEach((values, c) =>
        features.data.set(resample(bridgeGaps(values), length), i * features.columns + c * length),
      );
    }
    return features;
  },
);
