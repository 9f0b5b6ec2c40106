import type { Method } from "./method.ts";
import { offsetsFrom, conformityOf, split } from "./split.ts";
import { weightedPools } from "./weightedPool.ts";

/** Older residuals would together hold less than this share of the weight. */
const NEGLIGIBLE = 1e-6;

/** Barber et al.: residuals count by ρ^age, and the unknown one, with weight 1, stands at infinity. */
export const nexcp: Method = {
  label: "NexCP",
  reads: ["scores", "decayRate", "window"],
  needs: split.needs,
  has: split.has,
  *beliefs({ residuals, horizon }, { scores, decayRate, window: longest }, targets) {
    const window = Math.min(longest, Math.ceil(Math.abs(Math.log(NEGLIGIBLE) / Math.log(decayRate))));
    const pool = {
      scores: conformityOf(residuals, scores),
      horizon,
      window,
      decay: "exponential",
      decayRate,
    } as const;
    for (const { quantile, total, effectiveSize, evidence } of weightedPools(pool, targets)) {
      // The newest residual has age 1. Past level 1 the band would be infinite; it stops at the extreme.
      const level = (tail: number): number => (1 - tail) * (1 + 1 / (decayRate * total));
      const below = (tail: number): number => quantile(1 - level(tail));
      const above = (tail: number): number => quantile(level(tail));
      yield { offsets: (alpha) => offsetsFrom(scores, alpha, below, above), effectiveSize, evidence };
    }
  },
};
