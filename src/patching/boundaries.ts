import { quantileOfSorted, sorted } from "../math/statistics.ts";

// entropy[t] is the uncertainty about point t given the points before it, so a patch starts at the point
// that was hard to predict. A missing entropy meets no condition.

export const RULES = {
  both: { label: "High and rising", level: true, rise: true },
  level: { label: "High", level: true, rise: false },
  rise: { label: "Rising", level: false, rise: true },
};

export type Rule = keyof typeof RULES;

export interface BoundarySettings {
  rule: Rule;
  quantile: number;
  /** For the rise's threshold, where it differs from `quantile`. */
  riseQuantile?: number | null;
  maxLength: number;
}

export const DEFAULT_BOUNDARIES: BoundarySettings = { rule: "both", quantile: 0.75, maxLength: 24 };

export interface Thresholds {
  level: number;
  rise: number;
}

/** The observed entropies and their rises, each sorted: all that thresholds depend on. */
export interface Ranked {
  level: Float64Array;
  rise: Float64Array;
}

/** "suppressed" met the rule directly after a cut; "forced" did not, but its patch was full. */
export type Outcome = "cut" | "forced" | "suppressed" | "inside";

/** Where each patch starts, from 0. By default the thresholds are quantiles over `entropy` itself. */
export function patchStarts(
  entropy: ArrayLike<number>,
  settings: BoundarySettings,
  thresholds = thresholdsOf(rank(entropy), settings),
): Int32Array {
  const starts = new Int32Array(entropy.length);
  let count = Math.min(1, entropy.length);
  for (let t = 1, last = 0; t < entropy.length; t++) {
    const outcome = outcomeAt(entropy, t, last, settings, thresholds);
    if (outcome === "cut" || outcome === "forced") starts[count++] = last = t;
  }
  return starts.slice(0, count);
}

/** The one decision behind every cut and every verdict. `last` is the latest start before `t`. */
export function outcomeAt(
  entropy: ArrayLike<number>,
  t: number,
  last: number,
  { rule, maxLength }: BoundarySettings,
  thresholds: Thresholds,
): Outcome {
  const met =
    (rule === "rise" || entropy[t] > thresholds.level) &&
    (rule === "level" || riseAt(entropy, t) > thresholds.rise);
  if (met && t - last > 1) return "cut";
  if (t - last >= maxLength) return "forced";
  return met ? "suppressed" : "inside";
}

export function riseAt(entropy: ArrayLike<number>, t: number): number {
  return t > 0 ? entropy[t] - entropy[t - 1] : NaN;
}

export function risesOf(entropy: ArrayLike<number>): Float64Array {
  const rises = new Float64Array(entropy.length);
  for (let t = 0; t < entropy.length; t++) rises[t] = riseAt(entropy, t);
  return rises;
}

export function rank(entropy: ArrayLike<number>): Ranked {
  return { level: sorted(entropy), rise: sorted(risesOf(entropy)) };
}

export function thresholdsOf(ranked: Ranked, { quantile, riseQuantile }: BoundarySettings): Thresholds {
  return {
    level: quantileOfSorted(ranked.level, quantile),
    rise: quantileOfSorted(ranked.rise, riseQuantile ?? quantile),
  };
}
