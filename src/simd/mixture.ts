import { choleskyF64, choleskySolveF64 } from "./cholesky";
import { exp4, sumLanes } from "./elementary";

// A Gaussian mixture over series of `channels` × `steps` cells. Its tables have one f32 a component in each
// row, padded to `width`, a multiple of 4. Means have a row a cell; variances have a row a channel.

/** log φ(3): no one cell counts as less likely than a value three deviations out. */
const LOG_FLOOR: f32 = -5.418938533;

/**
 * The posterior over components (count × width) of each series (count × cells, NaN where missing).
 * A padding component has a log share of −1e30. `scratch` holds 2 × channels × width numbers.
 */
export function mixturePosteriors(
  values: usize,
  count: i32,
  channels: i32,
  steps: i32,
  width: i32,
  logShares: usize,
  means: usize,
  variances: usize,
  scratch: usize,
  posteriors: usize,
): void {
  const rowBytes = width * 4;
  const peaks = scratch;
  const slopes = scratch + channels * rowBytes;
  for (let at = 0; at < channels * rowBytes; at += 4) {
    const variance = load<f32>(variances + at);
    store<f32>(peaks + at, -0.5 * Mathf.log(2 * Mathf.PI * variance));
    store<f32>(slopes + at, 0.5 / variance);
  }
  const floor = f32x4.splat(LOG_FLOOR);
  for (let sums = posteriors; sums < posteriors + count * rowBytes; sums += rowBytes) {
    for (let at = 0; at < rowBytes; at += 16) {
      let sum = v128.load(logShares + at);
      let mean = means + at;
      let value = values;
      for (let channel = 0; channel < channels; channel++) {
        const peak = v128.load(peaks + channel * rowBytes + at);
        const slope = v128.load(slopes + channel * rowBytes + at);
        let part = f32x4.splat(0);
        for (const end = value + steps * 4; value < end; value += 4, mean += rowBytes) {
          const x = v128.load32_splat(value);
          const gap = f32x4.sub(x, v128.load(mean));
          const density = f32x4.pmax(f32x4.sub(peak, f32x4.mul(slope, f32x4.mul(gap, gap))), floor);
          part = f32x4.add(part, v128.and(density, f32x4.eq(x, x)));
        }
        sum = f32x4.add(sum, part);
      }
      v128.store(sums + at, sum);
    }
    softmax(sums, rowBytes);
    values += channels * steps * 4;
  }
}

function softmax(row: usize, rowBytes: i32): void {
  let top = v128.load(row);
  for (let at = 16; at < rowBytes; at += 16) top = f32x4.pmax(top, v128.load(row + at));
  top = f32x4.pmax(top, v128.shuffle<f32>(top, top, 2, 3, 0, 1));
  top = f32x4.pmax(top, v128.shuffle<f32>(top, top, 1, 0, 3, 2));
  let total = f32x4.splat(0);
  for (let at = 0; at < rowBytes; at += 16) {
    const below = f32x4.sub(v128.load(row + at), top);
    // What is negligible becomes zero: denormal numbers would slow the products that follow.
    const weight = v128.and(inline.always(exp4(below)), f32x4.gt(below, f32x4.splat(-40)));
    v128.store(row + at, weight);
    total = f32x4.add(total, weight);
  }
  const inverse = f32x4.splat(1 / sumLanes(total));
  for (let at = 0; at < rowBytes; at += 16) v128.store(row + at, f32x4.mul(inverse, v128.load(row + at)));
}

/**
 * One channel's variances, by the means so far, and then its means, each at the peak of its posterior.
 * `counts`, `totals` (a row a step) and `squares` (one row) are Σπ, Σπx and Σπx² over observed values.
 * The prior is in f64: `precision` is S⁻¹ and `pull` is S⁻¹m. `scratch` holds steps² + steps of f64.
 */
export function mixtureChannel(
  counts: usize,
  totals: usize,
  squares: usize,
  steps: i32,
  components: i32,
  width: i32,
  precision: usize,
  pull: usize,
  priorCount: f64,
  priorVariance: f64,
  scratch: usize,
  means: usize,
  variances: usize,
): void {
  const right = scratch + steps * steps * 8;
  for (let g = 0; g < components; g++) {
    let count: f64 = 0;
    let error = <f64>load<f32>(squares + g * 4);
    for (let t = 0, at = g * 4; t < steps; t++, at += width * 4) {
      const mean = <f64>load<f32>(means + at);
      count += load<f32>(counts + at);
      error += mean * (mean * load<f32>(counts + at) - 2 * <f64>load<f32>(totals + at));
    }
    const variance = (priorCount * priorVariance + max(error, 0)) / (priorCount + count);
    store<f32>(variances + g * 4, <f32>variance);

    const inverse = 1 / variance;
    for (let at = 0; at < steps * steps * 8; at += 16) v128.store(scratch + at, v128.load(precision + at));
    for (let t = 0, at = g * 4; t < steps; t++, at += width * 4) {
      const diagonal = scratch + t * (steps + 1) * 8;
      store<f64>(diagonal, load<f64>(diagonal) + inverse * load<f32>(counts + at));
      store<f64>(right + t * 8, load<f64>(pull + t * 8) + inverse * load<f32>(totals + at));
    }
    if (!choleskyF64(scratch, steps)) continue;
    choleskySolveF64(scratch, steps, right, 1);
    for (let t = 0, at = g * 4; t < steps; t++, at += width * 4)
      store<f32>(means + at, <f32>load<f64>(right + t * 8));
  }
}
