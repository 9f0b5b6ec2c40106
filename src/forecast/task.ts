import { holdLast, type Scaling, scalingOf, standardise } from "../math/statistics.ts";
import { stage } from "../work/stage.ts";

/** Training rows come first, then validation rows, then test rows. Each number is one past the last. */
export interface Split {
  trainEnd: number;
  validationEnd: number;
  testEnd: number;
}

/** A forecast made at `origin` reads the `lookback` rows before it and predicts `horizon` rows from it on. */
export interface Span {
  lookback: number;
  horizon: number;
}

/** All that a forecaster may learn from. The test rows are not in it, so no model can peek at them. */
export interface Task extends Span {
  /** Training and validation rows, standardised by the training rows. NaN is missing. */
  channels: Float64Array[];
  trainEnd: number;
}

/** One channel, standardised. */
export interface Track {
  values: Float64Array;
  /** What models read: each gap holds the last observed value. */
  held: Float64Array;
}

/** Standardised values stay within this, so that their squares fit in the networks' 32-bit floats. */
const LIMIT = 1e12;

/** A task's channels, from whole channels in the user's units. */
export const learningRows = stage(
  "forecast.learningRows",
  (args: { columns: Float64Array[]; split: Split }) =>
    args.columns.map((values) =>
      standardised(values.subarray(0, args.split.validationEnd), args.split.trainEnd),
    ),
);

export function trainingScale(values: Float64Array, trainEnd: number): Scaling {
  return scalingOf(values.subarray(0, trainEnd));
}

export function standardised(values: Float64Array, trainEnd: number): Float64Array {
  return standardise(values, trainingScale(values, trainEnd)).map((value) =>
    Math.max(-LIMIT, Math.min(LIMIT, value)),
  );
}

export function trackOf(values: Float64Array): Track {
  return { values, held: holdLast(values) };
}

/** From `first` to `last` inclusive. */
export function originsBetween(first: number, last: number, stride = 1): Int32Array {
  const count = Math.max(0, Math.floor((last - first) / stride) + 1);
  return Int32Array.from({ length: count }, (_, i) => first + i * stride);
}
