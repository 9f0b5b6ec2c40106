import { mean, quantileOfSorted, sorted } from "../math/statistics.ts";
import { stage } from "../work/stage.ts";
import { type Calibration, hasCollapsed, METHODS } from "./methods.ts";

const BARS = 41;
const LISTED = 4;
const RUN = 12;
/** The histogram leaves out this much of each tail, of the plain and of the weighted residuals. */
const TRIMMED = 0.005;

/** Why one row's band is as it is. Rows count from the first calibration row. */
export interface Explanation {
  /** One a row from `first` on: its share of the weight, and 0 outside the pool. */
  weights: Float32Array;
  first: number;
  poolSize: number;
  effectiveSize: number;
  /** Whether that is fewer than the level needs. */
  collapsed: boolean;
  /** The fewest rows that hold half of the weight, rising. None where all weigh the same. */
  lit: Int32Array;
  /** `before` is the run of residuals that was known when the row was forecast. */
  heaviest: { row: number; weight: number; residual: number; before: Float64Array }[];
  /** The same run for the row explained. */
  before: Float64Array;
  /** The mean absolute residual in that run, and in the whole pool. */
  size: { lately: number; usual: number };
  /** Shares of the pool's residuals in even bins from `low` to `high`. */
  histogram: { low: number; high: number; plain: number[]; weighted: number[] };
  /** The middle 1 − α of the pool with no weights. */
  plain: [lower: number, upper: number];
}

/** It asks the method itself, so the weights are the ones that made the band. */
export const explainBand = stage(
  "bands.explain",
  ({ method, errors, settings, row, alpha }: Calibration & { row: number; alpha: number }): Explanation => {
    const [belief] = METHODS[method].beliefs(errors, settings, { from: row, to: row + 1, alphas: [alpha] });
    const { rows, weights } = belief.evidence();
    const residuals = Float64Array.from(rows, (at) => errors.residuals[at]);
    const rising = sorted(residuals);
    const spread = new Float32Array(rows[rows.length - 1] + 1 - rows[0]);
    rows.forEach((at, i) => (spread[at - rows[0]] = weights[i]));
    const [lower, upper] = belief.offsets(alpha);
    const margin = (upper - lower) / 4;
    const low = Math.min(quantileOfSorted(rising, TRIMMED), lower - margin);
    const high = Math.max(quantileOfSorted(rising, 1 - TRIMMED), upper + margin);
    const range = high > low ? { low, high } : { low: low - 1, high: high + 1 };
    const heavy = heavierHalf(weights);
    const before = (at: number): Float64Array => {
      const end = Math.max(0, at - errors.horizon + 1);
      return errors.residuals.slice(Math.max(0, end - RUN), end);
    };
    return {
      weights: spread,
      first: rows[0],
      poolSize: rows.length,
      effectiveSize: Math.min(rows.length, belief.effectiveSize),
      collapsed: hasCollapsed(method, belief.effectiveSize, alpha),
      lit: Int32Array.from(heavy, (i) => rows[i]).sort(),
      heaviest: heavy
        .slice(0, LISTED)
        .map((i) => ({ row: rows[i], weight: weights[i], residual: residuals[i], before: before(rows[i]) })),
      before: before(row),
      size: { lately: mean(before(row).map(Math.abs)), usual: mean(residuals.map(Math.abs)) },
      histogram: {
        ...range,
        plain: binned(residuals, range, () => 1 / rows.length),
        weighted: binned(residuals, range, (i) => weights[i]),
      },
      plain: [quantileOfSorted(rising, alpha / 2), quantileOfSorted(rising, 1 - alpha / 2)],
    };
  },
);

/** Indices of the largest weights, falling, until they sum to a half. */
function heavierHalf(weights: Float64Array): number[] {
  const falling = [...weights.keys()]
    .filter((i) => weights[i] > 1.01 / weights.length)
    .sort((a, b) => weights[b] - weights[a]);
  let count = 0;
  for (let sum = 0; sum < 0.5 && count < falling.length;) sum += weights[falling[count++]];
  return falling.slice(0, count);
}

function binned(
  values: Float64Array,
  { low, high }: { low: number; high: number },
  weightOf: (index: number) => number,
): number[] {
  const shares = new Array<number>(BARS).fill(0);
  values.forEach((value, i) => {
    if (value >= low && value <= high)
      shares[Math.min(BARS - 1, Math.floor((BARS * (value - low)) / (high - low)))] += weightOf(i);
  });
  return shares;
}
