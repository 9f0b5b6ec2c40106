// How the network routines handle rows whose length is no multiple of four. A plain store may spill into
// the next row, which is written later, or into the spare vector after each tensor. A sum is masked.

import { exp4 } from "../elementary";

/** All bits set in the first `count` lanes. */
export function firstLanes(count: i32): v128 {
  return i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(count));
}

export function addAt(address: usize, value: v128): void {
  v128.store(address, f32x4.add(v128.load(address), value));
}

/** sum + a·b */
export function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

/** The sum of each vector's lanes, in that vector's place. */
export function sumEach(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = f32x4.add(v128.shuffle<f32>(a, b, 0, 4, 1, 5), v128.shuffle<f32>(a, b, 2, 6, 3, 7));
  const cd = f32x4.add(v128.shuffle<f32>(c, d, 0, 4, 1, 5), v128.shuffle<f32>(c, d, 2, 6, 3, 7));
  return f32x4.add(v128.shuffle<f32>(ab, cd, 0, 1, 4, 5), v128.shuffle<f32>(ab, cd, 2, 3, 6, 7));
}

/** The sum of the lanes, in every lane. */
export function spreadSum(lanes: v128): v128 {
  const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 1, 0, 3, 2));
  return f32x4.add(pairs, v128.shuffle<f32>(pairs, pairs, 2, 3, 0, 1));
}

/** eˣ for x ≤ 0, and exactly 0 below e⁻³⁰: masked entries vanish, and slow denormal numbers never arise. */
export function softmaxWeight(gap: v128): v128 {
  return v128.andnot(inline.always(exp4(gap)), f32x4.lt(gap, f32x4.splat(-30)));
}
