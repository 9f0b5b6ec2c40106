import { solveRows, solveWithInverseDiagonal } from "../../math/cholesky.ts";
import { type Matrix, multiply, rowOf, transpose, zeros } from "../../math/matrix.ts";
import { largestAt, range } from "../indices.ts";
import { bestOf, type Examples, gammasFor, type Learnt, onKernel } from "../onKernel.ts";
import { kernelOf } from "../space.ts";

const GAMMAS = [0.01, 0.03, 0.1, 0.3, 1, 3];
const PENALTIES = [1e-5, 1e-4, 1e-3, 0.01, 0.1, 1];

/** Kernel ridge regression on one indicator a class. γ and the penalty are chosen by exact leave-one-out. */
export const ridge = onKernel("ridge", {
  label: "Kernel ridge",
  reads: ["tune", "gamma", "penalty"],
  limit: 1500,
  seconds: (examples, { gamma, penalty }) =>
    (gamma === null ? GAMMAS.length : 1) *
    (penalty === null ? PENALTIES.length : 1) *
    examples ** 3 *
    1.2e-10,
  async learn(examples, settings, job) {
    const fits: Learnt[] = [];
    const gammas = gammasFor(examples, settings.gamma, GAMMAS);
    for (const [g, gamma] of gammas.entries()) {
      job.report({ fraction: g / gammas.length, label: "Leaving each series out" });
      const kernel = kernelOf(examples.squared, examples, gamma);
      const shift = deficitOf(kernel);
      for (const penalty of settings.penalty === null ? PENALTIES : [settings.penalty]) {
        await job.checkpoint();
        fits.push(fitKernelRidge(examples, kernel, gamma, penalty + shift));
      }
    }
    return bestOf(fits);
  },
});

/** With G = (K + λI)⁻¹ and α = G y, leaving series i out would miss its target by αᵢ / Gᵢᵢ. */
export function fitKernelRidge(
  examples: Examples,
  kernel: Matrix,
  gamma: number | undefined,
  penalty: number,
): Learnt {
  const { labels, classes } = examples;
  const count = labels.length;
  const targets = zeros(classes, count);
  labels.forEach((label, i) => (targets.data[label * count + i] = 1));
  const { solved, inverseDiagonal } = solveWithInverseDiagonal(
    kernel,
    targets,
    new Float64Array(count).fill(penalty),
  );
  const weights = transpose(solved);
  const unseen = range(0, classes).filter((label) => !labels.includes(label));
  const winner = (scores: Float64Array): number => {
    for (const label of unseen) scores[label] = -Infinity;
    return largestAt(scores);
  };

  let [right, loss] = [0, 0];
  labels.forEach((label, i) => {
    const misses = rowOf(weights, i).map((weight) => weight / inverseDiagonal[i]);
    loss += misses.reduce((sum, miss) => sum + miss * miss, 0);
    if (winner(misses.map((miss, other) => Number(other === label) - miss)) === label) right++;
  });
  return {
    validation: right / count,
    loss: loss / count,
    chosen: { ...(gamma && { gamma }), penalty },
    predict(squared) {
      const scores = multiply(kernelOf(squared, examples, gamma), weights);
      return range(0, scores.rows).map((i) => winner(rowOf(scores, i)));
    },
  };
}

/**
 * What to add to the diagonal to make a kernel safely positive definite. That of DTW can need much, and that of
 * GAK a little, for its rounding errors. No entry exceeds 1, so more than the number of rows is always enough.
 */
export function deficitOf(kernel: Matrix): number {
  for (let shift = 0; ; shift = 4 * shift || 1e-5) {
    try {
      solveRows(kernel, zeros(0, kernel.rows), new Float64Array(kernel.rows).fill(shift));
      return 1.5 * shift;
    } catch (error) {
      if (shift > kernel.rows) throw error;
    }
  }
}
