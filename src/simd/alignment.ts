import { exp4 } from "./elementary";

// Both routines align one series `a` (n steps × channels, f32) with four series `b` of one length (m steps ×
// channels × 4 lanes). Step i of `a` may meet step j of `b` where i − before ≤ j ≤ i + after. `row` is scratch
// for m + 1 vectors, where entry j + 1 stands for step j.

/** Dynamic time warping on channels `first` up to `last`: adds each lane's least sum of squares to `sums`. */
export function warpFour(
  a: usize,
  n: i32,
  b: usize,
  m: i32,
  channels: i32,
  first: i32,
  last: i32,
  before: i32,
  after: i32,
  row: usize,
  sums: usize,
): void {
  const far = f32x4.splat(f32.POSITIVE_INFINITY);
  for (let j = 1; j <= m; j++) v128.store(row + j * 16, far);
  v128.store(row, f32x4.splat(0));
  for (let i = 0; i < n; i++) {
    const from = max(0, i - before);
    const to = min(m - 1, i + after);
    const step = a + (i * channels + first) * 4;
    let diagonal = v128.load(row + from * 16);
    let left = far;
    v128.store(row + from * 16, far);
    for (let j = from; j <= to; j++) {
      const above = v128.load(row + j * 16, 16);
      const cost = inline.always(squaredGap(step, b + (j * channels + first) * 16, last - first));
      left = f32x4.add(cost, f32x4.pmin(left, f32x4.pmin(above, diagonal)));
      v128.store(row + j * 16, left, 16);
      diagonal = above;
    }
  }
  v128.store(sums, f32x4.add(v128.load(sums), v128.load(row + m * 16)));
}

/** With this weight on a step along either series, 2c + c² = 1: the sum over paths stays near the diagonal. */
const STEP: f32 = <f32>(Math.SQRT2 - 1);

/**
 * The triangular global alignment kernel: over all paths, the sum of the product of local kernels
 * ω e / (2 − e), where e = exp(−sharpness · d²) and ω = 1 − |i − j| / (reach + 1). The result, times a factor
 * STEP^(n + m) that normalising cancels, is `result[lane]` (f32) · 2^`result[4 + lane]` (i32).
 */
export function alignFour(
  a: usize,
  n: i32,
  b: usize,
  m: i32,
  channels: i32,
  reach: i32,
  sharpness: f32,
  row: usize,
  result: usize,
): void {
  const zero = f32x4.splat(0);
  const tiny = f32x4.splat(1e-20);
  const slope: f32 = 1 / <f32>(reach + 1);
  for (let j = 1; j <= m; j++) v128.store(row + j * 16, zero);
  v128.store(row, f32x4.splat(1));
  // Each row is scaled by a power of two as the next one reads it, so that long series do not underflow.
  let scale = f32x4.splat(1);
  let exponent = i32x4.splat(0);
  let pending = exponent;
  for (let i = 0; i < n; i++) {
    const from = min(m, max(0, i - reach));
    const to = min(m - 1, i + reach);
    exponent = i32x4.add(exponent, pending);
    let diagonal = f32x4.mul(scale, v128.load(row + from * 16));
    let left = zero;
    let largest = tiny;
    v128.store(row + from * 16, zero);
    for (let j = from; j <= to; j++) {
      const above = f32x4.mul(scale, v128.load(row + j * 16, 16));
      const gap = inline.always(squaredGap(a + i * channels * 4, b + j * channels * 16, channels));
      const near = inline.always(exp4(f32x4.pmax(f32x4.mul(gap, f32x4.splat(-sharpness)), f32x4.splat(-30))));
      const weight = f32x4.splat(STEP * (1 - slope * <f32>abs(i - j)));
      const local = f32x4.div(f32x4.mul(weight, near), f32x4.sub(f32x4.splat(2), near));
      const paths = f32x4.add(left, f32x4.add(above, f32x4.mul(f32x4.splat(STEP), diagonal)));
      left = f32x4.mul(local, paths);
      left = v128.and(left, f32x4.gt(left, tiny));
      v128.store(row + j * 16, left, 16);
      largest = f32x4.pmax(largest, left);
      diagonal = above;
    }
    pending = i32x4.sub(i32x4.shr_u(largest, 23), i32x4.splat(127));
    scale = i32x4.shl(i32x4.sub(i32x4.splat(127), pending), 23);
  }
  v128.store(result, v128.load(row + m * 16));
  v128.store(result, exponent, 16);
}

function squaredGap(one: usize, four: usize, channels: i32): v128 {
  let sum = f32x4.splat(0);
  for (const end = one + channels * 4; one < end; one += 4, four += 16) {
    const gap = f32x4.sub(v128.load32_splat(one), v128.load(four));
    sum = f32x4.add(sum, f32x4.mul(gap, gap));
  }
  return sum;
}
