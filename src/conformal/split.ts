import { countObserved, sorted } from "../math/statistics.ts";
import {
  type BandSettings,
  type Belief,
  evenly,
  leastForTail,
  type Method,
  observedRows,
  type Offsets,
} from "./method.ts";

/** One band for all time, from the calibration residuals alone. */
export const split: Method = {
  label: "Split",
  reads: ["scores"],
  needs: (alpha, { scores }) => leastForTail(scores === "signed" ? alpha / 2 : alpha),
  has: ({ residuals, calibration }) => countObserved(residuals.subarray(0, calibration)),
  beliefs({ residuals, calibration }, { scores }, { from, to }) {
    const rising = sorted(conformityOf(residuals.subarray(0, calibration), scores));
    const belief: Belief = {
      offsets: (alpha) =>
        offsetsFrom(
          scores,
          alpha,
          (tail) => conformalBelow(rising, tail),
          (tail) => conformalAbove(rising, tail),
        ),
      effectiveSize: rising.length,
      evidence: () => evenly(observedRows(residuals, 0, calibration)),
    };
    return new Array<Belief>(to - from).fill(belief);
  },
};

/** The value of rank ⌈(n + 1)(1 − tail)⌉, which a new exchangeable value exceeds with chance `tail` at most. */
export function conformalAbove(rising: Float64Array, tail: number): number {
  return rising[rankFor(rising.length, tail) - 1];
}

export function conformalBelow(rising: Float64Array, tail: number): number {
  return rising[rising.length - rankFor(rising.length, tail)];
}

function rankFor(count: number, tail: number): number {
  return Math.max(1, Math.min(count, Math.ceil((count + 1) * (1 - tail) - 1e-9)));
}

export function conformityOf(residuals: Float64Array, scores: BandSettings["scores"]): Float64Array {
  return scores === "signed" ? residuals : residuals.map(Math.abs);
}

/** Absolute scores give a symmetric band; signed ones give each tail half of the misses. */
export function offsetsFrom(
  scores: BandSettings["scores"],
  alpha: number,
  below: (tail: number) => number,
  above: (tail: number) => number,
): Offsets {
  if (scores === "signed") return [below(alpha / 2), above(alpha / 2)];
  const reach = above(alpha);
  return [-reach, reach];
}
