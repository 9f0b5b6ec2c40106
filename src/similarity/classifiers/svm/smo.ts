import type { Matrix } from "../../../math/matrix.ts";

/** Decides by Σ weights[i] · k(x, xᵢ) − offset. Weight i is yᵢ αᵢ. */
export interface Boundary {
  weights: Float64Array;
  offset: number;
}

/** Stands in for a curvature that is not positive, as with duplicate series or an indefinite kernel. */
const LEAST_CURVATURE = 1e-12;

/**
 * Solves the C-SVM dual for the first `positives` series against the rest, by sequential minimal optimisation
 * with LIBSVM's second-order choice of pair (Fan, Chen and Lin, 2005). In terms of β = yα it maximises
 * yᵀβ − ½ βᵀKβ with Σβ = 0 and each β between 0 and yC.
 */
export function solveBoundary(kernel: Matrix, positives: number, cost: number, tolerance: number): Boundary {
  const { rows: count, data } = kernel;
  const weights = new Float64Array(count);
  const slopes = new Float64Array(count).fill(1).fill(-1, positives);
  const ceiling = (i: number): number => (i < positives ? cost : 0);
  let [highest, lowest] = [1, -1];

  for (let iteration = 0; iteration < 10_000 + 100 * count; iteration++) {
    let up = -1;
    highest = -Infinity;
    for (let i = 0; i < count; i++)
      if (slopes[i] > highest && weights[i] < ceiling(i)) highest = slopes[(up = i)];

    let [down, gain, step] = [-1, 0, 0];
    lowest = Infinity;
    for (let j = 0; j < count; j++) {
      if (weights[j] <= ceiling(j) - cost) continue;
      if (slopes[j] < lowest) lowest = slopes[j];
      const rise = highest - slopes[j];
      if (rise <= 0) continue;
      const curvature = data[up * count + up] + data[j * count + j] - 2 * data[up * count + j];
      const free = rise / (curvature > LEAST_CURVATURE ? curvature : LEAST_CURVATURE);
      if (rise * free <= gain) continue;
      gain = rise * free;
      down = j;
      step = free;
    }
    if (highest - lowest < tolerance) break;

    const floor = ceiling(down) - cost;
    const [roomUp, roomDown] = [ceiling(up) - weights[up], weights[down] - floor];
    step = Math.min(step, roomUp, roomDown);
    weights[up] = step === roomUp ? ceiling(up) : weights[up] + step;
    weights[down] = step === roomDown ? floor : weights[down] - step;
    for (let i = 0; i < count; i++) slopes[i] -= step * (data[up * count + i] - data[down * count + i]);
  }

  // Series strictly inside their bounds lie on the margin. With none, any offset between the two extremes fits.
  let [sum, inside] = [0, 0];
  for (let i = 0; i < count; i++) {
    if (weights[i] >= ceiling(i) || weights[i] <= ceiling(i) - cost) continue;
    sum += slopes[i];
    inside++;
  }
  return { weights, offset: inside > 0 ? -sum / inside : -(highest + lowest) / 2 };
}
