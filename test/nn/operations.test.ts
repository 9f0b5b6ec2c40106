import { describe, expect, test } from "vitest";
import { randomStream } from "../../src/math/random.ts";
import {
  activate,
  add,
  dropout,
  linear,
  multiply,
  normalise,
  scale,
  softmax,
  subtract,
} from "../../src/nn/arithmetic.ts";
import { concatenate, gather, maxPool, slice, transpose } from "../../src/nn/arrange.ts";
import { attention, spansOf } from "../../src/nn/attention.ts";
import { crossEntropy, entropies, huber, squaredError } from "../../src/nn/losses.ts";
import { Network } from "../../src/nn/network.ts";
import { read, reshape, sizeOf } from "../../src/nn/tensor.ts";
import { gradientError } from "../support/gradients.ts";

// The plain versions work on nested arrays: item, token, feature.
const range = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const nested = (x) => {
  const [values, [batch, tokens, width]] = [read(x), x.shape];
  return range(batch, (i) => range(tokens, (t) => range(width, (j) => values[(i * tokens + t) * width + j])));
};
const sum = (values) => values.reduce((a, b) => a + b, 0);
const eachToken = (x, change) => x.map((item) => item.map(change));
const eachEntry = (x, change) => eachToken(x, (token) => token.map(change));
const paired = (join) => (a, b) =>
  a.map((item, i) =>
    item.map((token, t) =>
      token.map((value, j) => join(value, b[i % b.length][t % b[0].length][j % b[0][0].length])),
    ),
  );
const plainSoftmax = (scores) => scores.map((score) => Math.exp(score) / sum(scores.map(Math.exp)));
const plainNorm = (token) => {
  const centred = token.map((value) => value - sum(token) / token.length);
  return centred.map((value) => value / Math.sqrt(sum(centred.map((c) => c * c)) / token.length + 1e-5));
};
const plainAttention = (heads, spanOf) => (q, k, v) =>
  q.map((item, i) =>
    item.map((query, t) =>
      query.map((_, j) => {
        const depth = query.length / heads;
        const first = j - (j % depth);
        const [start, end] = spanOf(i, t);
        const score = (key) => sum(range(depth, (d) => query[first + d] * key[first + d])) / Math.sqrt(depth);
        return sum(plainSoftmax(k[i].slice(start, end).map(score)).map((p, s) => p * v[i][start + s][j]));
      }),
    ),
  );

/** "2×5×7 1×1×7" */
const shapesOf = (text) => text.split(" ").map((shape) => shape.split("×").map(Number));
const ragged = (item, query) => [query % 3, (query % 3) + ((query + 2 * item) % 5)];
const raggedSpans = spansOf(12, (i) => ragged(Math.floor(i / 6), i % 6));
const picks = [4, -1, 0, 4, 5, 2];
const pools = [
  [0, 3],
  [3, 5],
  [0, 5],
  [0, 0],
];
const targets = [0.5, NaN, -3, 2, NaN, 0.1];
const classes = [6, -1, 0, 3];
const meanLoss = (penalty) => (x) =>
  sum(x.flat(2).map((value, i) => (Number.isNaN(targets[i]) ? 0 : penalty(Math.abs(value - targets[i]))))) /
  4;
const plainLinear = (x, [w], b) =>
  eachToken(x, (token) =>
    w[0].map((_, j) => sum(token.map((value, i) => value * w[i][j])) + (b?.[0][0][j] ?? 0)),
  );
const activations = {
  gelu: (x) => (x / 2) * (1 + Math.tanh(Math.sqrt(2 / Math.PI) * (x + 0.044715 * x ** 3))),
  relu: (x) => Math.max(0, x),
  tanh: Math.tanh,
  sigmoid: (x) => 1 / (1 + Math.exp(-x)),
};

