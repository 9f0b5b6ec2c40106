import { mean, type Scaling } from "../math/statistics.ts";

/** Added to a window's variance, so that a flat window can be divided by it. */
const VARIANCE_FLOOR = 1e-5;

/** Writes a standardised window with no gaps less its own mean, over its own deviation. Returns those two. */
export function normaliseWindow(values: Float64Array, into: Float32Array): Scaling {
  const centre = mean(values);
  let squares = 0;
  for (let t = 0; t < values.length; t++) squares += (values[t] - centre) ** 2;
  const scale = Math.sqrt(squares / values.length + VARIANCE_FLOOR);
  for (let t = 0; t < values.length; t++) into[t] = (values[t] - centre) / scale;
  return { centre, scale };
}
