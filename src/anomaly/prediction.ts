import { fitChange, predictValues } from "../patching/reservoirEntropy.ts";
import { stage } from "../work/stage.ts";
import type { Watch } from "./watch.ts";

/** A reservoir needs this many rows to forget that it started from nothing. They get no prediction. */
const WASHOUT = 30;

/** Each value as a reservoir's readout predicts it from the earlier values of its channel. */
export const predictByReservoir = stage("anomaly.predict", async ({ channels, fitEnd }: Watch, job) => {
  const expected: Float64Array[] = [];
  for (const values of channels) {
    const predicted = predictValues(fitChange([values.subarray(0, fitEnd)]), values);
    expected.push(predicted.fill(NaN, 0, Math.min(WASHOUT, fitEnd >> 1)));
    job.report({ fraction: expected.length / channels.length, label: "Predicting" });
    await job.checkpoint();
  }
  return expected;
});
