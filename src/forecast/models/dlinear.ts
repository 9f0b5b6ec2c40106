import { add, subtract } from "../../nn/arithmetic.ts";
import { dense } from "../../nn/layers.ts";
import { read } from "../../nn/tensor.ts";
import { networkForecaster } from "../networkForecaster.ts";

/** The moving average reaches this far to each side: 25 values in all. */
const REACH = 12;

/** DLinear (Zeng et al., 2023): one linear map for the window's trend, and one for the rest. */
export const dlinear = networkForecaster<object>({
  name: "dlinear",
  label: "DLinear",
  settings: {},
  recipes: {
    quick: { steps: 1200, batch: 128, learningRate: 1e-3 },
    thorough: { steps: 3000, batch: 128, learningRate: 5e-4 },
  },
  secondsPerWindow: ({ lookback, horizon }) => 4e-10 * lookback * (horizon + 30),
  build(network, { lookback, horizon }) {
    const fromTrend = dense(network.block("Trend map"), lookback, horizon, { gain: 0 });
    const fromRest = dense(network.block("Remainder map"), lookback, horizon, { gain: 0 });
    return (windows) => {
      // Nothing trainable comes before this model, so the average needs no gradient.
      const trend = network.input(windows.shape, movingAverage(read(windows), lookback));
      return add(fromTrend(trend), fromRest(subtract(windows, trend)));
    };
  },
});

/** Of each window of `length` values, its first and last value repeated beyond its ends. */
export function movingAverage(windows: Float32Array, length: number): Float32Array {
  const averages = new Float32Array(windows.length);
  for (let first = 0; first < windows.length; first += length) {
    const last = first + length - 1;
    let sum = 0;
    for (let at = first - REACH; at <= first + REACH; at++)
      sum += windows[Math.max(first, Math.min(last, at))];
    for (let at = first; at <= last; at++) {
      averages[at] = sum / (2 * REACH + 1);
      sum += windows[Math.min(last, at + REACH + 1)] - windows[Math.max(first, at - REACH)];
    }
  }
  return averages;
}
