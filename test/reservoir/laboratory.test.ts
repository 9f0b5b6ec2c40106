import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { toRows } from "../../src/math/matrix.ts";
import { standardise } from "../../src/math/statistics.ts";
import { settingParameters } from "../../src/notebook/kinds/reservoir/settings.ts";
import { drive } from "../../src/reservoir/drive.ts";
import { forgettingBound } from "../../src/reservoir/forgetting.ts";
import { buildReservoir } from "../../src/reservoir/topologies.ts";
import { createWork, thisThread } from "../../src/work/runner.ts";
import { fileOf, runKind } from "../support/cells.ts";

const run = (reservoir, options?) => runKind("reservoir", { reservoir }, options);
const column = (values) => ({ files: [fileOf("values.csv", ["value", ...values].join("\n"))] });
const linearCycle = { topology: "cycle", inputWeight: 0.001, stimulus: "noise" };

function anyValue(parameter) {
  if (parameter.type === "choice") return fc.constantFrom(...parameter.options.map((option) => option.value));
  const { min, max } = parameter;
  return parameter.integer ? fc.integer({ min, max }) : fc.double({ min, max, noNaN: true });
}

const anySettings = fc.record({
  ...Object.fromEntries(Object.entries(settingParameters).map(([name, one]) => [name, anyValue(one)])),
  units: fc.integer({ min: 2, max: 24 }),
  jump: fc.integer({ min: 2, max: 26 }),
});

describe("memory", () => {
  it("never exceeds the number of units", async () => {
    const nearlyLinear = anySettings.map((settings) => ({
      ...settings,
      inputWeight: 0.001,
      bias: 0,
      leakRate: 1,
    }));
    const holds = fc.asyncProperty(fc.oneof(anySettings, nearlyLinear), async (settings) => {
      const { report } = await run({ ...settings, panel: "memory", stimulus: "noise" });
      expect(report.memoryCapacity).toBeLessThanOrEqual(settings.units);
      expect(report.recall.every((share) => share >= 0 && share <= 1)).toBe(true);
    });
    await fc.assert(holds, { numRuns: 40, seed: 1 });
  });

  it.each([20, 50, 100])("reaches 0.97 of %i units for a nearly linear cycle", async (units) => {
    const { report } = await run({ ...linearCycle, units, panel: "memory" });
    expect(report.memoryCapacity).toBeGreaterThan(0.97 * units);
    expect(report.memoryCapacity).toBeLessThanOrEqual(units);
  });

  it("has the recall that theory gives a linear cycle, lap by lap", async () => {
    const { report } = await run({ ...linearCycle, units: 20, cycleWeight: 0.97, panel: "memory" });
    const lap = 0.97 ** 40;
    const theory = Array.from({ length: 60 }, (_, delay) => (1 - lap) * lap ** Math.floor(delay / 20));
    expect(report.recall.slice(0, 60)).toBeNear(theory, 0.03);
  });
});

describe("forgetting", () => {
  it("is promised within 286 steps at norm 0.9 and leak 0.16, and not at all at norm 1", () => {
    expect(forgettingBound(0.16, 0.9)).toEqual({ contraction: expect.closeTo(0.984), boundSteps: 286 });
    expect(forgettingBound(0.16, 1).boundSteps).toBeUndefined();
  });

  it("meets the bound exactly in a linear cycle", async () => {
    const { report } = await run({ ...linearCycle, panel: "memory" });
    expect([report.forgettingSteps, report.forgettingBound]).toEqual([44, 44]);
  });

  it.each([{ leakRate: 0.2 }, { topology: "random", spectralRadius: 0.4, inputWeight: 1, bias: 0.3 }])(
    "stays under the bound at every step with %o",
    async (settings) => {
      const { forgetting } = (await run({ ...settings, panel: "memory" })).result;
      expect(forgetting.contraction).toBeLessThan(1);
      forgetting.left.forEach((share, t) => expect(share).toBeLessThan(forgetting.contraction ** t + 1e-4));
    },
  );

  it("promises nothing for an X-ESN", async () => {
    const { report } = await run({ topology: "xesn", spectralRadius: 0.1, panel: "memory" });
    expect(report.forgettingBound).toBeNull();
  });
});

