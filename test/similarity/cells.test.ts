import { describe, expect, test } from "vitest";
import { kindNamed } from "../../src/notebook/kinds.ts";
import { KERNELS } from "../../src/similarity/kernels.ts";
import { createWork, thisThread } from "../../src/work/runner.ts";
import { fileOf, runKind } from "../support/cells.ts";
import { tsFile, waves } from "./support.ts";

const small = { reservoir: { units: 20 } };
const alternating = (count, names = ["slow", "fast"]) =>
  Array.from({ length: count }, (_, i) => names[i % names.length]);
const filesOf = (series, labels, heldOut?, heldOutLabels?) => ({
  files: [
    fileOf("a.ts", tsFile(series, labels)),
    ...(heldOut ? [fileOf("b.ts", tsFile(heldOut, heldOutLabels), true)] : []),
  ],
});

describe("map", () => {
  test("gathers the first notebook's regimes, and counts no overlapping window as a neighbour", async () => {
    const { report, result, summary } = await runKind("map");
    expect(report.points).toHaveLength(report.starts.length);
    expect(report.neighbourAgreement).toBeGreaterThan(0.9);
    expect(summary).toMatch(/windows of 100 points, drawn with stress 0\.\d\d; 9\d% share/);
    const { indices, each } = result.survey.neighbours;
    const gaps = Array.from(indices, (j, at) =>
      Math.abs(report.starts[j] - report.starts[Math.floor(at / each)]),
    );
    expect(Math.min(...gaps)).toBeGreaterThanOrEqual(100);
  });

  test.each([
    ["cycleWeight", 0.3, 0.05],
    ["inputWeight", 0.1, 0.08],
  ])("neither flips nor spins as %s moves", async (name, from, step) => {
    const work = createWork();
    let before;
    for (let k = 0; k < 12; k++) {
      const { report } = await runKind(
        "map",
        { reservoir: { units: 30, [name]: from + k * step } },
        { work },
      );
      const now = report.points.flat();
      const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
      if (before)
        expect(dot(now, before) / Math.sqrt(dot(now, now) * dot(before, before))).toBeGreaterThan(0.9);
      before = now;
    }
  });

  test("recomputes only what a setting touches", async () => {
    const ran = new Set();
    const work = createWork({
      size: 1,
      execute: (stage, ...rest) => (ran.add(stage.name), thisThread.execute(stage, ...rest)),
    });
    const stagesFor = async (map) => (
      ran.clear(),
      await runKind("map", { ...small, map }, { work }),
      [...ran]
    );
    expect(await stagesFor({})).toContain("similarity.stateSums");
    expect(await stagesFor({ layout: "stress" })).toEqual(["map.layout"]);
    expect(await stagesFor({ compare: ["0", "40"], band: 0.5 })).toEqual(["map.pair"]);
    expect(await stagesFor({ ridge: 3 })).not.toContain("similarity.stateSums");
  });

  test("shows that a series is predicted best by its own readout", async () => {
    const { report } = await runKind(
      "map",
      { ...small, map: { compare: ["0", "1"] } },
      filesOf(waves(6), alternating(6)),
    );
    const [first, second] = report.comparison.map(({ errors }) => errors);
    expect(first[0]).toBeLessThan(first[1] / 2);
    expect(second[1]).toBeLessThan(second[0] / 2);
  });

  test("follows online readouts, whose accuracy rises as data arrives", async () => {
    // The classes part only after ten points.
    const series = waves(40, { length: 100 }).map(([values], i) => [values.fill(Math.sin(i * i), 0, 10)]);
    const { report } = await runKind(
      "map",
      { ...small, map: { kernel: "online" } },
      filesOf(series, alternating(40)),
    );
    expect(report.progress[0].accuracy).toBeLessThan(0.9);
    expect(report.progress.at(-1)).toEqual({ at: 100, accuracy: 1 });
  });

  test("shows the cluster kernel before all its members are fitted", async () => {
    const slow = {
      size: 1,
      execute: (stage, args, ...rest) =>
        new Promise((go) => setTimeout(go, 30 * (args.round ?? 0))).then(() =>
          thisThread.execute(stage, args, ...rest),
        ),
    };
    const given = { ...filesOf(waves(12), alternating(12)), work: createWork(slow) };
    const { published, report } = await runKind("map", { map: { kernel: "tck", rounds: 4 } }, given);
    expect(published.length).toBeGreaterThan(0);
    expect(report.progress.map(({ at }) => at)).toEqual([9, 18, 27, 36]);
  });

  test("exports its coordinates and a kernel matrix", async () => {
    const { result, output } = await runKind("map", small, filesOf(waves(6), alternating(6)));
    const read = (name) => kindNamed("map").exports[name].read(result, output, createWork());
    expect(Object.fromEntries((await read("coordinates")).table)).toMatchObject({
      label: alternating(6),
      x: result.layout.points.x,
    });
    const [{ matrix: kernel }, { matrix: distances }] = [await read("kernel"), await read("distances")];
    expect(kernel).toBeNear(
      distances.data.map((distance) => Math.exp(-(distance ** 2) / output.space.median)),
    );
  });

  test("scales series of very unequal size apart, unless size may be what their classes mean", async () => {
    const series = waves(8).map(([values], i) => [values.map((value) => value * 10 ** (i >> 1))]);
    const text = series.map(([values]) => values.join()).join("\n");
    const unlabelled = { files: [fileOf("a.ts", `@classLabel false\n@data\n${text}`)] };
    const automatic = await runKind("map", small, unlabelled);
    expect(automatic.warnings.join()).toMatch(/differ in size.*each is scaled by itself/);
    const apart = await runKind("map", { ...small, map: { scaling: "series" } }, unlabelled);
    expect(automatic.report.points).toEqual(apart.report.points);
    const labelled = await runKind("map", small, filesOf(series, alternating(8)));
    expect(labelled.warnings.join()).toMatch(/differ in size.*set Scaling/);
    expect(labelled.report.points).not.toEqual(apart.report.points);
  });

  test("says how many rows a window needs", async () => {
    await expect(runKind("map", { map: { window: 7000, stride: 10 } })).rejects.toThrow(
      /need 7,010 rows.*has 6,000.*Shorten/,
    );
  });

  test.each(Object.keys(KERNELS))("with %s, constant and tiny series give finite points", async (kernel) => {
    for (const length of [1, 2, 9]) {
      const series = [0, 0, 0, 1].map((level) => [
        new Float64Array(length).fill(level),
        new Float64Array(length).fill(3),
      ]);
      for (const some of [series, series.slice(0, 3)]) {
        const { report } = await runKind(
          "map",
          { ...small, map: { kernel, rounds: 1 } },
          filesOf(some, alternating(4)),
        );
        expect([...report.points.flat(), report.stress, ...report.outlierScores].every(Number.isFinite)).toBe(
          true,
        );
      }
    }
  });

  test("leaves out an all-missing channel, and says what the kernel did about gaps", async () => {
    const series = waves(6, { channels: 2 }).map(([values, other]) => [
      values.fill(NaN, 4, 8),
      other.fill(NaN),
    ]);
    const { warnings } = await runKind("map", { map: { kernel: "dtw" } }, filesOf(series, alternating(6)));
    expect(warnings.join("\n")).toMatch(
      /Left out, having no training values[^]*10\.0% of the values are missing\. Gaps are bridged/,
    );
  });
});

