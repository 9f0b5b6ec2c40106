import { exp4 } from "./elementary";

/** A weight this far below the largest, in logs, counts for nothing, and its square is not yet denormal. */
const LEAST_LOG: f32 = -40;

/**
 * Turns `scores` (candidates × queries, a multiple of 4) into running sums of softmax weights, in place.
 * The sums run down the rows in the given `order`, so that a weighted quantile is a binary search.
 *
 * Query q weighs only candidates `oldest[q]` to `newest[q]`. Candidate c has the weight
 * exp(score + logDecay · (newest − c)) · (1 + ramp · (c − oldest)), up to a factor for each query.
 * `squares` receives each query's sum of squared weights.
 */
export function accumulateWeights(
  scores: usize,
  candidates: i32,
  queries: i32,
  order: usize,
  oldest: usize,
  newest: usize,
  logDecay: f32,
  ramp: f32,
  squares: usize,
): void {
  const rowBytes = queries * 4;
  const one = f32x4.splat(1);
  for (let lane = 0; lane < rowBytes; lane += 16) {
    const first = v128.load(oldest + lane);
    const last = v128.load(newest + lane);
    let largest = f32x4.splat(-Infinity);
    let position = f32x4.splat(0);
    for (let c = 0; c < candidates; c++, position = f32x4.add(position, one)) {
      const at = scores + c * rowBytes + lane;
      const log = f32x4.add(v128.load(at), f32x4.mul(f32x4.splat(logDecay), f32x4.sub(last, position)));
      const inside = v128.and(f32x4.ge(position, first), f32x4.le(position, last));
      largest = f32x4.pmax(largest, v128.bitselect(log, f32x4.splat(-Infinity), inside));
      v128.store(at, log);
    }
    let sum = f32x4.splat(0);
    let square = sum;
    for (let i = 0; i < candidates; i++) {
      const c = load<i32>(order + i * 4);
      const at = scores + c * rowBytes + lane;
      position = f32x4.convert_i32x4_s(i32x4.splat(c));
      const inside = v128.and(f32x4.ge(position, first), f32x4.le(position, last));
      const log = f32x4.pmax(f32x4.sub(v128.load(at), largest), f32x4.splat(LEAST_LOG));
      const slope = f32x4.add(one, f32x4.mul(f32x4.splat(ramp), f32x4.sub(position, first)));
      const weight = v128.and(f32x4.mul(inline.always(exp4(log)), slope), inside);
      sum = f32x4.add(sum, weight);
      square = f32x4.add(square, f32x4.mul(weight, weight));
      v128.store(at, sum);
    }
    v128.store(squares + lane, square);
  }
}
