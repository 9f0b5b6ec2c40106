import { afterEach, expect, it, vi } from "vitest";
import { makeCell } from "../../src/notebook/graph.ts";
import { kindNamed } from "../../src/notebook/kinds.ts";
import { Control } from "../../src/work/control.ts";
import { NeedsRun } from "../../src/work/errors.ts";
import { createWork, Runner, thisThread } from "../../src/work/runner.ts";
import { runCell, runKind } from "../support/cells.ts";

const small = { topology: "cycle", units: 10, inputWeight: 0.001, stimulus: "noise" };

function sweep(parameters, reservoir = {}, work = createWork()) {
  const cells = [
    makeCell("data", "data"),
    makeCell("reservoir", "reservoir", { inputs: { data: "data" }, parameters: { ...small, ...reservoir } }),
    makeCell("sweep", "sweep", { inputs: { cell: "reservoir" }, parameters }),
  ];
  return runCell(cells, "sweep", work);
}

/** An executor on which every stage appears to take a second. */
function slowExecutor() {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  return { size: 1, execute: (...call) => (now += 1000) && thisThread.execute(...call) };
}

afterEach(() => vi.restoreAllMocks());

it("follows a measure along a grid, from a panel that is not open", async () => {
  const { report } = await sweep({ metric: "lyapunovExponent", xFrom: 0.2, xTo: 0.8, points: 4 });
  expect(report.x).toBe("reservoir.cycleWeight");
  expect(report.points.map((point) => point.x)).toEqual([0.2, 0.4, 0.6, 0.8]);
  expect(report.points.map((point) => point.mean)).toBeNear([0.2, 0.4, 0.6, 0.8].map(Math.log), 1e-3);
  expect(report.best).toBeNull();
});

it("spaces a logarithmic setting by ratio, and tries a whole number once", async () => {
  const leak = await sweep({ metric: "saturation", x: "leak-rate", xFrom: 0.01, xTo: 1, points: 3 });
  expect(leak.result.axes[0].values).toEqual([0.01, 0.1, 1]);
  const units = await sweep({ metric: "saturation", x: "units", xFrom: 4, xTo: 2, points: 9 });
  expect(units.result.axes[0].values).toEqual([2, 3, 4]);
});

it("takes the range of an automatic setting from the data", async () => {
  const settings = { data: { length: 600 }, reservoir: { units: 5 }, sweep: { x: "window", points: 3 } };
  const { report, warnings } = await runKind("sweep", settings);
  expect(report.points.at(-1).x).toBe(150);
  expect(warnings).toEqual([]);
});

it("crosses two settings with a choice, and its best point gives that score when applied", async () => {
  const axes = { x: "units", xFrom: 5, xTo: 9, y: "cycleWeight", yFrom: 0.1, yTo: 0.8, points: 2 };
  const { result, report } = await sweep({ ...axes, curves: "topology", curveValues: ["jumps", "cycle"] });
  expect(report.points).toHaveLength(8);
  expect(report.best.mean).toBe(Math.max(...report.points.map((point) => point.mean)));
  const applied = { ...small, ...result.points[result.best].changes.reservoir, panel: "memory" };
  expect((await runKind("reservoir", { reservoir: applied })).report.memoryCapacity).toBe(report.best.mean);
});

it("repeats over seeds, starting from the notebook's own", async () => {
  const random = { topology: "random", density: 0.5, seed: 7 };
  const { report } = await sweep({ xFrom: 0.5, xTo: 0.9, points: 2, repeats: 2 }, random);
  const alone = async (seed) => {
    const reservoir = { ...small, ...random, seed, spectralRadius: 0.5, panel: "memory" };
    return (await runKind("reservoir", { reservoir })).report.memoryCapacity;
  };
  const [one, other] = [await alone(7), await alone(8)];
  expect(report.points[0].scores).toEqual([one, other]);
  expect(report.points[0].deviation).toBeNear(Math.abs(one - other) / Math.SQRT2);
});

it("draws at random within the range, and more draws keep the earlier ones", async () => {
  const drawn = async (draws) => {
    const { report } = await sweep({ metric: "saturation", search: "random", draws, xFrom: 0.3, xTo: 0.6 });
    return report.points.map((point) => point.x);
  };
  const [few, more] = [await drawn(4), await drawn(8)];
  expect(more.slice(0, 4)).toEqual(few);
  expect(more.filter((x) => x >= 0.3 && x <= 0.6)).toHaveLength(8);
});

it("recomputes nothing after one of its points is applied", async () => {
  const execute = vi.fn(thisThread.execute);
  const work = createWork({ size: 1, execute });
  const settings = { metric: "saturation", points: 3 };
  const before = await sweep(settings, {}, work);
  execute.mockClear();
  expect((await sweep(settings, { cycleWeight: 2 }, work)).report).toEqual(before.report);
  expect(execute).not.toHaveBeenCalled();
});

it("fills in as it runs", async () => {
  const { published } = await sweep({ metric: "saturation", points: 5 }, {}, createWork(slowExecutor()));
  const [first] = published;
  expect(first.done).toBeLessThan(5);
  expect(first.points.filter((point) => !Number.isNaN(point.mean))).toHaveLength(first.done);
});

it("waits for Run once its pace shows that much is left", async () => {
  const work = new Runner(slowExecutor()).work({ control: new Control(), report() {}, allowedSeconds: 5 });
  await expect(sweep({ metric: "saturation", points: 30 }, {}, work)).rejects.toThrow(NeedsRun);
});

it("chooses by the validation score when it follows a test score", async () => {
  const metrics = {
    test: {
      label: "Test",
      read: ({ settings }) => settings.cycleWeight,
      better: "higher",
      chooseBy: "validation",
    },
    validation: {
      label: "Validation",
      read: ({ settings }) => Math.abs(settings.cycleWeight - 0.5),
      better: "lower",
    },
  };
  vi.spyOn(kindNamed("reservoir"), "metrics", "get").mockReturnValue(metrics);
  const { report } = await sweep({ points: 5 });
  expect(report).toMatchObject({ chosenBy: "validation", best: { x: 0.5, mean: 0.5, validation: 0 } });

  metrics.validation.read = () => undefined;
  const unchosen = await sweep({ points: 5 });
  expect(unchosen.report.best).toBeNull();
  expect(unchosen.warnings).toEqual([expect.stringContaining("no validation score")]);
});

it("leaves a gap where a measure has no value, and says so", async () => {
  const { report, warnings } = await sweep({ metric: "convergedAfter", xFrom: 0.5, xTo: 1, points: 2 });
  expect(report.points[1].mean).toBeNull();
  expect(warnings).toEqual([expect.stringContaining("no value in 1 trial")]);
});

it.each([
  [{ metric: "accuracy" }, /no measure "accuracy". Choose one of: memoryCapacity/],
  [{ x: "density" }, /"density" is not a setting that can be swept here/],
  [{ x: "units", y: "reservoir.units" }, /Both axes/],
  [{ y: "leakRate", points: 40, repeats: 30 }, /the limit is 5,000/],
])("refuses %j with the cause", (parameters, message) => expect(sweep(parameters)).rejects.toThrow(message));
