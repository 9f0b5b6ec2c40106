import { type BoundarySettings, outcomeAt, patchStarts, type Thresholds } from "./boundaries.ts";

/** A near miss would be cut if this much more of the points were let through: 0.75 becomes 0.725. */
const NEAR_SHARE = 0.1;
const MOST_BARS = 32;

export interface Cuts {
  starts: Int32Array;
  /** One a start: 1 where the maximum length made it. */
  forced: Uint8Array;
  forcedCount: number;
  nearMisses: Int32Array;
  /** `counts[i]` patches have a length from `i · width + 1` to `(i + 1) · width`. */
  lengths: { width: number; counts: number[] };
}

/** The settings whose thresholds define a near miss. */
export function loosened(settings: BoundarySettings): BoundarySettings {
  const lower = (quantile: number): number => Math.max(0, quantile - NEAR_SHARE * (1 - quantile));
  const { quantile, riseQuantile } = settings;
  return { ...settings, quantile: lower(quantile), riseQuantile: lower(riseQuantile ?? quantile) };
}

export function cutsOf(
  entropy: Float64Array,
  settings: BoundarySettings,
  thresholds: Thresholds,
  looser: Thresholds,
): Cuts {
  const starts = patchStarts(entropy, settings, thresholds);
  const forced = new Uint8Array(starts.length);
  const nearMisses: number[] = [];
  const lengths = starts.map((start, i) => (starts[i + 1] ?? entropy.length) - start);
  starts.forEach((start, i) => {
    if (i > 0 && outcomeAt(entropy, start, starts[i - 1], settings, thresholds) === "forced") forced[i] = 1;
    for (let t = start + 1; t < start + lengths[i]; t++)
      if (outcomeAt(entropy, t, start, settings, looser) === "cut") nearMisses.push(t);
  });
  return {
    starts,
    forced,
    forcedCount: forced.reduce((sum, one) => sum + one, 0),
    nearMisses: Int32Array.from(nearMisses),
    lengths: histogramOf(lengths),
  };
}

function histogramOf(lengths: Int32Array): Cuts["lengths"] {
  const longest = lengths.reduce((most, length) => Math.max(most, length), 1);
  const width = Math.ceil(longest / MOST_BARS);
  const counts = new Array<number>(Math.ceil(longest / width)).fill(0);
  for (const length of lengths) counts[Math.floor((length - 1) / width)]++;
  return { width, counts };
}
