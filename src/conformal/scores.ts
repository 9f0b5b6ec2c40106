import { countBelow, extent, quantileOfSorted, sorted } from "../math/statistics.ts";
import type { Band } from "./offsets.ts";

const WIDTH_GROUPS = 5;

export interface Scores {
  /** The rows that have both a band and a value. */
  count: number;
  coverage: number;
  width: number;
  /** The width, plus 2/α times the distance by which the value falls outside. */
  winkler: number;
}

export function scoresOf(actual: Float64Array, { alpha, lower, upper }: Band): Scores {
  let count = 0;
  let covered = 0;
  let width = 0;
  let outside = 0;
  for (let t = 0; t < actual.length; t++) {
    const distance = Math.max(0, lower[t] - actual[t], actual[t] - upper[t]);
    if (Number.isNaN(distance)) continue;
    count++;
    if (distance === 0) covered++;
    width += upper[t] - lower[t];
    outside += distance;
  }
  return {
    count,
    coverage: covered / count,
    width: width / count,
    winkler: (width + (2 / alpha) * outside) / count,
  };
}

export function missesOf(actual: Float64Array, { lower, upper }: Band): Int32Array {
  const misses: number[] = [];
  for (let t = 0; t < actual.length; t++) if (actual[t] < lower[t] || actual[t] > upper[t]) misses.push(t);
  return Int32Array.from(misses);
}

export interface Rolling {
  span: number;
  coverage: Float32Array;
  width: Float32Array;
  /** Of the coverage. */
  lowest: number;
}

/** Over the last `span` scored rows. Missing until a quarter of them are there, and in gaps. */
export function rollingOf(actual: Float64Array, { lower, upper }: Band, span: number): Rolling {
  const coverage = new Float32Array(actual.length).fill(NaN);
  const width = coverage.slice();
  const coveredSums = new Float64Array(actual.length + 1);
  const widthSums = new Float64Array(actual.length + 1);
  for (let t = 0, count = 0; t < actual.length; t++) {
    if (Number.isNaN(actual[t] + lower[t])) continue;
    coveredSums[count + 1] = coveredSums[count] + Number(actual[t] >= lower[t] && actual[t] <= upper[t]);
    widthSums[count + 1] = widthSums[count] + upper[t] - lower[t];
    const taken = Math.min(++count, span);
    if (4 * taken < span) continue;
    coverage[t] = (coveredSums[count] - coveredSums[count - taken]) / taken;
    width[t] = (widthSums[count] - widthSums[count - taken]) / taken;
  }
  return { span, coverage, width, lowest: extent(coverage)[0] || 0 };
}

/** Scores for each fifth of the rows by width, narrowest first. Equal widths stay in one group. */
export function scoresByWidth(actual: Float64Array, band: Band): Scores[] {
  // Single precision, so that a constant width is not split by the rounding of forecast + offset.
  const widths = actual.map((value, t) =>
    Number.isNaN(value) ? NaN : Math.fround(band.upper[t] - band.lower[t]),
  );
  const rising = sorted(widths);
  const edges = Array.from({ length: WIDTH_GROUPS - 1 }, (_, i) =>
    quantileOfSorted(rising, (i + 1) / WIDTH_GROUPS),
  );
  const groups = widths.map((width) => countBelow(edges, width));
  return Array.from({ length: WIDTH_GROUPS }, (_, group) =>
    scoresOf(
      actual.map((value, t) => (groups[t] === group ? value : NaN)),
      band,
    ),
  ).filter(({ count }) => count > 0);
}
