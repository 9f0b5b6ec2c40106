import type { Matrix } from "../math/matrix.ts";
import { add, linear, softmax } from "../nn/arithmetic.ts";
import { gather, transpose } from "../nn/arrange.ts";
import { layerNorm, transformerBlock } from "../nn/layers.ts";
import { entropies } from "../nn/losses.ts";
import { type Initialiser, Network } from "../nn/network.ts";
import { read, type Tensor } from "../nn/tensor.ts";
import type { Training } from "../nn/train.ts";
import { NO_TOKEN, VOCABULARY } from "./tokeniser.ts";

// EntroPE's table 8.
export const LONGEST_CONTEXT = 96;
const LAYERS = 2;
const WIDTH = 16;
const BLOCK = { width: WIDTH, heads: 4, hidden: 4 * WIDTH, causal: true, bias: false };

/**
 * Tokens are bins in order, so their vectors are interpolated between this many learned ones. With a free
 * vector for each bin, the model learns a few thousand points by heart before it learns their shape.
 */
const KNOTS = 33;
export const BETWEEN_KNOTS = Float32Array.from({ length: VOCABULARY * KNOTS }, (_, index) => {
  const position = (Math.floor(index / KNOTS) * (KNOTS - 1)) / (VOCABULARY - 1);
  return Math.max(0, 1 - Math.abs(position - (index % KNOTS)));
});

/** Windows in one pass: few enough that their logits stay in cache. */
const READING_BATCH = 4;

/** A trained causal transformer that gives a distribution over the next token. */
export interface EntropyTransformer {
  /** How many tokens it reads at a time. */
  context: number;
  weights: Float32Array;
  training: Training;
}

/** What the model expected of the points from `start` on, each given the points before it. */
export interface Expectation {
  start: number;
  /** In nats. */
  entropy: Float32Array;
  /** points × tokens */
  probabilities: Matrix<Float32Array>;
}

/** The entropy of each point given those before it. That of point 0 is missing. */
export function transformerEntropy(model: EntropyTransformer, tokens: Int16Array): Float64Array {
  const entropy = new Float64Array(tokens.length).fill(NaN);
  for (const { start, values } of slide(model, tokens, 1, tokens.length, (logits) => [entropies(logits)])) {
    entropy.set(values[0], start);
  }
  return entropy;
}

/** Points `start` up to `end`, a few dozen at a time, so that the caller can await its checkpoint. */
export function* expectations(
  model: EntropyTransformer,
  tokens: Int16Array,
  start = 1,
  end = tokens.length,
): Generator<Expectation> {
  const readOut = (logits: Tensor): Float32Array[] => [entropies(logits), read(softmax(logits))];
  for (const piece of slide(model, tokens, Math.max(1, start), end, readOut)) {
    const [entropy, data] = piece.values;
    yield { start: piece.start, entropy, probabilities: { rows: entropy.length, columns: VOCABULARY, data } };
  }
}

/** Makes the layers. The result maps windows of `context` tokens, end to end, to each next token's logits. */
export function nextTokenModel(network: Network, context: number): (tokens: Int16Array) => Tensor {
  const embedding = network.block("Embedding");
  const knots = embedding.weight([1, KNOTS, WIDTH], waves(0.3, Math.PI / (KNOTS - 1), 1.5));
  const places = embedding.weight([1, context, WIDTH], waves(0.2, 1.5, 0.6));
  const blocks = Array.from({ length: LAYERS }, (_, i) =>
    transformerBlock(network.block(`Block ${i + 1}`), BLOCK),
  );
  const norm = layerNorm(network.block("Output"), WIDTH, BLOCK);
  return (tokens) => {
    const table = linear(network.input([1, VOCABULARY, KNOTS], BETWEEN_KNOTS), knots);
    const embedded = add(gather(table, tokens, [tokens.length / context, context]), places);
    return linear(norm(blocks.reduce((x, block) => block(x), embedded)), transpose(table));
  };
}

/** Sines and cosines down the rows, each pair `ratio` times as fast as the last, so that neighbours start alike. */
function waves(height: number, frequency: number, ratio: number): Initialiser {
  return (_, index) => {
    const feature = index % WIDTH;
    const angle = Math.floor(index / WIDTH) * frequency * ratio ** (feature >> 1);
    return height * (feature % 2 ? Math.sin(angle) : Math.cos(angle));
  };
}

/** The `context` tokens from each start, end to end. Past the end of a sequence they are missing. */
export function windowsOf(places: { tokens: Int16Array; start: number }[], context: number): Int16Array {
  const windows = new Int16Array(places.length * context).fill(NO_TOKEN);
  places.forEach(({ tokens, start }, i) => windows.set(tokens.subarray(start, start + context), i * context));
  return windows;
}

/**
 * Windows start every half context. Each point is answered by the earliest window that reaches it, so it has
 * half a context of history or more, and the same answer whatever range is asked for.
 */
function* slide(
  model: EntropyTransformer,
  tokens: Int16Array,
  from: number,
  end: number,
  readOut: (logits: Tensor) => Float32Array[],
): Generator<{ start: number; values: Float32Array[] }> {
  const { context } = model;
  const { network, logitsOf } = restored(model);
  const stride = Math.ceil(context / 2);
  while (from < end) {
    const places: { tokens: Int16Array; start: number; from: number; to: number }[] = [];
    while (from < end && places.length < READING_BATCH) {
      const start = Math.max(0, Math.ceil((from - context) / stride)) * stride;
      places.push({ tokens, start, from, to: (from = Math.min(end, start + context + 1)) });
    }
    const outputs = network.infer(() => readOut(logitsOf(windowsOf(places, context))));
    for (const [i, place] of places.entries()) {
      const offset = i * context - place.start - 1;
      const values = outputs.map((output) => {
        const width = output.length / (places.length * context);
        return output.subarray((offset + place.from) * width, (offset + place.to) * width);
      });
      yield { start: place.from, values };
    }
  }
}

interface Restored {
  network: Network;
  logitsOf(tokens: Int16Array): Tensor;
}

const networks = new WeakMap<Float32Array, Restored>();

function restored({ context, weights }: EntropyTransformer): Restored {
  if (!networks.has(weights)) {
    const network = new Network(0);
    networks.set(weights, { network, logitsOf: nextTokenModel(network, context) });
    network.load(weights);
  }
  return networks.get(weights)!;
}
