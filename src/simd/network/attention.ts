// Scaled dot-product attention for one item and one head.
//
// Heads are narrow, often 4 wide, so the lanes hold four queries (a "group") and not four features. The
// softmax then needs no sums across lanes, and a group's features stay in registers while the keys go by.
// Query i sees keys `spans[2i]` up to `spans[2i + 1]`, which expresses causal, padding and in-patch masks.
// Rows of q, k, v and y are `stride` apart. `weights` is groups × keys vectors.
// The hot loops test at their end: only then does V8 keep their constants and offsets out of them.

import { addAt, firstLanes, plusProduct, softmaxWeight, sumEach } from "./lanes";

// The current group: each lane's span, and the span that covers them all.
const starts = memory.data(16, 16);
const ends = memory.data(16, 16);
let firstKey = 0;
let endKey = 0;
/** Four features of the current group, a vector each. */
const tile = memory.data(64, 16);

export function attentionForward(
  q: usize,
  k: usize,
  v: usize,
  spans: usize,
  y: usize,
  weights: usize,
  queries: i32,
  keys: i32,
  depth: i32,
  stride: i32,
): void {
  const scale: f32 = 1 / Mathf.sqrt(<f32>depth);
  const rowBytes = stride * 4;
  for (let query = 0; query < queries; query += 4, weights += keys * 16) {
    const size = min(4, queries - query);
    enterGroup(spans + query * 8, size);
    for (let d = 0; d < depth; d += 4) {
      loadTile(q + query * rowBytes + d * 4, rowBytes, size, depth - d, scale);
      scoreKeys(k + d * 4, rowBytes, depth - d, weights, d > 0);
    }
    softmaxOverKeys(weights);
    for (let d = 0; d < depth; d += 4) {
      mixKeys(weights, v + d * 4, rowBytes, y + query * rowBytes + d * 4, size, depth - d, 1);
    }
  }
}

/** `room` holds keys × (1 + 2 · depth) vectors, with the depth rounded up to a multiple of four. */
export function attentionBackward(
  q: usize,
  k: usize,
  v: usize,
  spans: usize,
  weights: usize,
  dy: usize,
  dq: usize,
  dk: usize,
  dv: usize,
  room: usize,
  queries: i32,
  keys: i32,
  depth: i32,
  stride: i32,
): void {
  const scale: f32 = 1 / Mathf.sqrt(<f32>depth);
  const rowBytes = stride * 4;
  // The gradients of keys and values gather lane by lane, and are summed across lanes once, at the end.
  const laneBytes = keys * ((depth + 3) & ~3) * 16;
  const keyLanes = room;
  const valueLanes = room + laneBytes;
  const dScores = valueLanes + laneBytes;
  memory.fill(room, 0, 2 * laneBytes);
  for (let query = 0; query < queries; query += 4, weights += keys * 16) {
    const size = min(4, queries - query);
    const row = query * rowBytes;
    enterGroup(spans + query * 8, size);
    for (let d = 0; d < depth; d += 4) {
      loadTile(dy + row + d * 4, rowBytes, size, depth - d, 1);
      scoreKeys(v + d * 4, rowBytes, depth - d, dScores, d > 0);
      spreadOverKeys(weights, valueLanes + d * keys * 16);
    }
    softmaxBackwardOverKeys(weights, dScores);
    for (let d = 0; d < depth; d += 4) {
      if (dq) mixKeys(dScores, k + d * 4, rowBytes, dq + row + d * 4, size, depth - d, scale);
      loadTile(q + row + d * 4, rowBytes, size, depth - d, scale);
      spreadOverKeys(dScores, keyLanes + d * keys * 16);
    }
  }
  if (dk) addLaneSums(keyLanes, dk, rowBytes, keys, depth);
  if (dv) addLaneSums(valueLanes, dv, rowBytes, keys, depth);
}

function enterGroup(spans: usize, size: i32): void {
  firstKey = i32.MAX_VALUE;
  endKey = 0;
  for (let lane = 0; lane < 4; lane++) {
    const start = lane < size ? load<i32>(spans + lane * 8) : 0;
    const end = lane < size ? load<i32>(spans + lane * 8, 4) : 0;
    store<i32>(starts + lane * 4, start);
    store<i32>(ends + lane * 4, end);
    if (end <= start) continue;
    firstKey = min(firstKey, start);
    endKey = max(endKey, end);
  }
  if (endKey > 0) return;
  // A group that sees nothing takes one masked key, since the loops over keys run at least once.
  firstKey = 0;
  endKey = 1;
}

/** Transposes up to 4 rows × 4 features into the tile, with zeros for the rest. */
function loadTile(from: usize, rowBytes: i32, size: i32, features: i32, scale: f32): void {
  const live = firstLanes(size);
  const last = size - 1;
  for (let d = 0; d < 4; d++, from += 4) {
    let lanes = v128.load32_splat(from);
    lanes = v128.load32_lane(from + min(1, last) * rowBytes, lanes, 1);
    lanes = v128.load32_lane(from + min(2, last) * rowBytes, lanes, 2);
    lanes = v128.load32_lane(from + last * rowBytes, lanes, 3);
    lanes = v128.and(f32x4.mul(lanes, f32x4.splat(scale)), live);
    v128.store(tile + d * 16, d < features ? lanes : f32x4.splat(0));
  }
}

