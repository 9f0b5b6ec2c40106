import { beforeAll, describe, expect, it } from "vitest";
import { batchOf, examplesAt, targetsOf } from "../../src/forecast/batches.ts";
import { FORECASTERS } from "../../src/forecast/forecasters.ts";
import { movingAverage } from "../../src/forecast/models/dlinear.ts";
import { assemble } from "../../src/forecast/networkModel.ts";
import { trackOf } from "../../src/forecast/task.ts";
import { squaredError } from "../../src/nn/losses.ts";
import { gradientError, shake } from "../support/gradients.ts";
import { daily, forecast } from "./support.ts";

const SMALL = { lookback: 50, horizon: 7, steps: 40, learningRate: 0.01, groupSize: 3, layers: 2 };
const values = daily(600);

describe.each(Object.keys(FORECASTERS))("%s", (model) => {
  const forecaster = FORECASTERS[model];
  let run;
  const predict = (series, origins) =>
    forecaster.predictor(run.output.model.fitted, trackOf(series))(Int32Array.from(origins)).data;
  beforeAll(async () => (run = await forecast([values], { model, ...SMALL })), 120_000);

  it.skipIf(model === "naive")("forecasts a noisy cycle far better than the last value", () => {
    expect(run.report.mse).toBeLessThan(0.4 * run.report.baselines.naive.mse);
  });

  it("makes the same forecast alone as among others", () => {
    expect(predict(values, [490, 500, 511]).subarray(7, 14)).toEqual(predict(values, [500]));
  });

  it("reads the last value before the origin and none after", () => {
    const changedFrom = (row) => values.map((value, t) => (t < row ? value : 9 - value));
    expect(predict(changedFrom(500), [500])).toEqual(predict(values, [500]));
    if (model !== "seasonal") expect(predict(changedFrom(499), [500])).not.toEqual(predict(values, [500]));
  });

  it("fits the same weights again, whatever the test rows hold", async () => {
    const other = values.map((value, t) => (t < 480 ? value : -3 * value));
    const again = await forecast([other], { model, ...SMALL });
    expect({ ...again.output.model.fitted, seconds: 0 }).toEqual({ ...run.output.model.fitted, seconds: 0 });
    expect(again.report.mse).not.toBe(run.report.mse);
  });

  it.runIf(forecaster.model)("has gradients that agree with differences through the whole model", () => {
    const { fitted } = run.output.model;
    const {
      network,
      forecast: forward,
      readerFor,
    } = assemble(forecaster.model, {
      ...fitted,
      settings: { ...fitted.settings, dropout: 0, echoDropout: 0 },
    });
    const track = trackOf(values);
    const origins = Int32Array.of(100, 203, 310);
    const examples = examplesAt(track, origins, readerFor(track)?.(origins));
    const batch = batchOf(examples, fitted.lookback);
    const targets = targetsOf(examples, batch, fitted);
    shake(network, 0.1);
    expect(gradientError(network, () => squaredError(forward(batch), targets), { step: 0.003 })).toBeLessThan(
      0.03,
    );
  });
});

it("averages 25 values for DLinear's trend, repeating each window's own ends", () => {
  const windows = Float32Array.from({ length: 60 }, (_, i) => Math.sin(i * i));
  const expected = Array.from(windows, (_, at) => {
    const first = at - (at % 30);
    const near = Array.from(
      { length: 25 },
      (_, k) => windows[Math.min(first + 29, Math.max(first, at + k - 12))],
    );
    return near.reduce((sum, value) => sum + value) / 25;
  });
  expect(movingAverage(windows, 30)).toBeNear(expected, 1e-6);
});
