// Elementary functions on four f32 lanes. Call them through `inline.always`.

const TANH_LIMIT: f32 = 7.44;

function multiplyAdd(a: v128, b: v128, constant: f32): v128 {
  return f32x4.add(f32x4.mul(a, b), f32x4.splat(constant));
}

/**
 * Lambert's continued fraction for tanh, cut after the term in 21 and written as one ratio.
 * The input is clamped where the ratio reaches 1. Absolute error is below 2e-6.
 */
export function tanh4(value: v128): v128 {
  const x = f32x4.pmin(f32x4.pmax(value, f32x4.splat(-TANH_LIMIT)), f32x4.splat(TANH_LIMIT));
  const square = f32x4.mul(x, x);
  let above = multiplyAdd(square, f32x4.splat(7.27309195e-11), 1.56007822e-7);
  above = multiplyAdd(square, above, 4.9142464e-5);
  above = multiplyAdd(square, above, 0.00467836257);
  above = multiplyAdd(square, above, 0.142857143);
  above = multiplyAdd(square, above, 1);
  let below = multiplyAdd(square, f32x4.splat(4.80024068e-9), 3.27616427e-6);
  below = multiplyAdd(square, below, 0.000550395597);
  below = multiplyAdd(square, below, 0.030075188);
  below = multiplyAdd(square, below, 0.476190476);
  below = multiplyAdd(square, below, 1);
  return f32x4.div(f32x4.mul(x, above), below);
}

/** eˣ = 2ⁿ eʳ with |r| ≤ ½ ln 2, and eʳ by its Taylor series. Relative error is below 1e-6 on ±87. */
export function exp4(value: v128): v128 {
  const x = f32x4.pmin(f32x4.pmax(value, f32x4.splat(-87)), f32x4.splat(87));
  // Adding 1.5 · 2²³ rounds to a whole number and leaves it in the low bits.
  const shifted = multiplyAdd(x, f32x4.splat(<f32>Math.LOG2E), 12582912);
  const n = f32x4.sub(shifted, f32x4.splat(12582912));
  // ln 2 in two parts, the first of which multiplies n exactly.
  const coarse = f32x4.sub(x, f32x4.mul(n, f32x4.splat(0.693359375)));
  const r = f32x4.sub(coarse, f32x4.mul(n, f32x4.splat(<f32>(Math.LN2 - 0.693359375))));
  let series = multiplyAdd(r, f32x4.splat(1.0 / 720), 1.0 / 120);
  series = multiplyAdd(r, series, 1.0 / 24);
  series = multiplyAdd(r, series, 1.0 / 6);
  series = multiplyAdd(r, series, 0.5);
  series = multiplyAdd(r, series, 1);
  series = multiplyAdd(r, series, 1);
  return i32x4.add(series, i32x4.shl(shifted, 23));
}

export function sumLanes(lanes: v128): f32 {
  return (
    f32x4.extract_lane(lanes, 0) +
    f32x4.extract_lane(lanes, 1) +
    (f32x4.extract_lane(lanes, 2) + f32x4.extract_lane(lanes, 3))
  );
}