describe("classify", () => {
  test.each(["ridge", "svm", "nearest"])(
    "%s learns the regimes by cross-validation, beside baselines",
    async (classifier) => {
      const { report } = await runKind("classify", { classify: { classifier } });
      expect(report.accuracy).toBeGreaterThan(0.85);
      expect(report.baselines.majority).toBeLessThan(0.4);
      expect(report.confusion.reduce((sum, row, i) => sum + row[i], 0) / report.scored).toBe(report.accuracy);
      expect(report.interval[0]).toBeLessThan(report.accuracy);
    },
  );

  test.each(["ridge", "svm"])("%s tunes without looking at test labels", async (classifier) => {
    const settings = { ...small, classify: { classifier, tune: true } };
    const tuned = (names) =>
      runKind(
        "classify",
        settings,
        filesOf(waves(12), alternating(12), waves(8, { seed: 2 }), alternating(8, names)),
      );
    const [right, swapped] = [(await tuned(["slow", "fast"])).report, (await tuned(["fast", "slow"])).report];
    expect([right.accuracy, swapped.accuracy]).toEqual([1, 0]);
    expect(swapped.chosen).toEqual(right.chosen);
    expect(right.chosen[0]).toHaveProperty("inputWeight");
  });

  test("scores near chance on labels that mean nothing, even when tuned", async () => {
    const given = filesOf(waves(60, { classes: 1 }), alternating(60));
    const { report } = await runKind("classify", { ...small, classify: { tune: true } }, given);
    expect(report.accuracy).toBeLessThan(0.65);
  });

  test("kernel ridge copes with the indefinite kernel of DTW", async () => {
    const { report } = await runKind("classify", { map: { kernel: "dtw", band: 0.3 } });
    expect(report.accuracy).toBeGreaterThan(0.7);
  });

  test("refuses one class, and data with no labels", async () => {
    await expect(runKind("classify", small, filesOf(waves(6), alternating(6, ["only"])))).rejects.toThrow(
      /two classes.*“only”/,
    );
    await expect(runKind("classify", { data: { sample: "lorenz" } })).rejects.toThrow(/needs labels/);
  });

  test.each(["ridge", "svm", "nearest"])(
    "%s names a class of one, and a class unseen in training",
    async (classifier) => {
      const settings = { ...small, classify: { classifier } };
      const lone = await runKind("classify", settings, filesOf(waves(11), [...alternating(10), "lone"]));
      expect(lone.warnings.join()).toMatch(/got wrong: lone/);
      const unseen = await runKind(
        "classify",
        settings,
        filesOf(waves(10), alternating(10), waves(2), ["slow", "new"]),
      );
      expect(unseen.warnings.join()).toMatch(/got wrong: new/);
      expect(unseen.report).toMatchObject({ accuracy: 0.5, predictions: ["slow", "fast"] });
    },
  );
});

