import type { Series } from "../data/dataset.ts";
import type { Random } from "../math/random.ts";
import { holdLast, mean } from "../math/statistics.ts";

/**
 * The circular block bootstrap: a series `times` as long, of blocks drawn from anywhere in the original, which
 * is read as a ring. All channels take the same blocks, of the longest length that any of them asks for.
 */
export function blockBootstrap(series: Series, times: number, random: Random): Series {
  const length = series[0].length;
  const block = Math.round(Math.max(...series.map(blockLength)));
  const sources = new Int32Array(times * length);
  for (let t = 0; t < sources.length; t++)
    sources[t] = t % block === 0 ? random.integer(length) : (sources[t - 1] + 1) % length;
  return series.map((values) => Float64Array.from(sources, (source) => values[source]));
}

/** Politis and White's (2004) block length, as corrected by Patton, Politis and White (2009). */
export function blockLength(values: Float64Array): number {
  const n = values.length;
  const run = Math.max(5, Math.floor(Math.log10(n)));
  const mostLags = Math.ceil(Math.sqrt(n)) + run;
  const covariance = autocovariances(values, mostLags + run);
  if (!(covariance[0] > 0)) return 1;

  const band = 2 * Math.sqrt(Math.log10(n) / n) * covariance[0];
  let quietFrom = 1;
  for (let lag = 1; lag < Math.min(covariance.length, quietFrom + run); lag++)
    if (Math.abs(covariance[lag]) >= band) quietFrom = lag + 1;

  const lags = Math.min(2 * quietFrom, mostLags);
  let moment = 0;
  let spectrum = covariance[0];
  for (let lag = 1; lag <= lags; lag++) {
    const flatTop = Math.min(1, 2 * (1 - lag / lags));
    moment += 2 * flatTop * lag * covariance[lag];
    spectrum += 2 * flatTop * covariance[lag];
  }
  const best = Math.cbrt((3 * moment ** 2 * n) / (2 * spectrum ** 2)) || 1;
  return Math.max(1, Math.min(best, 3 * Math.sqrt(n), n / 3));
}

function autocovariances(values: Float64Array, lags: number): Float64Array {
  const centre = mean(values);
  const x = holdLast(values.map((value) => value - centre));
  return Float64Array.from({ length: lags + 1 }, (_, lag) => {
    let sum = 0;
    for (let t = lag; t < x.length; t++) sum += x[t] * x[t - lag];
    return sum / x.length;
  });
}
