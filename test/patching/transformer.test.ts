import { beforeAll, expect, test } from "vitest";
import { randomStream } from "../../src/math/random.ts";
import { mean, quantile } from "../../src/math/statistics.ts";
import { crossEntropy } from "../../src/nn/losses.ts";
import { Network } from "../../src/nn/network.ts";
import { fitTokeniser, NO_TOKEN, tokenise } from "../../src/patching/tokeniser.ts";
import { expectations, nextTokenModel, transformerEntropy } from "../../src/patching/transformer.ts";
import { fitEntropyTransformer } from "../../src/patching/transformerTraining.ts";
import { unwatched } from "../../src/work/stage.ts";
import { gradientError } from "../support/gradients.ts";

const inBurst = (t) => Math.floor(t / 40) % 4 === 3;
const noise = randomStream(1, "noise");
const values = Float64Array.from(
  { length: 6000 },
  (_, t) => Math.sin(t / 5) + (inBurst(t) ? 0.6 : 0.03) * noise.normal(),
);
const tokens = tokenise(values, fitTokeniser(values.subarray(0, 4000)));
const fit = (sequences, steps, seed = 1) => fitEntropyTransformer({ sequences, steps, seed }, unwatched);

let model;
beforeAll(async () => {
  model = await fit([tokens.subarray(0, 4000)], 300);
}, 60_000);

test("held-out bursts of noise are a nat above the rest, and hold 80% of the top tenth", () => {
  const entropy = transformerEntropy(model, tokens).subarray(4000);
  const meanWhere = (wanted) => mean(entropy.filter((_, i) => inBurst(4000 + i) === wanted));
  expect(meanWhere(true) - meanWhere(false)).toBeGreaterThan(1);
  const threshold = quantile(entropy, 0.9);
  const top = Array.from(entropy.keys()).filter((i) => entropy[i] > threshold);
  expect(top.filter((i) => inBurst(4000 + i)).length / top.length).toBeGreaterThan(0.8);
});

test.each([1, 96, 97, 145, 300])("the entropy of point %d reads the point before it, and none later", (t) => {
  const entropy = transformerEntropy(model, tokens.slice(0, 400));
  const changed = transformerEntropy(model, tokens.slice(0, 400).fill(3, t));
  expect(entropy[0]).toBeNaN();
  expect(changed.subarray(0, t + 1)).toEqual(entropy.subarray(0, t + 1));
  expect(changed[t + 1]).not.toBe(entropy[t + 1]);
});

test("any range gives the distributions behind the whole series' entropy", () => {
  const whole = transformerEntropy(model, tokens.subarray(0, 700));
  let next = 130;
  for (const { start, entropy, probabilities } of expectations(model, tokens, 130, 620)) {
    expect(start).toBe(next);
    next += entropy.length;
    expect(entropy).toBeNear(whole.subarray(start, next), 0);
    const last = probabilities.data.subarray(-256);
    expect(last.reduce((sum, p) => sum - (p && p * Math.log(p)), 0)).toBeNear(entropy.at(-1), 1e-4);
  }
  expect(next).toBe(620);
});

test.each([
  ["two points", [[5, 9]]],
  ["a constant", [Array(30).fill(128)]],
  ["nothing but gaps", [Array(30).fill(NO_TOKEN)]],
  ["short series of unequal lengths", Array.from({ length: 20 }, (_, i) => tokens.slice(10 * i, 11 * i))],
])("training on %s gives finite entropies", async (_, sequences) => {
  const small = await fit(
    sequences.map((some) => Int16Array.from(some)),
    5,
  );
  const entropy = transformerEntropy(small, Int16Array.of(1, NO_TOKEN, 200, 7, 7));
  expect(entropy.subarray(1).every((value) => value > 0 && value <= Math.log(256))).toBe(true);
});

test("a single point is refused with what is needed", async () => {
  await expect(fit([Int16Array.of(4)], 5)).rejects.toThrow("needs 2 training points");
});

test("the whole model, with its tied output, has the gradient that finite differences measure", () => {
  const network = new Network(1);
  const logitsOf = nextTokenModel(network, 5);
  const loss = () => crossEntropy(logitsOf(tokens.subarray(0, 10)), tokens.subarray(1, 11));
  expect(gradientError(network, loss)).toBeLessThan(0.02);
});
