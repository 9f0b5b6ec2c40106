import { scalingOf, standardise } from "../../math/statistics.ts";
import { counted } from "../../work/words.ts";
import { cropSeries, type Dataset, isRecording, lengthOf, seriesCount, trainingCount } from "../dataset.ts";
import { withoutEmptySeries } from "./select.ts";

export const SCALINGS = { none: "None", training: "By the training set", series: "Each series by itself" };
export type ScalingName = keyof typeof SCALINGS;

/** No cell trains on less of a recording than this, so these rows are never anyone's test rows. */
const TRAINING_SHARE = 0.4;

/** x(t) − x(t − lag). Each series loses its first `lag` rows. */
export function difference(dataset: Dataset, lag: number): Dataset {
  const columns = dataset.columns.map((column) => column.map((value, row) => value - column[row - lag]));
  const cropped = cropSeries({ ...dataset, columns }, (index) => [lag, lengthOf(dataset, index)]);
  return withoutEmptySeries(
    cropped,
    `No series is longer than the difference of ${counted(lag, "step")}. Lower it.`,
  );
}

/** Brings each channel to mean 0 and deviation 1. */
export function scale(dataset: Dataset, scaling: Exclude<ScalingName, "none">): Dataset {
  const { offsets, testFromRow } = dataset;
  const trainingRows = isRecording(dataset)
    ? (testFromRow ?? Math.ceil(TRAINING_SHARE * offsets[1]))
    : offsets[trainingCount(dataset)];
  const columns = dataset.columns.map((column) => {
    if (scaling === "training") return standardise(column, scalingOf(column.subarray(0, trainingRows)));
    const scaled = new Float64Array(column.length);
    for (let index = 0; index < seriesCount(dataset); index++)
      scaled.set(standardise(column.subarray(offsets[index], offsets[index + 1])), offsets[index]);
    return scaled;
  });
  return { ...dataset, columns };
}
