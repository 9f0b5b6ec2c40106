import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { batchOf, examplesAt, targetsOf } from "../../src/forecast/batches.ts";
import { FORECASTERS } from "../../src/forecast/forecasters.ts";
import { assemble } from "../../src/forecast/networkModel.ts";
import { patches } from "../../src/forecast/patches.ts";
import { trackOf } from "../../src/forecast/task.ts";
import { squaredError } from "../../src/nn/losses.ts";
import { Network } from "../../src/nn/network.ts";
import { read } from "../../src/nn/tensor.ts";
import { cutLookback } from "../../src/patching/lookback.ts";
import { createWork } from "../../src/work/runner.ts";
import { runKind } from "../support/cells.ts";
import { gradientError, shake } from "../support/gradients.ts";
import { daily, forecast } from "./support.ts";

const SMALL = { lookback: 30, horizon: 5, steps: 20, learningRate: 0.01 };
const values = daily(400);
const work = createWork();
const fit = async (settings) => (await forecast([values], { ...SMALL, ...settings }, { work })).output.model;
const rebuilt = ({ name, fitted }, weights?) => assemble(FORECASTERS[name].model, fitted, weights);
const frozenOf = ({ fitted }) => fitted.stack.blocks.filter(({ frozen }) => frozen).map(({ name }) => name);

function wholeGradientError(model) {
  const { network, forecast: forward } = rebuilt(model);
  const examples = examplesAt(trackOf(values), Int32Array.of(100, 203));
  const batch = batchOf(examples, SMALL.lookback);
  shake(network, 0.1);
  const loss = () => squaredError(forward(batch), targetsOf(examples, batch, SMALL));
  return gradientError(network, loss, { step: 0.002 });
}

it("overlaps patches by half and repeats the last value", () => {
  const network = new Network(1);
  const cut = (length) =>
    network.infer(() => read(patches(network.input([1, 1, 5], [1, 2, 3, 4, 5]), length)));
  expect([...cut(4)]).toEqual([1, 2, 3, 4, 3, 4, 5, 5, 5, 5, 5, 5]);
  expect([...cut(3)]).toEqual([1, 2, 3, 3, 4, 5, 5, 5, 5]);
  expect(
    patches(
      network.input([1, 1, 336], () => {}),
      16,
    ).shape,
  ).toEqual([1, 42, 16]);
});

describe("freezetst", () => {
  it.each([
    ["alternate", [2, 4]],
    ["first", [1]],
    ["first-last", [1, 4]],
    ["all", [1, 2, 3, 4]],
    ["none", []],
  ])("freezing %s leaves blocks %j unchanged bit for bit, and trains the rest", async (freeze, numbers) => {
    const model = await fit({ model: "freezetst", freeze, layers: 4 });
    const [before, after] = [rebuilt(model), rebuilt(model, model.fitted.weights)].map(({ network }) =>
      network.blocks.map(({ name, weights }) => ({
        name,
        bits: weights.map((weight) => read(weight).join()).join(),
      })),
    );
    const expected = numbers.map((number) => `Encoder ${number}`);
    expect(after.filter(({ bits }, i) => bits === before[i].bits).map(({ name }) => name)).toEqual(expected);
    expect(frozenOf(model)).toEqual(expected);
  });

  it("is PatchTST when nothing is frozen", async () => {
    const [free, plain] = [
      await fit({ model: "freezetst", freeze: "none" }),
      await fit({ model: "patchtst" }),
    ];
    expect(free.fitted.weights).toEqual(plain.fitted.weights);
  });

  it("rescales the matrices of frozen blocks, and no others, to spectral norm 1", async () => {
    const { network } = rebuilt(await fit({ model: "freezetst", rescale: true }));
    const normsOf = ({ weights }) =>
      weights
        .filter(({ shape }) => shape[1] > 1)
        .map((weight) => Matrix.from1DArray(weight.shape[1], weight.shape[2], [...read(weight)]))
        .map((matrix) => new SingularValueDecomposition(matrix, { autoTranspose: true }).norm2);
    expect(normsOf(network.blocks[2])).toBeNear(Array(6).fill(1), 1e-5);
    expect(Math.max(...normsOf(network.blocks[1]))).toBeGreaterThan(1.3);
  });

  it("passes gradients back through the echo state layer's scan", async () => {
    const model = await fit({ model: "freezetst", echoState: true, units: 17, patchLength: 8, dropout: 0 });
    expect(frozenOf(model)).toEqual(["Echo state reservoir", "Encoder 2"]);
    expect(wholeGradientError(model)).toBeLessThan(0.03);
  });

  it("refuses a width that the heads cannot share, and names one that they can", async () => {
    await expect(fit({ model: "freezetst", width: 10, heads: 4 })).rejects.toThrow("Use a width of 12");
  });
});

describe("entrope", () => {
  const mapsOf = ({ fitted }) => FORECASTERS.entrope.attention(fitted, trackOf(values), 200);

  it("lets each patch attend to its own points only, as the frozen entropy model cuts them", async () => {
    const model = await fit({ model: "entrope" });
    const window = batchOf(examplesAt(trackOf(values), Int32Array.of(200)), SMALL.lookback).values;
    const { starts } = cutLookback(model.fitted.prepared, window);
    const [{ queries, keys, weights }] = mapsOf(model);
    const seenBy = (patch) => [...Array(keys).keys()].filter((key) => weights[patch * keys + key] > 0);
    const patchesSeen = Array.from({ length: queries }, (_, patch) => seenBy(patch));
    expect(patchesSeen.map(([first]) => first)).toEqual([...starts]);
    expect(patchesSeen.flat()).toEqual([...window.keys()]);
    expect(frozenOf(model)).toEqual(["Entropy model"]);
  }, 60_000);

  it.each([
    [{ patching: "fixed" }, "Entropy model"],
    [{ pooling: "max" }, "Adaptive patch encoder"],
    [{ fusion: false }, "Fusion decoder"],
  ])(
    "with %o it has no %s, and its gradients still hold",
    async (ablation, missing) => {
      const namesOf = ({ fitted }) => fitted.stack.blocks.map(({ name }) => name);
      const [whole, model] = [
        await fit({ model: "entrope" }),
        await fit({ model: "entrope", dropout: 0, ...ablation }),
      ];
      expect(namesOf(whole).filter((name) => !namesOf(model).includes(name))).toEqual([missing]);
      expect(wholeGradientError(model)).toBeLessThan(0.03);
    },
    60_000,
  );

  it("takes its rule and entropy model from a patches cell", async () => {
    const patchCountAt = async (maxLength) => {
      const { result, warnings } = await runKind("forecast", {
        data: { sample: "bursts" },
        patches: { entropyModel: "reservoir", quantile: 0.99, maxLength },
        forecast: { model: "entrope", ...SMALL },
      });
      expect(warnings).toEqual([]);
      return result.shown.attention[0].queries;
    };
    expect(await patchCountAt(3)).toBeGreaterThanOrEqual(10);
    expect(await patchCountAt(24)).toBeLessThanOrEqual(3);
  }, 60_000);
});
