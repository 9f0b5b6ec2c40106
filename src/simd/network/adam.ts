import { sumLanes } from "../elementary";
import { firstLanes, plusProduct } from "./lanes";

export function sumOfSquares(x: usize, count: i32): f32 {
  let sum = f32x4.splat(0);
  for (let i = 0; i < count; i += 4) {
    const value = v128.and(v128.load(x + i * 4), firstLanes(count - i));
    sum = plusProduct(sum, value, value);
  }
  return sumLanes(sum);
}

/**
 * One step of AdamW on g = clip · gradient. The running means of g and g² move towards it by their
 * `share`s, which carry the bias correction; then w ← shrink · w − rate · mean / (√square + 1e-8).
 */
export function adamStep(
  weights: usize,
  gradient: usize,
  means: usize,
  squares: usize,
  count: i32,
  clip: f32,
  meanShare: f32,
  squareShare: f32,
  rate: f32,
  shrink: f32,
): void {
  for (let at = 0; at < count * 4; at += 16) {
    const g = f32x4.mul(v128.load(gradient + at), f32x4.splat(clip));
    let mean = v128.load(means + at);
    let square = v128.load(squares + at);
    mean = plusProduct(mean, f32x4.splat(meanShare), f32x4.sub(g, mean));
    square = plusProduct(square, f32x4.splat(squareShare), f32x4.sub(f32x4.mul(g, g), square));
    v128.store(means + at, mean);
    v128.store(squares + at, square);
    const direction = f32x4.div(mean, f32x4.add(f32x4.sqrt(square), f32x4.splat(1e-8)));
    const shrunk = f32x4.mul(v128.load(weights + at), f32x4.splat(shrink));
    v128.store(weights + at, plusProduct(shrunk, direction, f32x4.splat(-rate)));
  }
}
