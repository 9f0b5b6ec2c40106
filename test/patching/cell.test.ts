import { describe, expect, test } from "vitest";
import { holdLast, mean, quantile, standardise } from "../../src/math/statistics.ts";
import { normaliseWindow } from "../../src/nn/normaliseWindow.ts";
import { patchesKind } from "../../src/notebook/kinds/patches.ts";
import { cutLookback } from "../../src/patching/lookback.ts";
import { createWork, thisThread } from "../../src/work/runner.ts";
import { noise } from "../conformal/series.ts";
import reference from "../reference/boundaries.json";
import { fileOf, fileOfColumns, runKind } from "../support/cells.ts";
import { bursts, inBurst } from "./series.ts";

const stagesRun: string[] = [];
const work = createWork({
  size: 1,
  execute(stage, ...rest) {
    stagesRun.push(stage.name);
    return thisThread.execute(stage, ...rest);
  },
});
const signal = bursts(4000);
const burstFile = fileOfColumns({
  signal,
  regime: Array.from(signal, (_, t) => (inBurst(t) ? "loud" : "calm")),
});
const patch = (patches = {}, file = burstFile) => runKind("patches", { patches }, { files: [file], work });

describe.each(["reservoir", "transformer"])("the %s", { timeout: 120_000 }, (entropyModel) => {
  test("finds bursts of noise", async () => {
    const { result, report, warnings, published } = await patch({ entropyModel });
    const { entropy } = result.lanes;
    const [inside, outside] = [true, false].map((loud) =>
      mean(entropy.filter((_, t) => inBurst(t) === loud)),
    );
    const threshold = quantile(entropy, 0.9);
    const topTenth = [...entropy.keys()].filter((t) => entropy[t] > threshold);
    expect(inside - outside).toBeGreaterThan(1);
    expect(topTenth.filter(inBurst).length / topTenth.length).toBeGreaterThan(0.8);
    expect(report.entropy).toHaveLength(4000);
    expect(report.entropy[0]).toBeNull();
    expect(report.crossEntropy).toBeLessThan(report.frequencyCrossEntropy - 1);
    expect(warnings).toEqual([]);
    if (entropyModel === "reservoir") return;
    expect(published[0]).toMatchObject({ source: "reservoir", provisional: true });
    expect(published.at(-1).losses.training.losses.length).toBeGreaterThan(1);
  });

  test("gives the distribution whose entropy is drawn", async () => {
    const { distribution, lanes } = (await patch({ entropyModel, point: 3300 })).result;
    expect(distribution.reduce((sum, p) => sum + p)).toBeNear(1, 1e-4);
    // The reservoir's distribution has a floor that its entropy leaves out.
    const entropy = -distribution.reduce((sum, p) => sum + (p && p * Math.log(p)), 0);
    expect(entropy).toBeNear(lanes.entropy[3300], entropyModel === "reservoir" ? 0.04 : 1e-4);
  });

  test("cuts a look-back exactly as EntroPE does with this cell's patcher", async () => {
    const { result, output } = await patch({
      entropyModel,
      scope: "lookback",
      windowStart: 3000,
      quantile: 0.6,
    });
    const patcher = await output.patcher(work);
    const window = new Float32Array(96);
    normaliseWindow(holdLast(standardise(signal.subarray(3000, 3096), patcher.tokeniser)), window);
    const { tokens, entropy, starts } = cutLookback(patcher, window);
    expect([result.lanes.tokens, result.lanes.entropy, result.cuts.starts]).toEqual([
      tokens,
      entropy,
      starts,
    ]);
  });
});

test("on a trend, a look-back's model learns from windows like the one that it reads", async () => {
  const files = [fileOfColumns({ value: bursts(2000).map((value, t) => value + t / 20) })];
  const { report, warnings } = await runKind("patches", { patches: { scope: "lookback" } }, { files });
  expect(report.crossEntropy).toBeLessThan(report.frequencyCrossEntropy - 1);
  expect(warnings).toEqual([]);
});

test("a moved threshold reads no entropy again", async () => {
  await patch();
  stagesRun.length = 0;
  await patch({ quantile: 0.9, rule: "level", maxLength: 50 });
  expect(stagesRun).toEqual(["patches.inspect"]);
});

