import { type Matrix, zeros } from "../math/matrix.ts";
import { addRows, emptyMoments } from "../math/ridge.ts";
import { solveRows } from "../math/cholesky.ts";
import { withScratch } from "../math/simd.ts";
import { quantileOfSorted, sorted } from "../math/statistics.ts";

/** ADMM's ρ. It plays the part of the density at the quantile, for targets of unit scale. */
const COUPLING = 0.5;
const ITERATIONS = 40;

/**
 * Minimises Σ pinball(y − w·x − a) + ½ penalty |w|² at each level, for `y` of about unit scale.
 * Returns [W a], levels × (features + 1).
 *
 * ADMM (Boyd et al., 2011, section 6.1) alternates a ridge fit with a shrinking of its errors. Every level and
 * iteration shares one Gram matrix, so an iteration is two matrix products and a small solve.
 */
export function fitQuantileReadout(
  x: Matrix<Float32Array>,
  y: Float64Array,
  levels: number[],
  penalty: number,
): Matrix {
  const { rows, columns: features } = x;
  const width = features + 1;
  const count = levels.length;
  const { gram } = addRows(emptyMoments(features, 1), x, { rows, columns: 1, data: y });
  const identity = zeros(width, width);
  for (let j = 0; j < width; j++) identity.data[j * width + j] = 1;
  const inverse = solveRows(gram, identity, new Float64Array(width).fill(penalty / COUPLING, 0, -1));
  const rising = sorted(y);

  return withScratch((arena) => {
    const { multiplyF32, multiplyF64 } = arena.routines;
    const designAt = arena.allocate(rows * width * 4);
    const fittedAt = arena.allocate(rows * count * 4);
    const smallAt = arena.allocate(width * count * 4);
    const inverseAt = arena.putF64(inverse.data);
    const [crossAt, weightsAt] = [0, 1].map(() => arena.allocate(width * count * 8));
    const design = arena.f32(designAt, rows * width).fill(1);
    const fitted = arena.f32(fittedAt, rows * count);
    const small = arena.f32(smallAt, width * count);
    const [cross, weights] = [crossAt, weightsAt].map((at) => arena.f64(at, width * count));
    const dual = new Float32Array(rows * count);
    const readout = zeros(count, width);
    const sum = new Float64Array(width * count);
    for (let i = 0; i < rows; i++) design.set(x.data.subarray(i * features, (i + 1) * features), i * width);
    levels.forEach((level, k) => (sum[features * count + k] = quantileOfSorted(rising, level)));

    const shrink = penalty / COUPLING;
    for (let iteration = 0; iteration < ITERATIONS; iteration++) {
      small.set(sum);
      multiplyF32(designAt, width, 1, smallAt, count, fittedAt, count, rows, width, count, false);
      stepTargets(fitted, dual, y, levels);
      // Solving for the change in the weights keeps single-precision error from building up.
      multiplyF32(designAt, 1, width, fittedAt, count, smallAt, count, width, rows, count, false);
      for (let j = 0; j < cross.length; j++)
        cross[j] = small[j] - (j < features * count ? shrink * sum[j] : 0);
      multiplyF64(inverseAt, width, 1, crossAt, count, weightsAt, count, width, width, count, false);
      for (let j = 0; j < sum.length; j++) sum[j] += weights[j];
    }
    sum.forEach((weight, at) => (readout.data[(at % count) * width + Math.floor(at / count)] = weight));
    return readout;
  });
}

/** Updates the scaled dual, and replaces each fitted value with how far the next ridge fit should move it. */
function stepTargets(fitted: Float32Array, dual: Float32Array, y: Float64Array, levels: number[]): void {
  const count = levels.length;
  for (let k = 0; k < count; k++) {
    const most = levels[k] / COUPLING;
    const least = (levels[k] - 1) / COUPLING;
    for (let i = 0, at = k; i < y.length; i++, at += count) {
      const pushed = y[i] - fitted[at] + dual[at];
      const next = pushed > most ? most : pushed < least ? least : pushed;
      fitted[at] = 2 * next - dual[at];
      dual[at] = next;
    }
  }
}