// No size is a multiple of a vector or a tile, and the linear map spans more than one block of rows.
const cases = [
  ["linear", "3×23×7 1×7×11 1×1×11", linear, plainLinear],
  ["linear with no bias", "1×3×1 1×1×5", linear, plainLinear],
  ...["2×3×7", "1×3×7", "1×1×7", "2×1×7", "2×3×1", "2×1×1", "1×1×1"].flatMap((shape) => [
    [`add ${shape}`, `2×3×7 ${shape}`, add, paired((a, b) => a + b)],
    [`multiply by ${shape}`, `2×3×7 ${shape}`, multiply, paired((a, b) => a * b)],
  ]),
  ["subtract", "2×3×5 1×3×5", subtract, paired((a, b) => a - b)],
  ["a tensor used twice", "2×3×5", (x) => multiply(x, x), (x) => eachEntry(x, (value) => value ** 2)],
  ["scale", "2×3×5", (x) => scale(x, -2, 1), (x) => eachEntry(x, (value) => 1 - 2 * value)],
  ...Object.entries(activations).map(([name, plain]) => [
    name,
    "1×3×7",
    (x) => activate(x, name),
    (x) => eachEntry(x, plain),
  ]),
  ["softmax", "2×3×7", softmax, (x) => eachToken(x, plainSoftmax)],
  ["a bare norm", "2×3×3", normalise, (x) => eachToken(x, plainNorm)],
  [
    "layer norm",
    "2×3×7 1×1×7 1×1×7",
    normalise,
    (x, [[gain]], [[bias]]) => eachToken(x, (token) => plainNorm(token).map((n, j) => n * gain[j] + bias[j])),
  ],
  ["reshape", "2×3×5", (x) => reshape(x, [1, 5, 6]), (x) => x],
  [
    "transpose",
    "2×9×6",
    transpose,
    (x) => x.map((item) => item[0].map((_, j) => item.map((token) => token[j]))),
  ],
  ["slice tokens", "2×5×3", (x) => slice(x, "tokens", 1, 4), (x) => x.map((item) => item.slice(1, 4))],
  ["slice width", "2×3×9", (x) => slice(x, "width", 2, 7), (x) => eachToken(x, (token) => token.slice(2, 7))],
  [
    "join tokens",
    "2×2×3 2×3×3",
    (...parts) => concatenate(parts, "tokens"),
    (a, b) => a.map((item, i) => [item, b[i]]),
  ],
  [
    "join width",
    "2×3×2 2×3×5",
    (...parts) => concatenate(parts, "width"),
    (a, b) => a.map((item, i) => item.map((token, t) => [token, b[i][t]])),
  ],
  [
    "gather",
    "2×3×5",
    (x) => gather(x, picks, [3, 2]),
    (x) => picks.map((row) => x.flat()[row] ?? range(5, () => 0)),
  ],
  [
    "max pooling",
    "2×5×3",
    (x) => maxPool(x, Int32Array.from(pools.flat())),
    (x) =>
      pools.map(([start, end], pool) =>
        range(3, (j) => (end ? Math.max(...x[pool >> 1].slice(start, end).map((token) => token[j])) : 0)),
      ),
  ],
  ...[
    [1, 3],
    [3, 3],
    [2, 8],
    [2, 12],
    [1, 9],
  ].map(([heads, width]) => [
    `attention with ${heads} heads over width ${width}`,
    `2×5×${width} 2×7×${width} 2×7×${width}`,
    (q, k, v) => attention(q, k, v, { heads }),
    plainAttention(heads, () => [0, 7]),
  ]),
  [
    "masked attention, where some queries see nothing",
    "2×6×6 2×7×6 2×7×6",
    (q, k, v) => attention(q, k, v, { heads: 2, spans: raggedSpans }),
    plainAttention(2, ragged),
  ],
  ["squared error with missing targets", "2×1×3", (x) => squaredError(x, targets), meanLoss((e) => e * e)],
  [
    "Huber loss with missing targets",
    "2×1×3",
    (x) => huber(x, targets),
    meanLoss((e) => (e < 1 ? (e * e) / 2 : e - 0.5)),
  ],
  [
    "cross-entropy with a missing class",
    "2×2×7",
    (x) => crossEntropy(x, classes),
    (x) =>
      sum(x.flat().map((token, i) => (classes[i] < 0 ? 0 : -Math.log(plainSoftmax(token)[classes[i]])))) / 3,
  ],
];

describe.each(cases)("%s", (_, shapes, operation, plain) => {
  const prepare = () => {
    const network = new Network(1);
    const block = network.block("inputs");
    const inputs = shapesOf(shapes).map((shape) => block.weight(shape, (random) => random.normal()));
    // Whatever an operation reads past the end of a tensor must not reach its result.
    network.infer(() => network.input([1, 1, 50_000], (into) => into.fill(NaN)));
    for (const { values, shape } of inputs) network.tape.arena.f32(values + 4 * sizeOf(shape), 4).fill(NaN);
    return { network, inputs };
  };

  test("agrees with a plain version", () => {
    const { network, inputs } = prepare();
    expect(network.infer(() => read(operation(...inputs)))).toBeNear(plain(...inputs.map(nested)), 1e-5);
  });

  test("has the gradient that finite differences measure", () => {
    const { network, inputs } = prepare();
    const loss = () => {
      const y = operation(...inputs);
      const random = randomStream(2, "targets");
      return squaredError(y, range(sizeOf(y.shape), random.normal));
    };
    expect(gradientError(network, loss, { step: 0.004, entries: 100 })).toBeLessThan(0.01);
  });
});

test("entropy runs from 0 for a certain token to log n for n equal ones", () => {
  const network = new Network(1);
  const logits = [90, -90, 0, 0, 0, 3, 3, 3, 3, 3];
  expect(network.infer(() => entropies(network.input([1, 2, 5], logits)))).toBeNear([0, Math.log(5)], 1e-5);
});

test("dropout zeroes its share in training, passes gradients through the rest, and is off otherwise", () => {
  const network = new Network(1);
  const x = network.block("input").weight([1, 1, 10_001], 1);
  let dropped;
  network.differentiate(() => {
    const y = dropout(x, 0.2);
    dropped = read(y);
    return squaredError(y, new Float32Array(10_001));
  });
  expect(new Set(dropped)).toEqual(new Set([0, 1.25]));
  expect(sum(dropped) / 10_001).toBeCloseTo(1, 1);
  const gradient = network.tape.arena.f32(x.gradient, 10_001).map((value) => value * 10_001);
  expect(gradient).toBeNear(
    dropped.map((value) => 2 * value * value),
    1e-5,
  );
  expect(network.infer(() => dropout(x, 0.2))).toBe(x);
});

test("shapes that do not fit are named", () => {
  const network = new Network(1);
  const [a, b] = shapesOf("2×3×4 1×2×4").map((shape) => network.input(shape, () => {}));
  expect(() => add(a, b)).toThrow("2 × 3 × 4 and 1 × 2 × 4");
  expect(() => linear(a, b)).toThrow("a linear map");
  expect(() => attention(a, a, a, { heads: 3 })).toThrow("3 heads");
});