/** scores[key] (+)= tile · rows[key] */
function scoreKeys(rows: usize, rowBytes: i32, features: i32, scores: usize, accumulate: bool): void {
  const a = v128.load(tile),
    b = v128.load(tile, 16),
    c = v128.load(tile, 32),
    d = v128.load(tile, 48);
  // Past the head's last feature the tile is zero, but memory may hold NaN, so the first is read again.
  const second = features > 1 ? 4 : 0,
    third = features > 2 ? 8 : 0,
    fourth = features > 3 ? 12 : 0;
  const end = endKey;
  let key = firstKey;
  do {
    const row = rows + key * rowBytes;
    const front = plusProduct(f32x4.mul(a, v128.load32_splat(row)), b, v128.load32_splat(row + second));
    const back = plusProduct(
      f32x4.mul(c, v128.load32_splat(row + third)),
      d,
      v128.load32_splat(row + fourth),
    );
    if (accumulate) addAt(scores + key * 16, f32x4.add(front, back));
    else v128.store(scores + key * 16, f32x4.add(front, back));
  } while (++key < end);
}

function softmaxOverKeys(scores: usize): void {
  const first = firstKey;
  const end = endKey;
  let key = first;
  const laneStarts = v128.load(starts),
    laneEnds = v128.load(ends);
  let top = f32x4.splat(-f32.MAX_VALUE);
  do {
    const index = i32x4.splat(key);
    const seen = v128.andnot(i32x4.lt_s(index, laneEnds), i32x4.lt_s(index, laneStarts));
    const score = v128.bitselect(v128.load(scores + key * 16), f32x4.splat(-Infinity), seen);
    v128.store(scores + key * 16, score);
    top = f32x4.pmax(top, score);
  } while (++key < end);
  let total = f32x4.splat(0);
  key = first;
  do {
    const weight = inline.always(softmaxWeight(f32x4.sub(v128.load(scores + key * 16), top)));
    v128.store(scores + key * 16, weight);
    total = f32x4.add(total, weight);
  } while (++key < end);
  // The top score weighs 1, so only a query that sees no key has a smaller total.
  const inverse = f32x4.div(f32x4.splat(1), f32x4.pmax(total, f32x4.splat(1)));
  key = first;
  do {
    v128.store(scores + key * 16, f32x4.mul(v128.load(scores + key * 16), inverse));
  } while (++key < end);
}

/** Turns the gradient of the weights into that of the scores, in place. */
function softmaxBackwardOverKeys(weights: usize, flow: usize): void {
  const first = firstKey;
  const end = endKey;
  let key = first;
  let along = f32x4.splat(0);
  do {
    along = plusProduct(along, v128.load(weights + key * 16), v128.load(flow + key * 16));
  } while (++key < end);
  key = first;
  do {
    const centred = f32x4.sub(v128.load(flow + key * 16), along);
    v128.store(flow + key * 16, f32x4.mul(v128.load(weights + key * 16), centred));
  } while (++key < end);
}

/** Each query's row of `to` += scale · Σ weights[key] · rows[key], for up to four features. */
function mixKeys(
  weights: usize,
  rows: usize,
  rowBytes: i32,
  to: usize,
  size: i32,
  features: i32,
  scale: f32,
): void {
  let a = f32x4.splat(0),
    b = a,
    c = a,
    d = a;
  const end = endKey;
  let key = firstKey;
  do {
    const row = v128.load(rows + key * rowBytes);
    const at = weights + key * 16;
    a = plusProduct(a, row, v128.load32_splat(at));
    b = plusProduct(b, row, v128.load32_splat(at, 4));
    c = plusProduct(c, row, v128.load32_splat(at, 8));
    d = plusProduct(d, row, v128.load32_splat(at, 12));
  } while (++key < end);
  const live = firstLanes(features);
  const factor = f32x4.splat(scale);
  addAt(to, v128.and(f32x4.mul(a, factor), live));
  if (size > 1) addAt(to + rowBytes, v128.and(f32x4.mul(b, factor), live));
  if (size > 2) addAt(to + 2 * rowBytes, v128.and(f32x4.mul(c, factor), live));
  if (size > 3) addAt(to + 3 * rowBytes, v128.and(f32x4.mul(d, factor), live));
}

/** lanes[key][feature] += weights[key] · tile[feature] */
function spreadOverKeys(weights: usize, lanes: usize): void {
  const a = v128.load(tile),
    b = v128.load(tile, 16),
    c = v128.load(tile, 32),
    d = v128.load(tile, 48);
  const end = endKey;
  let key = firstKey;
  do {
    const weight = v128.load(weights + key * 16);
    const at = lanes + key * 64;
    v128.store(at, plusProduct(v128.load(at), weight, a));
    v128.store(at, plusProduct(v128.load(at, 16), weight, b), 16);
    v128.store(at, plusProduct(v128.load(at, 32), weight, c), 32);
    v128.store(at, plusProduct(v128.load(at, 48), weight, d), 48);
  } while (++key < end);
}

function addLaneSums(lanes: usize, to: usize, rowBytes: i32, keys: i32, depth: i32): void {
  for (let d = 0; d < depth; d += 4) {
    for (let key = 0; key < keys; key++, lanes += 64) {
      const sums = inline.always(
        sumEach(v128.load(lanes), v128.load(lanes, 16), v128.load(lanes, 32), v128.load(lanes, 48)),
      );
      addAt(to + key * rowBytes + d * 4, v128.and(sums, firstLanes(depth - d)));
    }
  }
}
