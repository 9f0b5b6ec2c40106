import { holdLast, mean } from "../math/statistics.ts";
import { stage } from "../work/stage.ts";

/** The most recent training rows and the first channels are enough to show a season. */
const ROWS = 4096;
const CHANNELS = 8;
const LONGEST = 1024;
/** A peak must rise this far above the trough before it. */
const LEAST_RISE = 0.1;
/** Multiples of the period peak as well, so the first peak that comes this near the highest is taken. */
const NEAR_BEST = 0.85;

export const findPeriod = stage("forecast.period", (args: { channels: Float64Array[]; trainEnd: number }) =>
  periodOf(args.channels.map((values) => values.subarray(0, args.trainEnd))),
);

/** The length of the season that the channels share, from the peaks of their autocorrelation; 1 if none. */
export function periodOf(channels: Float64Array[]): number {
  const recent = channels.slice(0, CHANNELS).map((values) => detrended(values.subarray(-ROWS)));
  const rows = recent[0].length;
  const correlation = meanAutocorrelation(recent, Math.min(LONGEST, Math.floor(rows / 3)) + 2);
  const peaks: number[] = [];
  // Bartlett's variance, from the lags before the cycle turns: a wandering series has large peaks by chance.
  const chance = (lag: number): number =>
    Math.sqrt(correlation.subarray(1, lag / 2).reduce((sum, r) => sum + 2 * r * r, 1) / rows);
  for (let lag = 2, trough = correlation[1]; lag < correlation.length - 1; lag++) {
    const height = correlation[lag];
    trough = Math.min(trough, height);
    const around = correlation.subarray(Math.floor(0.7 * lag), Math.ceil(1.3 * lag) + 1);
    if (height - trough < LEAST_RISE || around.some((other) => other > height)) continue;
    if (height > Math.min(0.5, 4 * chance(lag))) peaks.push(lag);
  }
  const highest = Math.max(...peaks.map((lag) => correlation[lag]));
  const first = peaks.find((lag) => correlation[lag] >= NEAR_BEST * highest);
  return first === undefined ? 1 : sharpened(first, correlation);
}

/** Noise can move a broad peak by a step or two. An error grows with each multiple, so those settle it. */
function sharpened(lag: number, correlation: Float64Array): number {
  const reach = Math.ceil(lag / 20);
  const multiples = Math.min(8, Math.floor((correlation.length - 1) / (lag + reach)));
  const support = (period: number): number =>
    mean(Array.from({ length: multiples }, (_, k) => correlation[(k + 1) * period]));
  let best = lag;
  for (let period = Math.max(2, lag - reach); period <= lag + reach; period++)
    if (support(period) > support(best)) best = period;
  return best;
}

/** Less its least-squares line. */
function detrended(values: Float64Array): Float64Array {
  const held = holdLast(values, mean(values) || 0);
  const level = mean(held);
  const middle = (held.length - 1) / 2;
  const spread = held.reduce((sum, _, t) => sum + (t - middle) ** 2, 0);
  const slope = held.reduce((sum, value, t) => sum + value * (t - middle), 0) / spread;
  return held.map((value, t) => value - level - slope * (t - middle));
}

function meanAutocorrelation(channels: Float64Array[], lags: number): Float64Array {
  const products = (values: Float64Array, lag: number): number => {
    let sum = 0;
    for (let t = lag; t < values.length; t++) sum += values[t] * values[t - lag];
    return sum;
  };
  const varying = channels.filter((values) => products(values, 0) > 1e-12);
  const correlation = new Float64Array(lags);
  for (const values of varying) {
    const energy = products(values, 0) * varying.length;
    for (let lag = 0; lag < lags; lag++) correlation[lag] += products(values, lag) / energy;
  }
  return correlation;
}
