import type { Matrix } from "../math/matrix.ts";

/** Forecasts from evenly spaced origins, in the user's units. */
export interface Paths {
  first: number;
  stride: number;
  /** origins × horizon */
  forecasts: Matrix;
  /** The forecast from one past the last row. */
  future: Float64Array;
}

export function lastOrigin({ first, stride, forecasts }: Paths): number {
  return first + stride * (forecasts.rows - 1);
}

export function nearestOrigin(paths: Paths, row: number): number {
  const { first, stride } = paths;
  return Math.max(first, Math.min(lastOrigin(paths), first + stride * Math.round((row - first) / stride)));
}

export function pathFrom(
  { first, stride, forecasts: { columns, data } }: Paths,
  origin: number,
): Float64Array {
  const start = ((origin - first) / stride) * columns;
  return data.subarray(start, start + columns);
}
