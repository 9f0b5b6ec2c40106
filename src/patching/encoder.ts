import { add, dropout } from "../nn/arithmetic.ts";
import { gather, maxPool } from "../nn/arrange.ts";
import { type Spans, spansOf } from "../nn/attention.ts";
import { dense, layerNorm, multiHeadAttention, positions, transformerBlock } from "../nn/layers.ts";
import type { Block, Network } from "../nn/network.ts";
import { reshape, type Tensor } from "../nn/tensor.ts";
import { VOCABULARY } from "./tokeniser.ts";

export const POOLINGS = { attention: "Maximum, then cross-attention", max: "Maximum alone" };

export interface EncoderSettings {
  width: number;
  heads: number;
  layers: number;
  dropout: number;
  pooling: keyof typeof POOLINGS;
  /** Without the fusion decoder, each point takes the vector of its patch. */
  fusion: boolean;
}

/** The paper's sizes for ETTh1 (table 9). */
export const DEFAULT_ENCODER: EncoderSettings = {
  width: 8,
  heads: 2,
  layers: 1,
  dropout: 0.1,
  pooling: "attention",
  fusion: true,
};

export interface CutWindow {
  tokens: Int16Array;
  /** Where each patch starts, from 0. */
  starts: ArrayLike<number>;
}

/** From values, batch × 1 × length, and their cuts to a vector for each point, batch × length × width. */
export type Encoder = (values: Tensor, windows: CutWindow[]) => Tensor;

/**
 * EntroPE between its patcher and its head (Abeywickrama et al., sections 3.5 and 3.6). Windows have different
 * numbers of patches. The padding is masked everywhere, so no result depends on the rest of its batch.
 */
export function entropeEncoder(network: Network, length: number, settings: EncoderSettings): Encoder {
  const { width, heads, layers, dropout: rate } = settings;
  const embed = pointEmbedding(network.block("Point embedding"), length, width);
  const refine =
    settings.pooling === "attention"
      ? crossAttention(network.block("Adaptive patch encoder"), settings)
      : undefined;
  const blocks = Array.from({ length: layers }, (_, i) =>
    transformerBlock(network.block(`Global transformer ${i + 1}`), {
      width,
      heads,
      hidden: 4 * width,
      dropout: rate,
    }),
  );
  const fuse = settings.fusion ? crossAttention(network.block("Fusion decoder"), settings) : undefined;

  return (values, windows) => {
    const layout = layoutOf(windows, length);
    const points = dropout(embed(values, windows), rate);
    const pooled = maxPool(points, layout.pointsOfPatch);
    const local = refine ? refine(pooled, points, layout.pointsOfPatch) : pooled;
    const global = blocks.reduce((patches, block) => block(patches, layout.patchesSeenByPatch), local);
    return fuse
      ? fuse(points, global, layout.patchesSeenByPoint)
      : gather(global, layout.patchOfPoint, [windows.length, length]);
  };
}

/** A vector for the token, plus a linear map of the value itself, plus one for the position. */
function pointEmbedding(block: Block, length: number, width: number): Encoder {
  const table = block.weight([1, VOCABULARY, width], 0);
  const project = dense(block, 1, width);
  const place = positions(block, length, width);
  return (values, windows) => {
    const tokens = new Int32Array(windows.length * length);
    windows.forEach((window, i) => tokens.set(window.tokens, i * length));
    const projected = project(reshape(values, [windows.length, length, 1]));
    return place(add(projected, gather(table, tokens, [windows.length, length])));
  };
}

function crossAttention(
  block: Block,
  settings: EncoderSettings,
): (x: Tensor, source: Tensor, spans: Spans) => Tensor {
  const [normQueries, normSource] = [layerNorm(block, settings.width), layerNorm(block, settings.width)];
  const attend = multiHeadAttention(block, settings);
  return (x, source, spans) =>
    add(x, dropout(attend(normQueries(x), normSource(source), spans), settings.dropout));
}

interface Layout {
  pointsOfPatch: Spans;
  patchesSeenByPatch: Spans;
  patchesSeenByPoint: Spans;
  /** Counted through the whole batch. */
  patchOfPoint: Int32Array;
}

/** Every window gets as many patches as the most finely cut one. Those it does not need are empty. */
function layoutOf(windows: CutWindow[], length: number): Layout {
  const most = windows.reduce((count, { starts }) => Math.max(count, starts.length), 1);
  const patchOfPoint = new Int32Array(windows.length * length);
  const pointsOfPatch = new Int32Array(2 * windows.length * most);
  windows.forEach(({ starts }, item) => {
    for (let patch = 0; patch < starts.length; patch++) {
      const [start, end] = [starts[patch], starts[patch + 1] ?? length];
      pointsOfPatch.set([start, end], 2 * (item * most + patch));
      patchOfPoint.fill(item * most + patch, item * length + start, item * length + end);
    }
  });
  const ownPatches = (queries: number): Spans =>
    spansOf(windows.length * queries, (i) => [0, windows[Math.floor(i / queries)].starts.length]);
  return {
    pointsOfPatch,
    patchesSeenByPatch: ownPatches(most),
    patchesSeenByPoint: ownPatches(length),
    patchOfPoint,
  };
}
