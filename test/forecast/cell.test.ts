import { describe, expect, it } from "vitest";
import { ridgeAhead } from "../../src/forecast/ahead.ts";
import { fitRidge } from "../../src/math/ridge.ts";
import { fromRows, rowOf } from "../../src/math/matrix.ts";
import { pathFrom } from "../../src/forecast/paths.ts";
import { randomStream } from "../../src/math/random.ts";
import { deviation, holdLast, mean } from "../../src/math/statistics.ts";
import { forecastKind } from "../../src/notebook/kinds/forecast.ts";
import { Control } from "../../src/work/control.ts";
import { InputError, NeedsRun } from "../../src/work/errors.ts";
import { createWork, Runner, thisThread } from "../../src/work/runner.ts";
import { runKind } from "../support/cells.ts";
import { daily, forecast } from "./support.ts";

const withGaps = (values, share) => {
  const random = randomStream(3, "gaps");
  return values.map((value) => (random.uniform() < share ? NaN : value));
};

describe("scores", () => {
  it("cover every test window, on the scale of the training rows", async () => {
    const ramp = Float64Array.from({ length: 100 }, (_, t) => 3 * t);
    const { report } = await forecast([ramp], { model: "naive", lookback: 4, horizon: 2 });
    const step = 3 / deviation(ramp.subarray(0, 70));
    expect(report.split).toEqual({ trainEnd: 70, validationEnd: 80, testEnd: 100 });
    expect(report.windows).toBe(19);
    expect([report.mae, report.mse, ...report.mseByStep]).toBeNear([
      1.5 * step,
      2.5 * step ** 2,
      step ** 2,
      4 * step ** 2,
    ]);
  });

  it.each(["ridge", "dlinear"])("of %s move with a spike in the very last row", async (model) => {
    const values = daily(1500);
    const settings = { model, horizon: 12, steps: 20 };
    const { report: plain } = await forecast([values], settings);
    const { report: spiked } = await forecast([values.with(-1, 100)], settings);
    const added = (100 / deviation(values.subarray(0, 1050))) ** 2 / (plain.windows * 12);
    expect((spiked.mse - plain.mse) / added).toBeNear(1, 0.02);
  });

  it("use the ETT ranges, four times as long for quarter-hourly rows", async () => {
    const settings = { model: "naive", split: "ett", lookback: 2, horizon: 96 };
    expect((await forecast([daily(17420)], settings)).report.windows).toBe(2785);
    const times = { kind: "date", name: "date", values: new Float64Array(60000).map((_, t) => t * 900_000) };
    expect((await forecast([daily(60000)], settings, { details: { times } })).report.windows).toBe(11425);
  });

  it("keep to a test part that came as its own file", async () => {
    const { report } = await forecast([daily(1000)], {}, { details: { testFromRow: 400 } });
    expect(report.split).toEqual({ trainEnd: 350, validationEnd: 400, testEnd: 1000 });
  });
});

describe("missing values", () => {
  it("are left out of the scores", async () => {
    const values = Float64Array.from({ length: 100 }, (_, t) => (t === 99 ? NaN : t));
    const { report, warnings } = await forecast([values], { model: "naive", lookback: 4, horizon: 1 });
    expect(report.mae).toBeNear(1 / deviation(values.subarray(0, 70)));
    expect(warnings).toEqual([expect.stringContaining("1 value is missing")]);
  });

  it("leave ridge with the least-squares fit to each step's observed targets", async () => {
    const { output } = await forecast([withGaps(daily(900), 0.3)], { lookback: 6, horizon: 3, penalty: 2 });
    const [values] = output.problem.task.channels;
    const held = holdLast(values);
    for (let step = 0; step < 3; step++) {
      const [x, y] = [[], []];
      for (let origin = 6; origin <= 630 - 3; origin++) {
        const window = held.subarray(origin - 6, origin);
        // Each row's mirror image keeps this fit's intercept at zero too, and doubles its weight.
        for (const sign of [1, -1]) {
          x.push(window.map((value) => sign * (value - mean(window))));
          y.push([sign * (values[origin + step] - mean(window))]);
        }
      }
      expect(rowOf(output.model.fitted.readout, step)).toBeNear(fitRidge(fromRows(x), fromRows(y), 4), 2e-3);
    }
  });

  it("do not stop a network from learning", async () => {
    const settings = { model: "dlinear", lookback: 48, horizon: 24, steps: 150, learningRate: 0.01 };
    expect((await forecast([withGaps(daily(1500), 0.2)], settings)).report.mse).toBeLessThan(0.13);
  });

  it("drop a channel with nothing to learn from, by name", async () => {
    const { report, warnings } = await forecast([daily(500).fill(NaN, 0, 400), daily(500)]);
    expect(report.channels).toEqual(["channel 2"]);
    expect(warnings).toEqual([expect.stringContaining("training rows: channel 1")]);
  });
});

describe("too few rows", () => {
  it("are refused with the number that would do", async () => {
    const settings = { lookback: 96, horizon: 24 };
    const error = await forecast([daily(100)], settings).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    const needed = Number(/need (\d+) rows/.exec(error.message)[1]);
    expect((await forecast([daily(needed)], settings)).report.mse).toBeGreaterThan(0);
    await expect(forecast([daily(needed - 1)], settings)).rejects.toThrow(InputError);
  });

  it("for the ETT split are counted too", async () => {
    await expect(forecast([daily(1000)], { split: "ett" })).rejects.toThrow("needs 14,400 rows");
  });

  it("are never caused by the defaults, from 20 rows up", async () => {
    for (const rows of [20, 33, 80, 300])
      expect((await forecast([daily(rows)])).report.mse).toBeGreaterThan(0);
  });
});

