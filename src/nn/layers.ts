// A layer makes its weights in a block, and returns the function that applies them.

import { InputError } from "../work/errors.ts";
import { activate, add, dropout, linear, normalise } from "./arithmetic.ts";
import { attention, spansOf, type Spans } from "./attention.ts";
import type { Block } from "./network.ts";
import type { Tensor } from "./tensor.ts";

export type Layer = (x: Tensor) => Tensor;

/** Glorot's uniform start, times `gain`. With a gain of 0 the layer begins by adding nothing. */
export function dense(block: Block, inputs: number, outputs: number, { gain = 1, bias = true } = {}): Layer {
  const limit = gain * Math.sqrt(6 / (inputs + outputs));
  const weight = block.weight(
    [1, inputs, outputs],
    gain === 0 ? 0 : (random) => random.uniform(-limit, limit),
  );
  const offset = bias ? block.weight([1, 1, outputs], 0) : undefined;
  return (x) => linear(x, weight, offset);
}

export function layerNorm(block: Block, width: number, { bias = true } = {}): Layer {
  const gain = block.weight([1, 1, width], 1);
  const offset = bias ? block.weight([1, 1, width], 0) : undefined;
  return (x) => normalise(x, gain, offset);
}

/** Adds a learned vector to each position. */
export function positions(block: Block, tokens: number, width: number): Layer {
  const table = block.weight([1, tokens, width], (random) => random.uniform(-0.02, 0.02));
  return (x) => add(x, table);
}

export interface FeedForwardOptions {
  width: number;
  hidden: number;
  outputs?: number;
  /** Of the second map's start. */
  gain?: number;
  bias?: boolean;
}

export function feedForward(block: Block, options: FeedForwardOptions): Layer {
  const { width, hidden, outputs = width, gain, bias } = options;
  const expand = dense(block, width, hidden, { bias });
  const contract = dense(block, hidden, outputs, { gain, bias });
  return (x) => contract(activate(expand(x), "gelu"));
}

export interface AttentionOptions {
  width: number;
  heads: number;
  /** Of the tokens that give keys and values. */
  sourceWidth?: number;
  /** Of the output projection's start. */
  gain?: number;
  causal?: boolean;
  bias?: boolean;
}

/** Self-attention, or cross-attention when given a `source` of keys and values. */
export function multiHeadAttention(
  block: Block,
  { width, heads, sourceWidth = width, gain, causal, bias }: AttentionOptions,
): (x: Tensor, source?: Tensor, spans?: Spans) => Tensor {
  if (width % heads !== 0) {
    throw new InputError(
      `A width of ${width} cannot be shared evenly among ${heads} heads. Use a width of ${heads * Math.ceil(width / heads)}.`,
    );
  }
  const query = dense(block, width, width, { bias });
  // A bias on the keys would shift all of a query's scores alike, which the softmax ignores.
  const key = dense(block, sourceWidth, width, { bias: false });
  const value = dense(block, sourceWidth, width, { bias });
  const output = dense(block, width, width, { gain, bias });
  return (x, source = x, spans = causal ? spansOf(x.shape[1], (token) => [0, token + 1]) : undefined) =>
    output(attention(query(x), key(source), value(source), { heads, spans, block: block.name }));
}

export interface TransformerOptions {
  width: number;
  heads: number;
  hidden: number;
  dropout?: number;
  /** Scales what each branch adds at the start. */
  gain?: number;
  causal?: boolean;
  bias?: boolean;
}

/** Pre-norm: x + attention(norm x), then x + feedForward(norm x). */
export function transformerBlock(
  block: Block,
  options: TransformerOptions,
): (x: Tensor, spans?: Spans) => Tensor {
  const { width, dropout: rate = 0 } = options;
  const beforeAttention = layerNorm(block, width, options);
  const attend = multiHeadAttention(block, options);
  const beforeMixing = layerNorm(block, width, options);
  const mix = feedForward(block, options);
  return (x, spans) => {
    const normal = beforeAttention(x);
    const attended = add(x, dropout(attend(normal, normal, spans), rate));
    return add(attended, dropout(mix(beforeMixing(attended)), rate));
  };
}
