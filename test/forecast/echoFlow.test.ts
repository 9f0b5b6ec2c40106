import { describe, expect, it } from "vitest";
import { batchOf, examplesAt } from "../../src/forecast/batches.ts";
import { COMBINERS } from "../../src/forecast/echoCombiner.ts";
import { ACTIVATION_CHOICES, echoGroup } from "../../src/forecast/echoGroup.ts";
import { FORECASTERS } from "../../src/forecast/forecasters.ts";
import { assemble } from "../../src/forecast/networkModel.ts";
import { trackOf } from "../../src/forecast/task.ts";
import { pathFrom } from "../../src/forecast/paths.ts";
import { randomStream } from "../../src/math/random.ts";
import { read, valuesOf } from "../../src/nn/tensor.ts";
import { drive } from "../../src/reservoir/drive.ts";
import { Control } from "../../src/work/control.ts";
import { Runner, thisThread } from "../../src/work/runner.ts";
import { shake } from "../support/gradients.ts";
import { daily, forecast } from "./support.ts";

const BASES = {
  "echo-linear": "dlinear",
  "echo-tpgn": "tpgn",
  "echo-mlp": "patchtsmixer",
  "echo-former": "patchtst",
};

describe("a cue that lies before the look-back", () => {
  // Every 32 rows a cue goes up or down at random. A reply goes the same way 16 rows after the cue has ended.
  const [CYCLE, REPLY] = [32, 20];
  const random = randomStream(1, "cues");
  const signs = Array.from({ length: 150 }, () => (random.uniform() < 0.5 ? -1 : 1));
  const values = Float64Array.from({ length: signs.length * CYCLE }, (_, t) => {
    const phase = t % CYCLE;
    const isSignal = phase < 4 || (phase >= REPLY && phase < REPLY + 4);
    return Math.sin((2 * Math.PI * t) / CYCLE) + (isSignal ? 2 * signs[Math.floor(t / CYCLE)] : 0);
  });

  /** The squared error in the test replies, as a share of what a guess halfway between the two would make. */
  async function replyError(model) {
    const { result, warnings } = await forecast([values], {
      model,
      lookback: 8,
      horizon: 4,
      steps: model.startsWith("echo") ? 1600 : 800,
      learningRate: 0.01,
      groupSize: 5,
      patchLength: 4,
    });
    expect(warnings).toEqual([]);
    const errors = signs.flatMap((_, cycle) => {
      const origin = cycle * CYCLE + REPLY;
      if (origin < result.split.validationEnd) return [];
      return Array.from(
        pathFrom(result.shown.paths, origin),
        (value, step) => (value - values[origin + step]) ** 2,
      );
    });
    return errors.reduce((sum, error) => sum + error) / errors.length / 4;
  }

  it.each([
    ["echo-linear", "dlinear"],
    ["echo-mlp", "patchtsmixer"],
  ])("is learnt by %s and not by %s", async (echo, base) => {
    expect(await replyError(echo)).toBeLessThan(0.25);
    expect(await replyError(base)).toBeGreaterThan(0.85);
  });
});

it("is no worse on validation for having reservoirs that only read noise", async () => {
  const settings = {
    model: "echo-linear",
    lookback: 24,
    horizon: 4,
    steps: 400,
    learningRate: 0.01,
    groupSize: 3,
  };
  const { curves, bestStep } = (await forecast([daily(400, { noise: 1 })], settings)).result.stack;
  const { steps, losses } = curves.validation;
  const bestOfBase = Math.min(...losses.slice(0, steps.indexOf(200) + 1));
  expect(losses.at(-1)).toBeGreaterThan(1.05 * bestOfBase);
  expect(losses[steps.indexOf(bestStep)]).toBeLessThanOrEqual(bestOfBase);
});

it("says so when the weights kept do not use the reservoirs", async () => {
  const control = new Control();
  const report = ({ label, fraction }) => label === "Training" && fraction > 0.001 && control.set("finish");
  const work = new Runner(thisThread).work({ control, allowedSeconds: Infinity, report });
  const settings = { model: "echo-linear", lookback: 24, horizon: 4, steps: 100_000, groupSize: 1 };
  const { warnings } = await forecast([daily(400)], settings, { work });
  expect(warnings).toEqual([expect.stringContaining("before the reservoirs joined in")]);
});

it.each(Object.entries(BASES))("starts %s as exactly %s", (echo, base) => {
  const track = trackOf(daily(200));
  const origins = Int32Array.of(100, 150);
  const prepared = { centres: new Float32Array(1225), factors: new Float32Array(1225).fill(1) };
  const [plain, joined] = [base, echo].map((name) => {
    const { model, settings } = FORECASTERS[name];
    return assemble(model, { lookback: 48, horizon: 6, settings, prepared });
  });
  // The base's head starts at zero, which would hide any difference.
  shake(plain.network);
  for (const { name, weights } of plain.network.blocks) {
    const twin = joined.network.blocks.find((block) => block.name === name);
    weights.forEach((weight, i) => valuesOf(twin.weights[i]).set(valuesOf(weight)));
  }
  const batch = batchOf(examplesAt(track, origins, joined.readerFor(track)(origins)), 48);
  const [expected, actual] = [plain, joined].map((one) => one.network.infer(() => read(one.forecast(batch))));
  expect(expected.some((value) => value !== 0)).toBe(true);
  expect(actual).toEqual(expected);
});

it("sizes the group as in the paper's table", () => {
  const group = echoGroup({ groupSize: 10, activations: "random", seed: 1 });
  expect(group.map(({ recurrent }) => recurrent.rows)).toEqual([
    100, 105, 110, 115, 120, 125, 130, 135, 140, 145,
  ]);
  const zeros = group.map(
    ({ recurrent: { data } }) => data.filter((weight) => weight === 0).length / data.length,
  );
  expect(zeros).toBeNear([0.6, 0.55, 0.5, 0.45, 0.4, 0.35, 0.3, 0.25, 0.2, 0.15], 0.015);
  expect(new Set(group.map(({ gating }) => gating.outer)).size).toBe(4);
});

it.each(Object.keys(ACTIVATION_CHOICES))("forgets its starting state with %s activations", (activations) => {
  const input = [daily(6000)];
  for (const reservoir of echoGroup({ groupSize: 5, activations, seed: 1 })) {
    const units = reservoir.recurrent.rows;
    const [fromZero, fromOne] = [0, 1].map((start) =>
      drive(reservoir, input, new Float32Array(units).fill(start)).data.subarray(-units),
    );
    expect(fromOne).toBeNear(fromZero, 0.02);
  }
});

it("trains with each way of combining, and shows attention only where there is some", async () => {
  const errors = new Set();
  for (const combiner of Object.keys(COMBINERS)) {
    const settings = {
      model: "echo-solo",
      combiner,
      groupSize: 2,
      lookback: 24,
      horizon: 4,
      steps: 120,
      learningRate: 0.01,
    };
    const { result, report } = await forecast([daily(500)], settings);
    expect(report.mse).toBeLessThan(0.2);
    errors.add(report.mse);
    expect(result.stack.blocks[0]).toMatchObject({ name: "2 reservoirs", frozen: true });
    const maps = result.shown.attention.map(({ queries, keys }) => [queries, keys]);
    expect(maps).toEqual(combiner === "attention" ? [[24, 2]] : []);
  }
  expect(errors.size).toBe(3);
});