describe("training", () => {
  const settings = { model: "dlinear", lookback: 24, horizon: 6 };
  const workUnder = (control, allowedSeconds, report = () => {}) =>
    new Runner(thisThread).work({ control, allowedSeconds, report });

  it("stops with advice when the loss diverges, and keeps the best weights", async () => {
    const { result, report, warnings } = await forecast([daily(600)], {
      ...settings,
      learningRate: 10,
      steps: 60,
    });
    expect(result.stack.ending).toBe("diverged");
    expect(warnings).toEqual([expect.stringContaining("Try a learning rate below")]);
    expect(report.validation.mse).toBeNear(Math.min(...result.stack.curves.validation.losses), 1e-4);
  });

  it("can be stopped, and then scores the best weights so far", async () => {
    const control = new Control();
    const stop = ({ label, fraction }) => label === "Training" && fraction > 0.001 && control.set("finish");
    const work = workUnder(control, Infinity, stop);
    const { result, report, published } = await forecast(
      [daily(600)],
      { ...settings, steps: 100_000 },
      { work },
    );
    expect(result.stack.ending).toBe("finished");
    expect(report.validation.mse).toBeNear(Math.min(...result.stack.curves.validation.losses), 1e-4);
    expect(published.at(-1).stack.curves.training).toBeDefined();
  });

  it("ends by itself when thorough, once validation stops improving", async () => {
    const { result } = await forecast([daily(300, { noise: 2 })], {
      ...settings,
      effort: "thorough",
      steps: 900,
      learningRate: 0.01,
    });
    expect(result.stack.ending).toBe("converged");
  });

  it("waits for Run when it is long", async () => {
    const work = workUnder(new Control(), 5);
    await expect(forecast([daily(600)], { ...settings, steps: 100_000 }, { work })).rejects.toThrow(NeedsRun);
  });

  it("shows the baselines and the diagram first", async () => {
    const { published } = await forecast([daily(600)], { ...settings, steps: 10 });
    expect(published[0].stack.blocks.map(({ parameters }) => parameters)).toEqual([150, 150]);
    expect(forecastKind.summary(published[0])).toMatch(/^DLinear is not trained yet/);
  });

  it("follows the seed, and is not repeated when the origin or the channel shown moves", async () => {
    const columns = [daily(600), daily(600, { seed: 2 })];
    const first = await forecast(columns, { ...settings, steps: 20 });
    const moved = await forecast(
      columns,
      { ...settings, steps: 20, origin: 500, channel: "channel 2" },
      first,
    );
    expect(moved.output.model.fitted).toBe(first.output.model.fitted);
    expect(moved.result.shown).toMatchObject({ origin: 500, name: "channel 2" });
    expect((await forecast(columns, { ...settings, steps: 20, seed: 2 })).report.mse).not.toBe(
      first.report.mse,
    );
  });
});

describe("results", () => {
  const clean = { noise: 0, level: 500, size: 20 };

  it("say plainly when a baseline wins", async () => {
    expect((await forecast([daily(900)], { model: "seasonal" })).summary).toContain(
      "Plain ridge does better",
    );
    expect((await forecast([daily(900)])).summary).toMatch(/% below repeating the last value/);
  });

  it("continue the series in the user's units and dates", async () => {
    const times = { kind: "date", name: "when", values: new Float64Array(960).map((_, t) => t * 3_600_000) };
    const { result, output, work } = await forecast(
      [daily(960, clean)],
      { horizon: 12 },
      { details: { times } },
    );
    const table = Object.fromEntries((await forecastKind.exports.future.read(result, output, work)).table);
    expect(table.value).toBeNear(daily(972, clean).subarray(960), 1e-5);
    expect([table.row[0], table.when[1]]).toEqual([960, "1970-02-10T01:00:00"]);
    const drawn = Object.fromEntries(forecastKind.exports.forecast.read(result).table);
    expect(drawn.forecast).toBeNear(drawn.actual, 1e-5);
  });

  it("give later cells each row's forecast from a fixed distance", async () => {
    const values = daily(500);
    const { result, output, work } = await forecast([values], { model: "esn", horizon: 6 });
    const { predictions, recent } = await output.ahead(values, 4, work);
    expect(predictions.findIndex(Number.isFinite)).toBe(353);
    expect(predictions[453]).toBe(pathFrom(result.shown.paths, 450)[3]);
    expect(rowOf(recent, recent.rows - 1)).toEqual(result.shown.paths.future);
  });

  it("come from a plain ridge too, trained on a given range", async () => {
    const values = daily(500, clean);
    const { predictions } = await createWork().run(ridgeAhead, {
      values,
      trainEnd: 200,
      lookback: 24,
      horizon: 3,
    });
    expect(predictions.subarray(0, 202).every(Number.isNaN)).toBe(true);
    expect(predictions.subarray(202)).toBeNear(values.subarray(202), 1e-3);
  });

  it("are finite for a constant series", async () => {
    for (const model of ["ridge", "esn", "dlinear"])
      expect((await forecast([new Float64Array(200).fill(7)], { model, steps: 10 })).report.mse).toBe(0);
  });

  it("need no settings on the first sample", async () => {
    const { report } = await runKind("forecast");
    expect(report.mse).toBeLessThan(report.baselines.naive.mse);
  });
});
