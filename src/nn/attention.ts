import { gradientOf, record, shapeError, sizeOf, type Tensor } from "./tensor.ts";

/**
 * Which keys each query may see: a start and an end for every query, item after item. One item's worth
 * serves the whole batch. A query that sees nothing gives zeros.
 */
export type Spans = Int32Array;

/** What the first item of a batch attended to. */
export interface AttentionMap {
  block: string;
  heads: number;
  queries: number;
  keys: number;
  /** heads × queries × keys */
  weights: Float32Array;
}

/** softmax(q kᵀ / √depth) v for each head, the heads lying side by side along the width. */
export function attention(
  q: Tensor,
  k: Tensor,
  v: Tensor,
  { heads, spans, block = "" }: { heads: number; spans?: Spans; block?: string },
): Tensor {
  const { tape } = q;
  const [batch, queries, width] = q.shape;
  const keys = k.shape[1];
  if (width % heads !== 0 || [k, v].some(({ shape }) => shape.join() !== [batch, keys, width].join())) {
    throw shapeError(`attention with ${heads} heads`, q.shape, k.shape, v.shape);
  }
  spans ??= spansOf(queries, () => [0, keys]);
  const depth = width / heads;
  const sizes = [queries, keys, depth, width] as const;
  const storedSpans = tape.arena.putI32(spans);
  const spanBytes = spans.length > 2 * queries ? 8 * queries : 0;
  const headSize = Math.ceil(queries / 4) * 4 * keys;
  const weights = tape.allocate(batch * heads * headSize);
  const y = tape.zeros(sizeOf(q.shape));

  /** Visits each head of each item with its byte offsets among queries and keys, its spans and its weights. */
  const eachHead = (visit: (query: number, key: number, seen: number, own: number) => void): void => {
    for (let item = 0; item < batch; item++) {
      for (let head = 0; head < heads; head++) {
        const query = (item * queries * width + head * depth) * 4;
        const key = (item * keys * width + head * depth) * 4;
        visit(query, key, storedSpans + item * spanBytes, weights + (item * heads + head) * headSize * 4);
      }
    }
  };
  const { attentionForward, attentionBackward } = tape.routines;
  eachHead((query, key, seen, own) =>
    attentionForward(q.values + query, k.values + key, v.values + key, seen, y + query, own, ...sizes),
  );
  tape.attentionMaps?.push(
    unpack(tape.arena.f32(weights, heads * headSize), spans, { block, heads, queries, keys }),
  );

  return record([q, k, v], q.shape, y, (dy) => {
    const [dq, dk, dv] = [q, k, v].map(gradientOf);
    const room = tape.allocate(4 * keys * (1 + 8 * Math.ceil(depth / 4)));
    eachHead((query, key, seen, own) => {
      const inputs = [q.values + query, k.values + key, v.values + key, seen, own] as const;
      attentionBackward(
        ...inputs,
        dy + query,
        dq && dq + query,
        dk && dk + key,
        dv && dv + key,
        room,
        ...sizes,
      );
    });
  });
}

export function spansOf(count: number, spanAt: (index: number) => readonly [number, number]): Spans {
  const spans = new Int32Array(2 * count);
  for (let i = 0; i < count; i++) [spans[2 * i], spans[2 * i + 1]] = spanAt(i);
  return spans;
}

/** The routines keep four queries side by side for each key, and write nothing outside their spans. */
function unpack(packed: Float32Array, spans: Spans, map: Omit<AttentionMap, "weights">): AttentionMap {
  const { heads, queries, keys } = map;
  const weights = new Float32Array(heads * queries * keys);
  for (let head = 0; head < heads; head++) {
    for (let query = 0; query < queries; query++) {
      const lane = (head * packed.length) / heads + (query - (query % 4)) * keys + (query % 4);
      for (let key = spans[2 * query]; key < spans[2 * query + 1]; key++) {
        weights[(head * queries + query) * keys + key] = packed[lane + 4 * key];
      }
    }
  }
  return { ...map, weights };
}
