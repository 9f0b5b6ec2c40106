import { describe, expect, test } from "vitest";
import { METHOD_NAMES } from "../../src/conformal/methods.ts";
import { mean } from "../../src/math/statistics.ts";
import { bandsKind } from "../../src/notebook/kinds/bands.ts";
import { createWork } from "../../src/work/runner.ts";
import { fileOfColumns, runKind } from "../support/cells.ts";
import { burstyNoise, noise, shiftingAutoregression } from "./series.ts";

const work = createWork();
const signal = burstyNoise(1500).map((value, t) => 10 * Math.sin(t / 7) + value);
const band = (bands = {}, columns: object = { signal }, others = {}) =>
  runKind(
    "bands",
    { bands: { compare: false, units: 32, ...bands }, ...others },
    { files: [fileOfColumns(columns)], work },
  );

test("the report's scores follow from its bands, on the last fifth", async () => {
  const { report, summary } = await band({ compare: true });
  const { index, lower, upper } = report;
  expect(report.ranges).toEqual({ training: [0, 600], calibration: [600, 1200], test: [1200, 1500] });
  expect(index).toEqual(Array.from({ length: 300 }, (_, i) => 1200 + i));
  const outside = index.map((row, i) => Math.max(0, lower[i] - signal[row], signal[row] - upper[i]));
  const widths = index.map((_, i) => upper[i] - lower[i]);
  expect([report.coverage, report.width, report.winkler]).toBeNear([
    mean(outside.map((distance) => Number(distance === 0))),
    mean(widths),
    mean(widths) + 20 * mean(outside),
  ]);
  expect(Object.keys(report.methods)).toEqual(METHOD_NAMES);
  expect(summary).toMatch(/^90% bands covered .*% of 300 test points/);
});

test.each([1, 5])("changing later values changes no earlier band at horizon %i", async (horizon) => {
  const changed = signal.map((value, t) => (t < 1300 ? value : 3 * value + 9));
  for (const tune of [false, true]) {
    const [before, after] = [
      (await band({ horizon, tune })).report,
      (await band({ horizon, tune }, { signal: changed })).report,
    ];
    const unaffected = before.index.indexOf(1300 + horizon);
    expect(after.upper.slice(0, unaffected)).toEqual(before.upper.slice(0, unaffected));
    expect(after.upper[unaffected]).not.toBe(before.upper[unaffected]);
  }
});

test("adaptive keeps its level across change points, where split does not", async () => {
  const { report } = await band({ units: 128 }, { signal: shiftingAutoregression(1) });
  expect(Math.abs(report.coverage - 0.9)).toBeLessThan(0.01);
  expect(report.methods.split.coverage).toBeLessThan(0.85);
});

test("a gap splits the band in two, and is not scored", async () => {
  const { result, report } = await band({}, { signal: signal.slice().fill(NaN, 1300, 1320) });
  const missing = [...result.bands.bands[0].lower.keys()].filter((t) =>
    Number.isNaN(result.bands.bands[0].lower[t]),
  );
  expect(missing).toEqual(Array.from({ length: 20 }, (_, i) => 100 + i));
  expect(report.index).toHaveLength(280);
  expect(report.lower).not.toContain(null);
});

describe("the forecast", () => {
  test("may be the user's column, whose rows past the last value get bands too", async () => {
    const mine = Array.from({ length: 1502 }, (_, t) => (t < 300 ? NaN : 10 * Math.sin(t / 7)));
    const { report } = await band(
      { prediction: "mine", horizon: 2 },
      { mine, signal: [...signal, NaN, NaN] },
    );
    expect(report.ranges).toEqual({ training: null, calibration: [300, 1100], test: [1101, 1502] });
    expect(report.index.at(-1)).toBe(1501);
    expect(report.prediction).toBeNear(mine.slice(1101));
  });

  test("may be a forecast cell's, whose training and validation rows never calibrate", async () => {
    const forecast = { model: "ridge", horizon: 4, lookback: 24 };
    const { report } = await band({ horizon: 4 }, { signal }, { forecast });
    expect(report.ranges).toEqual({ training: [0, 1200], calibration: [1200, 1400], test: [1403, 1500] });
    await expect(band({ horizon: 5 }, { signal }, { forecast })).rejects.toThrow(
      "looks 4 steps ahead, not 5",
    );
  });
});

