import { DEFAULT_BANDS } from "../../src/conformal/method.ts";
import { reservoirFor, scaledOnCalibration } from "../../src/conformal/similarity.ts";

/**
 * The baseline: ResCP at horizon 1 with equal tails, in plain JavaScript on typed arrays. It has the same
 * sparse reservoir and keeps its pool sorted, but takes one target at a time. Returns [lower, upper] offsets.
 */
export function plainRescp(residuals, calibration, alpha) {
  const { units, leakRate, temperature, window } = DEFAULT_BANDS;
  const { recurrent, input } = reservoirFor(DEFAULT_BANDS, 1);
  const links = [...recurrent.data.keys()].filter((at) => recurrent.data[at] !== 0);
  const scaled = scaledOnCalibration(residuals, calibration);
  const states = new Float32Array(residuals.length * units);
  const state = new Float64Array(units);
  const sums = new Float64Array(units);
  for (let t = 0, held = 0; t < residuals.length; t++) {
    if (!Number.isNaN(scaled[t])) held = scaled[t];
    for (let i = 0; i < units; i++) sums[i] = input.data[i] * held;
    for (const at of links) sums[(at / units) | 0] += recurrent.data[at] * state[at % units];
    let square = 0;
    for (let i = 0; i < units; i++) square += (state[i] += leakRate * (Math.tanh(sums[i]) - state[i])) ** 2;
    for (let i = 0; i < units; i++) states[t * units + i] = state[i] / (Math.sqrt(square) || 1);
  }

  const pool = [];
  const offsets = [];
  const cumulative = new Float64Array(window);
  for (let now = 1, count = 0; now < residuals.length - 1; now++) {
    if (!Number.isNaN(residuals[now])) {
      const place = pool.findIndex(({ row }) => residuals[row] > residuals[now]);
      pool.splice(place < 0 ? pool.length : place, 0, { row: now, number: ++count });
      if (pool.length > window)
        pool.splice(
          pool.findIndex(({ number }) => number === count - window),
          1,
        );
    }
    if (now < calibration - 1) continue;
    let total = 0;
    for (let i = 0; i < pool.length; i++) {
      const from = (pool[i].row - 1) * units;
      let cosine = 0;
      for (let j = 0; j < units; j++) cosine += states[from + j] * states[now * units + j];
      cumulative[i] = total += Math.exp(cosine / temperature) * (pool[i].number - count + pool.length);
    }
    const quantile = (level) => residuals[pool[cumulative.findIndex((sum) => sum >= level * total)].row];
    offsets.push([quantile(alpha / 2), quantile(1 - alpha / 2)]);
  }
  return offsets;
}
