import { type Dataset, seriesCount, trainingCount } from "../../data/dataset.ts";
import { median } from "../../math/statistics.ts";
import { stage } from "../../work/stage.ts";
import { counted } from "../../work/words.ts";
import { eachSeries, inBatches, lengthsOf } from "../collection.ts";
import type { Kernel } from "../kernel.ts";
import { BRIDGED_GAPS, bridgeGaps, resample } from "../resample.ts";
import { emptyFeatures, type Features } from "../space.ts";

const SECONDS_A_VALUE = 5e-8;

/** A baseline: the values themselves, point against point. */
export const euclidean: Kernel<never> = {
  label: "Euclidean",
  reads: [],
  gaps: BRIDGED_GAPS,
  seconds: ({ columns }) => SECONDS_A_VALUE * columns.length * columns[0].length,
  async measure(collection, settings, { work, note }) {
    const length = Math.round(median(lengthsOf(collection, trainingCount(collection))));
    if (lengthsOf(collection).some((own) => own !== length))
      note(`Series of unequal length are stretched to ${counted(length, "point")}.`);
    const features = emptyFeatures(seriesCount(collection), length * collection.columns.length);
    await inBatches(work, flatten, collection, {
      label: "Lining up the series",
      seconds: this.seconds(collection, settings),
      args: { length },
      collect: (part, first) => features.data.set(part.data, first * features.columns),
    });
    return { features };
  },
};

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