test("past the end, a random walk's fan widens with the root of the step", async () => {
  let position = 0;
  const walk = noise(5000).map((step) => (position += step));
  const { result, report } = await band({ method: "split", horizon: 9, levels: ["0.5"] }, { walk });
  const widths = report.future.bands.map(({ lower, upper }) => [0, 3, 8].map((k) => upper[k] - lower[k]));
  expect(widths).toBeNear(
    [1.645, 0.674].map((z) => [1, 2, 3].map((root) => 2 * z * root)),
    0.1,
  );
  const { table } = (await bandsKind.exports.bands.read(result, undefined, work)) as { table };
  expect(table.map(([name]) => name)).toEqual([
    "row",
    "time",
    "value",
    "prediction",
    "lower 90%",
    "upper 90%",
    "lower 50%",
    "upper 50%",
  ]);
  expect(table[0][1].at(-1)).toBe(5008);
});

test.each(METHOD_NAMES)("%s gives a fan, a future and an explanation", async (method) => {
  const { report, result } = await band(
    { method, horizon: 3, levels: ["0.5"], covariates: ["other"] },
    { signal, other: noise(1500) },
  );
  expect(mean(report.fan[0].upper) - mean(report.fan[0].lower)).toBeLessThan(0.7 * report.width);
  expect(report.future.bands[0].upper.every((upper, k) => upper > report.future.bands[0].lower[k])).toBe(
    true,
  );
  expect(result.details.explanation.weights.reduce((sum, weight) => sum + weight)).toBeNear(1, 1e-4);
});

test("the weights that explain a band give that band", async () => {
  const { result } = await band({ method: "rescp", horizon: 2, point: 1377 });
  const { weights, first } = result.details.explanation;
  const start = result.ranges.calibrationStart + first;
  expect(start + weights.length - 1).toBe(1375);
  const shareUpTo = (limit, inclusive) =>
    weights.reduce((sum, weight, i) => {
      const banded = result.predictions[1377] + (signal[start + i] - result.predictions[start + i]);
      return banded < limit || (inclusive && banded === limit) ? sum + weight : sum;
    }, 0);
  for (const [side, level] of [
    ["lower", 0.05],
    ["upper", 0.95],
  ] as const) {
    const limit = result.bands.bands[0][side][1377 - result.ranges.testStart];
    expect(shareUpTo(limit, false)).toBeLessThan(level);
    expect(shareUpTo(limit, true)).toBeGreaterThanOrEqual(level);
  }
});

test("tuned settings score better on validation rows, and can be kept", async () => {
  const tuned = await band({ tune: true });
  expect(tuned.result.tuning.after).toBeLessThan(tuned.result.tuning.before);
  expect((await band(tuned.report.tuned)).report.lower).toEqual(tuned.report.lower);
});

test("warns when the weights collapse", async () => {
  expect((await band({ temperature: 0.005 })).warnings.join()).toMatch(/collapsed.*Raise the temperature/);
});

test("the automatic temperature rises on a short series, whatever its test part holds", async () => {
  const slow = Float64Array.from(noise(300), (value, t) => Math.sin(t / 9) + 0.1 * value);
  const [automatic, cold] = [await band({}, { slow }), await band({ temperature: 0.1 }, { slow })];
  expect(automatic.report.temperature).toBeGreaterThan(0.1);
  expect(automatic.report.effectiveSize).toBeGreaterThan(2 * cold.report.effectiveSize);
  expect(automatic.warnings).toEqual([]);
  const loudAtTheEnd = slow.map((value, t) => (t < 240 ? value : 50 * value));
  expect((await band({}, { loudAtTheEnd })).report.temperature).toBe(automatic.report.temperature);
});

test("says how many rows or residuals it needs, and that many are enough", async () => {
  await expect(band({}, { signal: signal.slice(0, 49) })).rejects.toThrow(
    /need 50 rows.*19 residuals.*has 49/,
  );
  expect((await band({}, { signal: signal.slice(0, 50) })).report.index).toHaveLength(10);
  await expect(band({ window: 10 })).rejects.toThrow("need 19 residuals, and the window holds 10");
  const few = { signal: noise(9), mine: noise(9, 2) };
  await expect(band({ method: "split", prediction: "mine" }, few)).rejects.toThrow(
    /need 9 residuals.*there are 6/,
  );
});

test("a constant series is covered by a band of no width", async () => {
  const { summary } = await band({ compare: true }, { signal: Array(300).fill(4) });
  expect(summary).toBe("90% bands covered 100.0% of 60 test points, with a mean width of 0.");
});