test("the entropy of a point depends on neither it nor later ones", async () => {
  const changed = fileOfColumns({ signal: signal.map((value, t) => (t < 3500 ? value : 3 * value + 1)) });
  const [before, after] = [
    (await patch()).result.lanes.entropy,
    (await patch({}, changed)).result.lanes.entropy,
  ];
  expect(after.slice(0, 3501)).toEqual(before.slice(0, 3501));
  expect(after[3501]).not.toBe(before[3501]);
});

test("cuts are scored against the changes of a label, beside chance", async () => {
  const { result, report } = await patch({ quantile: 0.9, maxLength: 1000, tolerance: 5 });
  expect(result.changePoints.points).toHaveLength(49);
  expect(report.precision).toBeGreaterThan(report.comparison.random.precision);
  expect(report.entropyAtCuts).toBeGreaterThan(report.comparison.random.entropyAtCuts + 1);
});

test("the differences from another setting are those between the two cells", async () => {
  const { cuts } = (await patch({ compare: "setting", otherQuantile: 0.9, otherRule: "rise" })).result;
  const other = (await patch({ quantile: 0.9, rule: "rise" })).report.starts;
  const { shared, onlyOurs, onlyTheirs } = cuts.differences;
  expect(Int32Array.of(0, ...shared, ...onlyTheirs).sort()).toEqual(Int32Array.from(other));
  expect(Int32Array.of(0, ...shared, ...onlyOurs).sort()).toEqual(cuts.starts);
});

test("fewer cuts survive more noise", async () => {
  const stability = async (level) => (await patch({ stability: true, noise: level })).report.stability;
  const [slight, heavy] = [await stability(0.001), await stability(0.5)];
  expect(slight.noise).toBeGreaterThan(0.9);
  expect(heavy.noise).toBeLessThan(0.4);
  expect(slight.shift).toBeGreaterThan(0.85);
});

test("the user's own entropy is cut by the same rules, and exported", async () => {
  const entropy = reference.entropy.map((value) => value ?? NaN);
  const { starts, ...settings } = reference.cases[2];
  const { result, report } = await patch(
    { ...settings, entropyColumn: "mine" },
    fileOfColumns({ mine: entropy, signal: noise(96) }),
  );
  expect(report).toMatchObject({ starts, channel: "signal", entropyModel: "column" });
  const { table } = (await patchesKind.exports.cuts.read(result, undefined, work)) as { table };
  expect(Object.fromEntries(table)).toMatchObject({
    length: Int32Array.of(24, 24, 24, 24),
    reason: ["first", "length", "length", "length"],
  });
});

test("warns when nothing is learnt, and when values are clipped", async () => {
  const warningsOn = async (values) => (await patch({}, fileOfColumns({ values }))).warnings.join();
  expect(await warningsOn(noise(3000))).toMatch(/learnt nothing/);
  expect(await warningsOn(signal.map((value, t) => value + t / 100))).toMatch(/beyond the tokeniser's range/);
});

test.each([[[5]], [[5, 6]], [[1, NaN, 3, NaN]], [Array(60).fill(7)]])(
  "%j gives patches and no NaN",
  async (values) => {
    for (const scope of ["series", "lookback"]) {
      const { summary, report } = await patch({ scope, stability: true }, fileOfColumns({ values }));
      expect(summary).not.toMatch(/NaN|–/);
      expect(report.starts).toEqual(values.length === 60 ? [0, 24, 48] : [0]);
    }
  },
);

test("in a collection it cuts the chosen series", async () => {
  const rows = [30, 40, 50, 60, 70].map((length, i) => [i % 2, ...signal.subarray(i, i + length)].join("\t"));
  const file = fileOf("Waves_TRAIN.tsv", rows.join("\n"));
  expect((await patch({ series: 2 }, file)).report.entropy).toHaveLength(50);
  await expect(patch({ series: 5 }, file)).rejects.toThrow("Choose one from 0 to 4");
  await expect(patch({ channel: "x" }, file)).rejects.toThrow('There is no channel "x"');
});
