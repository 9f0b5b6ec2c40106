import { expect, test } from "vitest";
import { randomStream } from "../../src/math/random.ts";
import { dense, transformerBlock } from "../../src/nn/layers.ts";
import { squaredError } from "../../src/nn/losses.ts";
import { Network } from "../../src/nn/network.ts";
import { adamW } from "../../src/nn/optimiser.ts";
import { flatten, read, sizeOf, valuesOf } from "../../src/nn/tensor.ts";
import { train } from "../../src/nn/train.ts";
import { unwatched } from "../../src/work/stage.ts";
import reference from "../reference/transformer-block.json";

test("a causal block gives the reference's output and gradients", () => {
  const network = new Network(1);
  const x = network.block("input").weight([1, 5, 8], (_, i) => reference.given.x.flat()[i]);
  const block = network.block("block");
  const apply = transformerBlock(block, { width: 8, heads: 2, hidden: 12, causal: true, bias: false });
  const [, query, key, value, output, , expand, contract] = block.weights;
  const named = Object.entries({ x, query, key, value, output, expand, contract });
  for (const [name, weight] of named) valuesOf(weight).set(reference.given[name].flat());

  expect(network.infer(() => read(apply(x)))).toBeNear(reference.y, 1e-5);
  network.differentiate(() => squaredError(apply(x), new Float32Array(40)));
  for (const [name, { gradient, shape }] of named) {
    expect(network.tape.arena.f32(gradient, sizeOf(shape)), name).toBeNear(reference.gradients[name], 1e-5);
  }
});

test("AdamW follows its equations, with the gradient clipped to length 1", () => {
  const network = new Network(1);
  const weight = network.block("weights").weight([1, 5, 1], (_, i) => i - 1.5);
  const update = adamW(network, 0.1);
  const plain = Array.from(read(weight), (value) => ({ value, mean: 0, square: 0 }));
  for (let step = 1; step <= 20; step++) {
    network.differentiate(() => squaredError(weight, new Float32Array(5)));
    update(0.05);
    const length = Math.hypot(...plain.map(({ value }) => 0.4 * value));
    for (const entry of plain) {
      const gradient = (0.4 * entry.value) / Math.max(1, length);
      entry.mean = 0.9 * entry.mean + 0.1 * gradient;
      entry.square = 0.999 * entry.square + 0.001 * gradient ** 2;
      const direction = entry.mean / (1 - 0.9 ** step) / Math.sqrt(entry.square / (1 - 0.999 ** step));
      entry.value -= 0.05 * (direction + 0.1 * entry.value);
    }
  }
  expect(read(weight)).toBeNear(
    plain.map(({ value }) => value),
    1e-5,
  );
});

/** A frozen block between two trained ones, learning the difference of two inputs. */
function lesson(seed = 1) {
  const network = new Network(seed);
  const embed = dense(network.block("embedding"), 1, 4);
  const mix = transformerBlock(network.block("mixer", { frozen: true }), {
    width: 4,
    heads: 2,
    hidden: 8,
    dropout: 0.02,
  });
  const head = dense(network.block("head"), 12, 1, { gain: 0 });
  const lossOn = (random) => {
    const x = Float32Array.from({ length: 96 }, random.normal);
    const y = Float32Array.from({ length: 32 }, (_, i) => x[3 * i] - x[3 * i + 2]);
    return squaredError(head(flatten(mix(embed(network.input([32, 3, 1], x))))), y);
  };
  const batches = randomStream(seed, "batches");
  const validate = () => network.infer(() => read(lossOn(randomStream(0, "held out")))[0]);
  return {
    network,
    course: { steps: 200, learningRate: 0.03, validateEvery: 10, loss: () => lossOn(batches), validate },
  };
}

test("training learns through a frozen block, and leaves that block unchanged bit for bit", async () => {
  const { network, course } = lesson();
  const before = network.blocks.map((block) => block.weights.map(read));
  const { curves, bestLoss, ending } = await train(network, { ...course, weightDecay: 0.01 }, unwatched);
  expect(ending).toBe("completed");
  expect(bestLoss).toBeLessThan(curves.validation.losses[0] / 10);
  expect(network.blocks[0].weights.map(read)).not.toEqual(before[0]);
  expect(network.blocks[1].weights.map(read)).toEqual(before[1]);
  expect(network.trainableParameters).toBe(8 + 13);
});

test("the same seed gives the same weights, and another seed others", async () => {
  const weightsFor = async (seed) => {
    const { network, course } = lesson(seed);
    await train(network, { ...course, steps: 30 }, unwatched);
    return network.save();
  };
  expect(await weightsFor(1)).toEqual(await weightsFor(1));
  expect(await weightsFor(2)).not.toEqual(await weightsFor(1));
});

test("memory does not grow after the first step", async () => {
  const { network, course } = lesson();
  const sizes = new Set();
  const report = () => sizes.add(`${network.tape.arena.top} of ${network.tape.arena.buffer.byteLength}`);
  await train(network, course, { ...unwatched, report });
  expect(sizes.size).toBe(1);
});

test("finishing early validates once more and keeps the best weights so far", async () => {
  const { network, course } = lesson();
  let calls = 0;
  const checkpoint = async () => (++calls < 25 ? "continue" : "finish");
  const training = await train(network, course, { ...unwatched, checkpoint });
  expect(training).toMatchObject({ ending: "finished", steps: 25 });
  expect(training.curves.validation.steps).toEqual([0, 10, 20, 25]);
  expect(course.validate()).toBe(Math.min(...training.curves.validation.losses));
});

test("training stops when validation has not improved for its patience, and goes back to the best", async () => {
  const { network, course } = lesson();
  const losses = [5, 4, 3, 3.5, 2, 1, 2, 3, 2];
  const seen = [];
  const validate = () => losses[seen.push(network.save()) - 1];
  const training = await train(network, { ...course, validate, patience: 3 }, unwatched);
  expect(training).toMatchObject({ ending: "converged", steps: 80, bestStep: 50, bestLoss: 1 });
  expect(network.save()).toEqual(seen[5]);
});

test.each([1e3, 1e30])("a learning rate of %d ends with advice and usable weights", async (learningRate) => {
  const { network, course } = lesson();
  const training = await train(network, { ...course, learningRate }, unwatched);
  expect(training.ending).toBe("diverged");
  expect(training.advice).toMatch(/diverged at step \d+.*learning rate below/);
  expect(course.validate()).toBe(training.bestLoss);
  expect(training.curves.training.losses.every(Number.isFinite)).toBe(true);
});

test("attention maps hold each query's weights, with none on later tokens in a causal block", () => {
  const network = new Network(1);
  const apply = transformerBlock(network.block("block"), { width: 6, heads: 2, hidden: 4, causal: true });
  const x = Float32Array.from({ length: 60 }, randomStream(1, "x").normal);
  const [map] = network.attentionMaps(() => apply(network.input([2, 5, 6], x)));
  expect(map).toMatchObject({ block: "block", heads: 2, queries: 5, keys: 5 });
  for (let row = 0; row < 10; row++) {
    const seen = map.weights.subarray(row * 5, row * 5 + (row % 5) + 1);
    expect(seen.reduce((a, b) => a + b)).toBeNear(1, 1e-6);
  }
  expect(map.weights.reduce((a, b) => a + b)).toBeNear(10, 1e-6);
});
