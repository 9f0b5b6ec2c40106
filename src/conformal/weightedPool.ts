import { Arena } from "../math/simd.ts";
import { countBelow } from "../math/statistics.ts";
import { requireMemory } from "../work/errors.ts";
import { type BandSettings, type Belief, observedRows, type Targets } from "./method.ts";
import type { Keys } from "./similarity.ts";

/** Targets weighed at a time: one matrix product and one sorted order serve them all. */
const BLOCK = 32;
/** Single-precision sums resolve no finer level. */
const LEAST_LEVEL = 1e-6;

const SPARE_BYTES = 2 ** 25;

/** Fresh WebAssembly memory costs a fifth of a short run, so the last run's is used again. */
let spare: Arena | undefined;

export interface Pool extends Pick<BandSettings, "window" | "decay" | "decayRate"> {
  /** One a row; NaN is left out. */
  scores: Float64Array;
  horizon: number;
  /** Without them, only age counts. */
  keys?: Keys;
}

/** The weighted distribution of past scores for one target. Valid until another is asked for. */
export interface Weighted extends Pick<Belief, "effectiveSize" | "evidence"> {
  /** The least score with at least this share of the weight at or below it. */
  quantile(level: number): number;
  /** The sum of the weights. With exponential decay and no keys, the newest has weight 1. */
  total: number;
}

/**
 * For target t, the pool is the last `window` scores s ≤ t − horizon. Score s is paired with the key of row
 * s − horizon and weighed against the query of row t − horizon. Memory does not grow with the series.
 */
export function* weightedPools(pool: Pool, targets: Targets): Generator<Weighted> {
  const arena = spare ?? new Arena();
  const top = arena.top;
  spare = undefined;
  try {
    yield* weighIn(arena, pool, targets);
  } finally {
    arena.top = top;
    if (arena.buffer.byteLength <= SPARE_BYTES) spare = arena;
  }
}

function* weighIn(arena: Arena, pool: Pool, { from, to }: Targets): Generator<Weighted> {
  const { scores, horizon, keys } = pool;
  // Members are numbered in time order. Member m is row rows[m].
  const rows = observedRows(scores, keys ? horizon : 0);
  const window = Math.min(pool.window, rows.length);
  const newestFor = (target: number): number => countBelow(rows, target - horizon + 1) - 1;
  const oldestFor = (target: number): number => Math.max(0, newestFor(target) - window + 1);

  const sumsAt = arena.allocate((window + BLOCK) * BLOCK * 4);
  const orderAt = arena.allocate((window + BLOCK) * 4);
  const [oldestAt, newestAt, squaresAt] = [0, 1, 2].map(() => arena.allocate(BLOCK * 4));
  const scorer = keys && keyScorer(arena, keys, rows, horizon, window);
  const sums = arena.f32(sumsAt, (window + BLOCK) * BLOCK);
  const [oldest, newest, squares] = [oldestAt, newestAt, squaresAt].map((at) => arena.f32(at, BLOCK));
  const order = arena.i32(orderAt, window + BLOCK);
  const sortedBetween = slidingOrder(
    new Float64Array(rows).map((row) => scores[row]),
    window + BLOCK,
  );
  const logDecay = pool.decay === "exponential" ? Math.log(pool.decayRate) : 0;
  const ramp = Number(pool.decay === "ramp");

  for (let start = from; start < to; start += BLOCK) {
    const targets = Math.min(BLOCK, to - start);
    const first = oldestFor(start);
    const count = newestFor(start + targets - 1) + 1 - first;
    for (let q = 0; q < BLOCK; q++) {
      oldest[q] = oldestFor(start + Math.min(q, targets - 1)) - first;
      newest[q] = newestFor(start + Math.min(q, targets - 1)) - first;
    }
    const members = sortedBetween(first, first + count);
    for (let i = 0; i < count; i++) order[i] = members[i] - first;
    if (scorer) scorer(start, targets, first, count, sumsAt);
    else sums.fill(0);
    const { accumulateWeights } = arena.routines;
    accumulateWeights(sumsAt, count, BLOCK, orderAt, oldestAt, newestAt, logDecay, ramp, squaresAt);

    for (let q = 0; q < targets; q++) {
      const total = sums[order[count - 1] * BLOCK + q];
      yield {
        total,
        effectiveSize: total ** 2 / squares[q],
        quantile(level) {
          const wanted = total * Math.max(LEAST_LEVEL, Math.min(1 - LEAST_LEVEL, level));
          let low = 0;
          for (let high = count - 1; low < high;) {
            const middle = (low + high) >> 1;
            if (sums[order[middle] * BLOCK + q] < wanted) low = middle + 1;
            else high = middle;
          }
          return scores[rows[members[low]]];
        },
        evidence() {
          const weights = new Float64Array(count);
          for (let i = 0, before = 0; i < count; before = sums[order[i++] * BLOCK + q])
            weights[order[i]] = (sums[order[i] * BLOCK + q] - before) / total;
          return {
            rows: rows.slice(first + oldest[q], first + newest[q] + 1),
            weights: weights.slice(oldest[q], newest[q] + 1),
          };
        },
      };
    }
  }
}

