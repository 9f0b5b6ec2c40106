import { solveRows } from "../math/cholesky.ts";
import { type Matrix, multiply, rowOf, transpose, zeros } from "../math/matrix.ts";
import { addRows, emptyMoments } from "../math/ridge.ts";
import { type Arena, withScratch } from "../math/simd.ts";
import { quantileOfSorted, sorted } from "../math/statistics.ts";

const ITERATIONS = 25;
/** The pinball's corner is rounded over ± this share of the targets' interquartile range. */
const ROUNDING = 0.1;
/** About the density at a quantile, for targets of unit scale: the loss curves like this times XᵀX. */
const DENSITY = 0.25;
const LONGEST_STEP = 50;

/**
 * Minimises Σ pinball(y − w·x − a) + ½ penalty |w|² at each level, for `y` of about unit scale.
 * Returns [W a], levels × (features + 1).
 *
 * With its corner rounded the loss is smooth, and gradient descent with Barzilai–Borwein steps converges in a
 * few dozen iterations once (XᵀX)⁻¹ evens out the directions. All levels share each matrix product.
 */
export function fitQuantileReadout(
  x: Matrix<Float32Array>,
  y: Float64Array,
  levels: number[],
  penalty: number,
): Matrix {
  const width = x.columns + 1;
  const { gram } = addRows(emptyMoments(x.columns, 1), x, { rows: x.rows, columns: 1, data: y });
  const identity = zeros(width, width);
  for (let j = 0; j < width; j++) identity.data[j * width + j] = 1;
  const inverse = solveRows(gram, identity, new Float64Array(width).fill(penalty / DENSITY, 0, -1));
  const rising = sorted(y);
  const corner = Math.max(0.01, ROUNDING * (quantileOfSorted(rising, 0.75) - quantileOfSorted(rising, 0.25)));

  const weights = zeros(levels.length, width);
  levels.forEach((level, k) => (rowOf(weights, k)[width - 1] = quantileOfSorted(rising, level)));
  const best = zeros(levels.length, width);
  const leastLosses = levels.map(() => Infinity);
  const steps = levels.map(() => 1 / DENSITY / 2);
  return withScratch((arena) => {
    const evaluate = objective(arena, x, y, { levels, penalty, corner });
    let before: { descent: Matrix; direction: Matrix } | undefined;
    for (let iteration = 0; iteration < ITERATIONS; iteration++) {
      const { losses, descent } = evaluate(weights);
      const direction = multiply(descent, inverse);
      for (let k = 0; k < levels.length; k++) {
        const row = rowOf(weights, k);
        // The steps do not lower the loss every time.
        if (losses[k] < leastLosses[k]) rowOf(best, k).set(row);
        leastLosses[k] = Math.min(leastLosses[k], losses[k]);
        let [along, curve] = [0, 0];
        for (let at = k * width; before && at < (k + 1) * width; at++) {
          const change = before.descent.data[at] - descent.data[at];
          along += before.direction.data[at] * change;
          curve += (before.direction.data[at] - direction.data[at]) * change;
        }
        if (along > 0 && curve > 0) steps[k] = Math.min(LONGEST_STEP, (steps[k] * along) / curve);
        rowOf(direction, k).forEach((move, j) => (row[j] += steps[k] * move));
      }
      before = { descent, direction };
    }
    return best;
  });
}

/** Each level's loss and its negative gradient, as a function of the weights. */
function objective(
  arena: Arena,
  { rows, columns, data }: Matrix<Float32Array>,
  y: Float64Array,
  { levels, penalty, corner }: { levels: number[]; penalty: number; corner: number },
): (weights: Matrix) => { losses: number[]; descent: Matrix } {
  const [width, count] = [columns + 1, levels.length];
  const designAt = arena.allocate(rows * width * 4);
  const fittedAt = arena.allocate(rows * count * 4);
  const smallAt = arena.allocate(width * count * 4);
  const design = arena.f32(designAt, rows * width).fill(1);
  for (let i = 0; i < rows; i++) design.set(data.subarray(i * columns, (i + 1) * columns), i * width);
  return (weights) => {
    const fitted = arena.f32(fittedAt, rows * count);
    const small = arena.f32(smallAt, width * count);
    small.set(transpose(weights).data);
    arena.routines.multiplyF32(
      designAt,
      width,
      1,
      smallAt,
      count,
      fittedAt,
      count,
      rows,
      width,
      count,
      false,
    );
    const losses = levels.map((level, k) => {
      let loss = 0;
      for (let i = 0, at = k; i < rows; i++, at += count) {
        const error = y[i] - fitted[at];
        const bent = Math.max(-corner, Math.min(corner, error));
        fitted[at] = level - 0.5 + bent / (2 * corner);
        loss += fitted[at] * error - bent ** 2 / (4 * corner);
      }
      return loss;
    });
    arena.routines.multiplyF32(
      designAt,
      1,
      width,
      fittedAt,
      count,
      smallAt,
      count,
      width,
      rows,
      count,
      false,
    );
    const descent = transpose({ rows: width, columns: count, data: small });
    weights.data.forEach((weight, at) => {
      if (at % width === columns) return;
      descent.data[at] -= penalty * weight;
      losses[Math.floor(at / width)] += (penalty * weight ** 2) / 2;
    });
    return { losses, descent };
  };
}
