// Layer norm and softmax, along each row.

import { addAt, firstLanes, plusProduct, softmaxWeight, spreadSum } from "./lanes";

const NORM_EPSILON: f32 = 1e-5;

/** y = gain · (x − mean) / deviation + bias. `moments` receives each row's mean and 1 / deviation. */
export function normForward(
  x: usize,
  gain: usize,
  bias: usize,
  y: usize,
  moments: usize,
  rows: i32,
  width: i32,
): void {
  const share = f32x4.splat(1 / <f32>width);
  for (let row = 0; row < rows; row++, x += width * 4, y += width * 4, moments += 8) {
    let sum = f32x4.splat(0);
    for (let j = 0; j < width; j += 4) sum = f32x4.add(sum, loadLive(x, j, width));
    const mean = f32x4.mul(spreadSum(sum), share);
    let squares = f32x4.splat(0);
    for (let j = 0; j < width; j += 4) {
      const centred = v128.and(f32x4.sub(v128.load(x + j * 4), mean), firstLanes(width - j));
      squares = plusProduct(squares, centred, centred);
    }
    const variance = plusProduct(f32x4.splat(NORM_EPSILON), spreadSum(squares), share);
    const inverse = f32x4.div(f32x4.splat(1), f32x4.sqrt(variance));
    v128.store32_lane(moments, mean, 0);
    v128.store32_lane(moments + 4, inverse, 0);
    for (let j = 0; j < width * 4; j += 16) {
      let value = f32x4.mul(f32x4.sub(v128.load(x + j), mean), inverse);
      if (gain) value = f32x4.mul(value, v128.load(gain + j));
      v128.store(y + j, bias ? f32x4.add(value, v128.load(bias + j)) : value);
    }
  }
}

/** With n the normalised row and g = gain · dy: dx += (g − mean g − n · mean(g n)) / deviation. */
export function normBackward(
  x: usize,
  gain: usize,
  moments: usize,
  dy: usize,
  dx: usize,
  dGain: usize,
  dBias: usize,
  rows: i32,
  width: i32,
): void {
  const share = f32x4.splat(1 / <f32>width);
  for (let row = 0, start = 0; row < rows; row++, start += width * 4, moments += 8) {
    const mean = v128.load32_splat(moments);
    const inverse = v128.load32_splat(moments, 4);
    let sum = f32x4.splat(0);
    let along = sum;
    for (let j = 0; j < width; j += 4) {
      const live = firstLanes(width - j);
      const normal = v128.and(f32x4.mul(f32x4.sub(v128.load(x + start + j * 4), mean), inverse), live);
      let flow = v128.and(v128.load(dy + start + j * 4), live);
      if (dBias) addAt(dBias + j * 4, flow);
      if (dGain) addAt(dGain + j * 4, f32x4.mul(flow, normal));
      if (gain) flow = v128.and(f32x4.mul(flow, v128.load(gain + j * 4)), live);
      sum = f32x4.add(sum, flow);
      along = plusProduct(along, flow, normal);
    }
    if (!dx) continue;
    sum = f32x4.mul(spreadSum(sum), share);
    along = f32x4.mul(spreadSum(along), share);
    for (let j = 0; j < width; j += 4) {
      const at = start + j * 4;
      const normal = f32x4.mul(f32x4.sub(v128.load(x + at), mean), inverse);
      const flow = gain ? f32x4.mul(v128.load(dy + at), v128.load(gain + j * 4)) : v128.load(dy + at);
      const change = f32x4.mul(f32x4.sub(flow, plusProduct(sum, normal, along)), inverse);
      addAt(dx + at, v128.and(change, firstLanes(width - j)));
    }
  }
}

/**
 * y = softmax(x). `sums` receives two numbers a row: log Σ eˣ, and Σ y x. The entropy is their
 * difference, and the cross-entropy of class c is the first less x[c].
 */
export function softmaxForward(x: usize, y: usize, sums: usize, rows: i32, width: i32): void {
  for (let row = 0; row < rows; row++, x += width * 4, y += width * 4, sums += 8) {
    let top = v128.load32_splat(x);
    let j = 0;
    for (; j + 4 <= width; j += 4) top = f32x4.pmax(top, v128.load(x + j * 4));
    for (; j < width; j++) top = f32x4.pmax(top, v128.load32_splat(x + j * 4));
    top = f32x4.pmax(top, v128.shuffle<f32>(top, top, 1, 0, 3, 2));
    top = f32x4.pmax(top, v128.shuffle<f32>(top, top, 2, 3, 0, 1));
    let total = f32x4.splat(0);
    let weighted = total;
    for (j = 0; j < width; j += 4) {
      const value = loadLive(x, j, width);
      const weight = v128.and(inline.always(softmaxWeight(f32x4.sub(value, top))), firstLanes(width - j));
      v128.store(y + j * 4, weight);
      total = f32x4.add(total, weight);
      weighted = plusProduct(weighted, weight, value);
    }
    total = spreadSum(total);
    const inverse = f32x4.div(f32x4.splat(1), total);
    for (j = 0; j < width * 4; j += 16) v128.store(y + j, f32x4.mul(v128.load(y + j), inverse));
    store<f32>(sums, f32x4.extract_lane(top, 0) + Mathf.log(f32x4.extract_lane(total, 0)));
    v128.store32_lane(sums + 4, f32x4.mul(spreadSum(weighted), inverse), 0);
  }
}

/** dx += y · (dy − Σ y dy) */
export function softmaxBackward(y: usize, dy: usize, dx: usize, rows: i32, width: i32): void {
  for (let row = 0; row < rows; row++, y += width * 4, dy += width * 4, dx += width * 4) {
    let along = f32x4.splat(0);
    for (let j = 0; j < width; j += 4)
      along = plusProduct(along, loadLive(y, j, width), loadLive(dy, j, width));
    along = spreadSum(along);
    for (let j = 0; j < width; j += 4) {
      const change = f32x4.mul(v128.load(y + j * 4), f32x4.sub(v128.load(dy + j * 4), along));
      addAt(dx + j * 4, v128.and(change, firstLanes(width - j)));
    }
  }
}

function loadLive(row: usize, column: i32, width: i32): v128 {
  return v128.and(v128.load(row + column * 4), firstLanes(width - column));
}
