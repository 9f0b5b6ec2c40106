// Functions of single entries, and of pairs of entries.

import { sumLanes, tanh4 } from "../elementary";
import { addAt, firstLanes, plusProduct } from "./lanes";

// Each activation writes y and, unless `slope` is 0, dy/dx. The backward pass is then `addProduct`.

/** y = x · g with g = ½(1 + tanh(√(2/π)(x + 0.044715 x³))). */
export function gelu(x: usize, y: usize, slope: usize, count: i32): void {
  const linear = f32x4.splat(0.7978845608);
  const half = f32x4.splat(0.5);
  // In a loop that tests at its top, V8 rebuilds every constant on each turn.
  let at = 0;
  do {
    const value = v128.load(x + at);
    const cubic = f32x4.mul(f32x4.mul(value, value), f32x4.splat(0.0356774081));
    const inner = f32x4.mul(value, f32x4.add(linear, cubic));
    const swing = f32x4.mul(half, inline.always(tanh4(inner)));
    const result = f32x4.mul(value, f32x4.add(half, swing));
    v128.store(y + at, result);
    if (slope) {
      // dy/dx = g + 2 y (1 − g) · d(inner)/dx
      const steepness = plusProduct(f32x4.add(linear, linear), cubic, f32x4.splat(6));
      const tail = f32x4.mul(result, f32x4.sub(half, swing));
      v128.store(slope + at, plusProduct(f32x4.add(half, swing), tail, steepness));
    }
  } while ((at += 16) < count * 4);
}

export function relu(x: usize, y: usize, slope: usize, count: i32): void {
  for (let at = 0; at < count * 4; at += 16) {
    const value = v128.load(x + at);
    const negative = f32x4.le(value, f32x4.splat(0));
    v128.store(y + at, v128.andnot(value, negative));
    if (slope) v128.store(slope + at, v128.andnot(f32x4.splat(1), negative));
  }
}

export function tanh(x: usize, y: usize, slope: usize, count: i32): void {
  scaledTanh(x, y, slope, count, 1, 0);
}

export function sigmoid(x: usize, y: usize, slope: usize, count: i32): void {
  scaledTanh(x, y, slope, count, 0.5, 0.5);
}

/** y = s · tanh(s x) + offset */
function scaledTanh(x: usize, y: usize, slope: usize, count: i32, scale: f32, offset: f32): void {
  const factor = f32x4.splat(scale);
  for (let at = 0; at < count * 4; at += 16) {
    const swing = f32x4.mul(factor, inline.always(tanh4(f32x4.mul(factor, v128.load(x + at)))));
    v128.store(y + at, f32x4.add(swing, f32x4.splat(offset)));
    if (slope) v128.store(slope + at, f32x4.sub(f32x4.splat(scale * scale), f32x4.mul(swing, swing)));
  }
}

/** to += a · b */
export function addProduct(a: usize, b: usize, to: usize, count: i32): void {
  for (let at = 0; at < count * 4; at += 16) addAt(to + at, f32x4.mul(v128.load(a + at), v128.load(b + at)));
}

/** Each entry is 0 with probability `rate`, else 1 / (1 − rate). The bits are a hash of seed and index. */
export function dropoutMask(to: usize, count: i32, rate: f32, seed: i32): void {
  const threshold = i32x4.splat(<i32>(rate * <f32>(1 << 24)));
  const kept = f32x4.splat(1 / (1 - rate));
  let counter = i32x4.add(i32x4(0, 1, 2, 3), i32x4.splat(seed));
  for (let at = 0; at < count * 4; at += 16, counter = i32x4.add(counter, i32x4.splat(4))) {
    let bits = i32x4.mul(v128.xor(counter, i32x4.shr_u(counter, 16)), i32x4.splat(0x7feb352d));
    bits = i32x4.mul(v128.xor(bits, i32x4.shr_u(bits, 15)), i32x4.splat(0x846ca68b));
    v128.store(to + at, v128.andnot(kept, i32x4.lt_s(i32x4.shr_u(bits, 8), threshold)));
  }
}

/** y = a + b or a · b, where a is items × rows × width and b is repeated along each axis of stride 0. */
export function pairForward(
  product: bool,
  a: usize,
  b: usize,
  y: usize,
  items: i32,
  rows: i32,
  width: i32,
  itemStride: i32,
  rowStride: i32,
  columnStride: i32,
): void {
  for (let item = 0; item < items; item++) {
    for (let row = 0; row < rows; row++, a += width * 4, y += width * 4) {
      const other = b + (item * itemStride + row * rowStride) * 4;
      for (let j = 0; j < width * 4; j += 16) {
        const left = v128.load(a + j);
        const right = columnStride ? v128.load(other + j) : v128.load32_splat(other);
        v128.store(y + j, product ? f32x4.mul(left, right) : f32x4.add(left, right));
      }
    }
  }
}

export function pairBackward(
  product: bool,
  a: usize,
  b: usize,
  dy: usize,
  da: usize,
  db: usize,
  items: i32,
  rows: i32,
  width: i32,
  itemStride: i32,
  rowStride: i32,
  columnStride: i32,
): void {
  for (let item = 0, start = 0; item < items; item++) {
    for (let row = 0; row < rows; row++, start += width * 4) {
      const other = (item * itemStride + row * rowStride) * 4;
      let sum = f32x4.splat(0);
      for (let j = 0; j < width; j += 4) {
        const at = start + j * 4;
        const live = firstLanes(width - j);
        const flow = v128.load(dy + at);
        if (da) {
          const right = columnStride ? v128.load(b + other + j * 4) : v128.load32_splat(b + other);
          addAt(da + at, v128.and(product ? f32x4.mul(flow, right) : flow, live));
        }
        if (!db) continue;
        const share = v128.and(product ? f32x4.mul(flow, v128.load(a + at)) : flow, live);
        if (columnStride) addAt(db + other + j * 4, share);
        else sum = f32x4.add(sum, share);
      }
      if (db && !columnStride) store<f32>(db + other, load<f32>(db + other) + sumLanes(sum));
    }
  }
}
