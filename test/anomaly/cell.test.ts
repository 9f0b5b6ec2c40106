import { describe, expect, test } from "vitest";
import { puzzleOf, reconstructingModel } from "../../src/anomaly/reconstruction.ts";
import { randomStream } from "../../src/math/random.ts";
import { squaredError } from "../../src/nn/losses.ts";
import { Network } from "../../src/nn/network.ts";
import { createWork } from "../../src/work/runner.ts";
import { fileOf, runKind } from "../support/cells.ts";
import { gradientError, shake } from "../support/gradients.ts";

const isOdd = (t) => t >= 900 && t < 924;

/** Two waves. For 24 rows the second runs three times as fast, within its usual range. */
function recording(change = (value) => value, rows = 1200) {
  const noise = randomStream(1, "noise");
  const lines = Array.from({ length: rows }, (_, t) => {
    const [steady, pump] = [Math.cos(t / 7), Math.sin(t * (isOdd(t) ? 0.75 : 0.25))].map(
      (value) => value + 0.03 * noise.normal(),
    );
    return [steady, change(pump, t), Number(isOdd(t))].join();
  });
  return [fileOf("pump.csv", ["steady,pump,is_anomaly", ...lines].join("\n"))];
}

const work = createWork();
const run = (anomaly, files = recording()) => runKind("anomaly", { anomaly }, { files, work });
const instant = (anomaly = {}, files?) => run({ detector: "reservoir", ...anomaly }, files);

describe.each([{ detector: "reservoir" }, { detector: "entrope", window: 36, steps: 150 }])(
  "$detector",
  (settings) => {
    test("flags a change of pace that stays in range, and names its channel", async () => {
      const { report, summary } = await run(settings);
      expect(report.scores).toHaveLength(1200);
      expect(report.scores.every(Number.isFinite)).toBe(true);
      expect(report.stretches).toMatchObject([{ channel: "pump" }]);
      expect(Math.abs(report.peak - 912)).toBeLessThan(20);
      expect(report.auc).toBeGreaterThan(0.98);
      expect(summary).toMatch(/flags 1 stretch .* ROC area/);
    }, 60_000);

    test("learns and sets its threshold from the normal rows alone", async () => {
      const [plain, spiked] = await Promise.all(
        [recording(), recording((value, t) => (t === 1199 ? 1e9 : value))].map((files) =>
          run(settings, files),
        ),
      );
      expect(spiked.report.threshold).toBe(plain.report.threshold);
      expect(spiked.report.scores.slice(0, 1100)).toEqual(plain.report.scores.slice(0, 1100));
      expect(spiked.report.peak).toBeGreaterThan(1180);
    }, 60_000);

    test("scores a constant series of the least length, and leaves its gaps unscored", async () => {
      const lines = Array.from({ length: 50 }, (_, t) => `${t},${t === 45 ? "NaN" : 7}`);
      const files = [fileOf("flat.csv", ["time,level", ...lines].join("\n"))];
      const { report, summary, warnings } = await run(
        { ...settings, window: null, steps: 10, trainFraction: 0.8 },
        files,
      );
      expect(report).toMatchObject({ stretches: [], auc: null });
      expect(report.scores.map((score) => score === null)).toEqual(lines.map((_, t) => t === 45));
      expect(warnings).toContain("1 missing value gets no score.");
      expect(summary).not.toMatch(/NaN|undefined/);
    }, 60_000);
  },
);

test("the threshold changes what is flagged, and not the scores", async () => {
  const [low, high] = [await instant({ threshold: 1 }), await instant({ threshold: 1000 })];
  expect(low.report.stretches.length).toBeGreaterThan(3);
  expect(high.report).toMatchObject({ stretches: [], f1: 0, scores: low.report.scores, auc: low.report.auc });
});

test("a channel named as the labels is not watched", async () => {
  const files = [fileOf("pump.csv", (await recording()[0].blob.text()).replace("is_anomaly", "x"))];
  const { report } = await instant({ labels: "x" }, files);
  expect(report).toMatchObject({
    channels: ["steady", "pump"],
    labels: "x",
    auc: (await instant()).report.auc,
  });
});

test("anomalies among the normal rows, and none after them, are both announced", async () => {
  const { warnings, report } = await instant({ trainFraction: 0.9 });
  expect(warnings.join()).toMatch(/marks 24 of the rows taken as normal.*cannot be judged/);
  expect(report).toMatchObject({ auc: null, f1: null });
});

test.each([
  [{ detector: "reservoir" }, 100, "at least 134 rows"],
  [{ window: 400 }, 1200, "there are 270"],
  [{ labels: "fault" }, 1200, "Choose one of: is_anomaly, steady, pump"],
])("%o on %d rows is refused with what is needed", async (settings, rows, message) => {
  await expect(run(settings, recording(undefined, rows))).rejects.toThrow(message);
});

test("a puzzle shows nothing of its hidden values, and the three phases hide every point once", () => {
  const values = Float64Array.from({ length: 30 }, (_, t) => Math.sin(t));
  const puzzles = [0, 1, 2].map((phase) => puzzleOf(values, phase));
  values.forEach((_, t) =>
    expect(puzzles.filter(({ answers }) => !Number.isNaN(answers[t]))).toHaveLength(1),
  );
  const { answers, ...shown } = puzzles[1];
  expect(
    puzzleOf(
      values.map((value, t) => (Number.isNaN(answers[t]) ? value : 99)),
      1,
    ),
  ).toMatchObject(shown);
});

test("the whole reconstructing model has the gradient that finite differences measure", () => {
  const network = new Network(1);
  const solve = reconstructingModel(network, 12);
  shake(network);
  const values = Float64Array.from({ length: 12 }, (_, t) => Math.sin(t));
  const puzzle = { ...puzzleOf(values, 1), tokens: Int16Array.from(values.keys()), starts: [0, 3, 8] };
  expect(
    gradientError(network, () => squaredError(solve([puzzle]), puzzle.answers), { step: 0.002 }),
  ).toBeLessThan(0.03);
});
