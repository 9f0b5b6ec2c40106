import { mean, quantile } from "../math/statistics.ts";
import { stage } from "../work/stage.ts";
import type { Watch } from "./watch.ts";

export interface Scored {
  /** One a row: the root mean square error around it, as a multiple of that on held-back normal rows. */
  scores: Float64Array;
  /** One a row: the channel that adds most to its score. */
  causes: Int32Array;
  /** A threshold that the held-back normal rows stay well under. */
  automatic: number;
}

/** Rows `start` up to `end`, whose scores are above the threshold. */
export interface Stretch {
  start: number;
  end: number;
  /** The row with the highest score. */
  peak: number;
  score: number;
  channel: number;
}

/** The usual error of a channel that was constant in training, so that dividing by it is safe. */
const LEAST_ERROR = 1e-3;
/** Later rows outnumber the held-back ones, and by chance alone will pass their 99th percentile. */
const MARGIN = 1.5;

export const scoreErrors = stage(
  "anomaly.score",
  ({ watch, expected, smoothing }: { watch: Watch; expected: Float64Array[]; smoothing: number }): Scored => {
    const { channels, fitEnd, trainEnd } = watch;
    const rows = channels[0].length;
    const [sums, counts, largest] = [0, 1, 2].map(() => new Float64Array(rows));
    const causes = new Int32Array(rows);
    channels.forEach((values, channel) => {
      const squares = values.map((value, t) => (value - expected[channel][t]) ** 2);
      const usual = Math.max(mean(squares.subarray(fitEnd, trainEnd)) || 0, LEAST_ERROR ** 2);
      smoothed(squares, smoothing).forEach((square, t) => {
        if (Number.isNaN(square + values[t])) return;
        sums[t] += square / usual;
        counts[t]++;
        if (square / usual > largest[t]) [largest[t], causes[t]] = [square / usual, channel];
      });
    });
    const scores = sums.map((sum, t) => Math.sqrt(sum / counts[t]));
    const high = Math.max(1, quantile(scores.subarray(fitEnd, trainEnd), 0.99) || 0);
    return { scores, causes, automatic: Number((MARGIN * high).toPrecision(3)) };
  },
);

/**
 * The mean of the `span` values around each, passing over missing ones. The rows at either end for which a
 * detector expects nothing take the nearest mean. Each is summed afresh: a running sum would carry the
 * rounding error of one huge value through all later rows.
 */
function smoothed(values: Float64Array, span: number): Float64Array {
  const isKnown = (value: number): boolean => !Number.isNaN(value);
  const [first, last] = [values.findIndex(isKnown), values.findLastIndex(isKnown)];
  return values.map((_, t) => {
    const start = Math.max(first, Math.min(last, t)) - (span >> 1);
    return mean(values.subarray(Math.max(0, start), start + span));
  });
}

/** The runs of rows from `from` on that score above the threshold. A row with no score does not end one. */
export function stretchesAbove({ scores, causes }: Scored, threshold: number, from: number): Stretch[] {
  const stretches: Stretch[] = [];
  let open: Stretch | undefined;
  for (let t = from; t < scores.length; t++) {
    const score = scores[t];
    if (score <= threshold) open = undefined;
    if (!(score > threshold)) continue;
    if (!open) stretches.push((open = { start: t, end: t, peak: t, score: -Infinity, channel: 0 }));
    open.end = t + 1;
    if (score > open.score) Object.assign(open, { peak: t, score, channel: causes[t] });
  }
  return stretches;
}