describe("cluster", () => {
  test("finds the first notebook's four regimes, fringes and all", async () => {
    const { report } = await runKind("cluster");
    expect(report.suggested).toBe(4);
    expect(report.ari).toBeGreaterThan(0.85);
  });

  test("recovers the two classes of the VAR(1) set from the cluster kernel, and suggests two", async () => {
    const { report } = await runKind("cluster", {
      data: { sample: "var" },
      map: { kernel: "tck", rounds: 6 },
    });
    expect(report.suggested).toBe(2);
    expect(report.ari).toBeGreaterThan(0.85);
  });

  test.each(["local", "kernel"])(
    "with %s affinity finds three groups, numbered as they first appear",
    async (affinity) => {
      const given = filesOf(waves(30, { classes: 3 }), alternating(30, ["a", "b", "c"]));
      const { report } = await runKind(
        "cluster",
        { ...small, map: { gamma: 5 }, cluster: { affinity } },
        given,
      );
      expect(report).toMatchObject({ assignments: alternating(30, [0, 1, 2]), ari: 1, matchedAccuracy: 1 });
    },
  );

  test("keeps duplicates together, and refuses more clusters than series", async () => {
    const [a, b] = waves(2);
    const given = filesOf([a, b, a, b, a, b], alternating(6));
    const { report, warnings } = await runKind("cluster", { ...small, cluster: { clusters: 4 } }, given);
    expect(report.assignments).toEqual([0, 1, 0, 1, 0, 1]);
    expect(warnings.join()).toMatch(/are the same/);
    await expect(runKind("cluster", { ...small, cluster: { clusters: 7 } }, given)).rejects.toThrow(
      /6 at most/,
    );
  });
});