describe("stability", () => {
  it.each([0.5, 0.9])("finds the exponent log %f in a linear cycle", async (cycleWeight) => {
    const { report } = await run({ ...linearCycle, cycleWeight, panel: "stability" });
    expect(report.lyapunovExponent).toBeNear(Math.log(cycleWeight), 1e-3);
    expect(report.spectralRadius).toBeNear(cycleWeight);
  });

  it("agrees with the exponent from products of Jacobians in a chaotic reservoir", async () => {
    const settings = { topology: "random", spectralRadius: 2.2, density: 0.3, seed: 2 };
    const { result } = await run({ ...settings, panel: "stability", stimulus: "noise", shownSteps: 2000 });
    const reservoir = buildReservoir(settings, 1);
    const weights = toRows(reservoir.recurrent);
    let [direction, sum] = [Array(100).fill(0.1), 0];
    for (const state of toRows(drive(reservoir, [result.signal.values]))) {
      const next = weights.map(
        (row, i) => (1 - state[i] ** 2) * row.reduce((s, w, j) => s + w * direction[j], 0),
      );
      const length = Math.hypot(...next);
      sum += Math.log(length);
      direction = next.map((value) => value / length);
    }
    expect(sum / 2000).toBeGreaterThan(0.05);
    expect(result.stability.lyapunovExponent).toBeNear(sum / 2000, 0.015);
    expect(result.stability.convergedAfter).toBeUndefined();
  });

  it("counts the steps until two starts stay together", async () => {
    const { convergedAfter, distance } = (await run({ panel: "stability" })).result.stability;
    expect(distance[convergedAfter - 2]).toBeGreaterThan(1e-3);
    expect(Math.max(...distance.slice(convergedAfter - 1))).toBeLessThanOrEqual(1e-3);
  });
});

describe("the cell", () => {
  it("shows an excerpt's states as a run over the whole series has them", async () => {
    const values = (await runKind("data")).output.columns[0];
    const { result } = await run({ firstStep: 1500, shownSteps: 50 });
    const whole = toRows(drive(buildReservoir({}, 1), [standardise(values)]));
    expect(result.activity.states).toBeNear(whole.slice(1500, 1550), 1e-5);
  });

  it("saturates under a strong input and not under a weak one", async () => {
    expect((await run({ inputWeight: 10, stimulus: "noise" })).report.saturation).toBeGreaterThan(0.75);
    expect((await run({ inputWeight: 0.05, stimulus: "noise" })).report.saturation).toBe(0);
  });

  it("computes only the open panel, and decomposes nothing again for a new radius", async () => {
    const ran = [];
    const execute = (stage, ...rest) => ran.push(stage.name) && thisThread.execute(stage, ...rest);
    const work = createWork({ size: 1, execute });
    await run({ topology: "random", panel: "stability" }, { work });
    ran.length = 0;
    const { report } = await run({ topology: "random", panel: "stability", spectralRadius: 1.3 }, { work });
    expect(report.spectralRadius).toBeNear(1.3, 1e-5);
    expect(ran).toEqual(["reservoir.stability"]);
  });

  it("gives later cells the same settings whatever its panel shows", async () => {
    expect((await run({ panel: "memory", stimulus: "pulse" })).output).toEqual((await run({})).output);
  });

  it("compares a setting's levels on one seed, each as it is alone", async () => {
    const shared = { topology: "random", units: 30, seed: 5 };
    const { report } = await run({ ...shared, panel: "compare", compared: "leakRate" });
    expect(report.variants.map((variant) => variant.value)).toEqual([0.05, 0.3, 1]);
    const alone = await run({ ...shared, leakRate: 0.3, panel: "memory" });
    expect(report.variants[1].memoryCapacity).toBe(alone.report.memoryCapacity);
  });

  it("says so when the compared setting belongs to another topology", async () => {
    const { report, warnings } = await run({ units: 10, panel: "compare", compared: "density" });
    expect(report.compared).toBe("cycleWeight");
    expect(warnings).toEqual([expect.stringContaining('no setting "density"')]);
  });

  it.each(["mackey-glass", "lorenz"].flatMap((system) => [1, 2].map((seed) => ({ system, seed }))))(
    "continues $system on its own output with seed $seed, and stays in its range",
    async (given) => {
      const { validSteps, escapedAfter, generated } = (await run({ panel: "free-run", ...given })).result
        .freeRun;
      expect(validSteps).toBeGreaterThan(100);
      expect(escapedAfter).toBeUndefined();
      expect(Math.max(...generated[0].slice(-500).map(Math.abs))).toSatisfy((peak) => peak > 1 && peak < 4);
    },
  );

  it("reports a free run that blows up", async () => {
    expect((await run({ panel: "free-run", inputWeight: 0.01, readoutRidge: 1e-9 })).summary).toContain(
      "blows up",
    );
  });

  it.each([[[3]], [[1, 2]], [Array(50).fill(7)]])("measures a series as poor as %j", async (values) => {
    for (const panel of ["activity", "stability", "memory"]) {
      const { summary } = await run({ panel, units: 10 }, column(values));
      expect(summary).not.toMatch(/NaN|–|undefined/);
    }
  });

  it("gives finite numbers for any settings", async () => {
    const panel = fc.constantFrom("activity", "stability", "stability", "free-run");
    const holds = fc.asyncProperty(anySettings, panel, async (settings, panel) => {
      const { summary, report } = await run({ ...settings, panel });
      expect(summary.replace("Mackey–", "")).not.toMatch(/NaN|–|undefined/);
      expect(report.eigenvalues?.flat() ?? []).not.toContain(null);
    });
    await fc.assert(holds, { numRuns: 80, seed: 1 });
  });
});