/** Writes, at `into`, the log weights of `count` members from `first` on, for the targets from `start` on. */
type Scorer = (start: number, targets: number, first: number, count: number, into: number) => void;

/** Reads the keys once, in order, keeping only those that a pool can still hold. */
function keyScorer(arena: Arena, keys: Keys, rows: Int32Array, horizon: number, window: number): Scorer {
  const { width } = keys;
  // A key is read `horizon` rows before its score is known.
  const kept = Math.min(rows.length, window + BLOCK + horizon);
  const capacity = Math.min(rows.length, 2 * kept);
  requireMemory(capacity * width * 4, "Lower the window or the number of units.");
  const storedAt = arena.allocate(capacity * width * 4);
  const queriesAt = arena.allocate(width * BLOCK * 4);
  const stored = arena.f32(storedAt, capacity * width);
  const queries = arena.f32(queriesAt, width * BLOCK).fill(0);
  let row = 0;
  let base = 0;
  let next = 0;
  return (start, targets, first, count, into) => {
    for (; row < start + targets - horizon; row++) {
      const { key, query } = keys.rows.next().value;
      if (rows[next] === row + horizon) {
        if (next - base === capacity) {
          stored.copyWithin(0, (capacity - kept) * width);
          base += capacity - kept;
        }
        stored.set(key, (next++ - base) * width);
      }
      const q = row + horizon - start;
      if (q >= 0) for (let j = 0; j < width; j++) queries[j * BLOCK + q] = query[j];
    }
    const firstAt = storedAt + (first - base) * width * 4;
    arena.routines.multiplyF32(firstAt, width, 1, queriesAt, BLOCK, into, BLOCK, count, width, BLOCK, false);
  };
}

/** The indices from `start` up to `end` by rising value, for a range that only moves forward. */
function slidingOrder(values: Float64Array, longest: number): (start: number, end: number) => Int32Array {
  const order = new Int32Array(longest);
  let [count, reached] = [0, 0];
  return (start, end) => {
    const from = Math.max(start, reached);
    const fresh = new Int32Array(end - from).map((_, i) => from + i);
    fresh.sort((a, b) => values[a] - values[b] || a - b);
    count = merge(order, keepFrom(order, count, start), fresh, values);
    reached = end;
    return order;
  };
}

/** Drops the entries below `least` among the first `count`, and returns how many are left. */
function keepFrom(order: Int32Array, count: number, least: number): number {
  let kept = 0;
  for (let i = 0; i < count; i++) if (order[i] >= least) order[kept++] = order[i];
  return kept;
}

/** Inserts the sorted `fresh` among the first `count`, from the back, and returns the new count. */
function merge(order: Int32Array, count: number, fresh: Int32Array, values: Float64Array): number {
  for (let k = fresh.length - 1, end = count; k >= 0; k--) {
    let place = 0;
    for (let high = end; place < high;) {
      const middle = (place + high) >> 1;
      if (values[order[middle]] <= values[fresh[k]]) place = middle + 1;
      else high = middle;
    }
    order.copyWithin(place + k + 1, place, end);
    order[place + k] = fresh[k];
    end = place;
  }
  return count + fresh.length;
}
