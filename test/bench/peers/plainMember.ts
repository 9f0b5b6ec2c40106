import { CholeskyDecomposition, inverse, Matrix } from "ml-matrix";

/** The posteriors of one TCK member, by the paper's equations in plain loops and ml-matrix. */
export function plainMember({ values, steps, components, assignment, roughness, looseness, priorCount }) {
  const cells = values.columns;
  const upTo = (count) => [...Array(count).keys()];
  const rows = upTo(values.rows).map((i) => values.data.subarray(i * cells, (i + 1) * cells));
  const fitted = rows.slice(0, assignment.length);
  const mean = (some) => some.reduce((sum, x) => sum + x, 0) / some.length;

  const smooth = new Matrix(
    upTo(steps).map((t) => upTo(steps).map((u) => looseness * Math.exp(-roughness * (t - u) ** 2))),
  );
  if (smooth.norm() * inverse(smooth).norm() > 1e8) smooth.add(Matrix.eye(steps, steps, looseness / 10));
  const priors = upTo(cells / steps).map((c) => {
    const seen = upTo(steps).map((t) => fitted.map((row) => row[c * steps + t]).filter(Number.isFinite));
    const [all, centre] = [seen.flat(), mean(seen.flat())];
    const variance = all.reduce((sum, x) => sum + (x - centre) ** 2, 0) / (all.length - 1);
    const precision = inverse(smooth).div(Math.sqrt(variance));
    return { variance, precision, pull: precision.mmul(Matrix.columnVector(seen.map(mean))) };
  });

  let posteriors = Array.from(assignment, (own) => upTo(components).map((g) => Number(g === own)));
  const means = upTo(components).map(() => new Float64Array(cells));
  const variances = upTo(components).map(() => new Float64Array(priors.length));
  for (let iteration = 1; iteration <= 20; iteration++) {
    const logShares = upTo(components).map((g) => Math.log(mean(fitted.map((_, i) => posteriors[i][g]))));
    for (let g = 0; g < components; g++) {
      priors.forEach(({ variance, precision, pull }, c) => {
        const [counts, totals] = [Array(steps).fill(0), Array(steps).fill(0)];
        let squares = priorCount * variance;
        for (let i = 0; i < fitted.length; i++) {
          for (let t = 0; t < steps; t++) {
            const x = fitted[i][c * steps + t];
            if (Number.isNaN(x)) continue;
            counts[t] += posteriors[i][g];
            totals[t] += posteriors[i][g] * x;
            squares += posteriors[i][g] * (x - means[g][c * steps + t]) ** 2;
          }
        }
        const own = (variances[g][c] = squares / (priorCount + steps * mean(counts)));
        const system = Matrix.diag(counts).div(own).add(precision);
        const symmetric = system.add(system.transpose()).div(2);
        const solved = new CholeskyDecomposition(symmetric).solve(
          Matrix.columnVector(totals).div(own).add(pull),
        );
        means[g].set(solved.getColumn(0), c * steps);
      });
    }
    const peaks = variances.map((row) => row.map((variance) => -Math.log(2 * Math.PI * variance) / 2));
    posteriors = (iteration < 20 ? fitted : rows).map((row) => {
      const logs = logShares.map((sum, g) => {
        for (let c = 0, at = 0; c < priors.length; c++) {
          for (let t = 0; t < steps; t++, at++) {
            const density = peaks[g][c] - (row[at] - means[g][at]) ** 2 / (2 * variances[g][c]);
            if (!Number.isNaN(density)) sum += Math.max(density, -5.418938533);
          }
        }
        return sum;
      });
      const top = Math.max(...logs);
      const weights = logs.map((log) => Math.exp(log - top));
      const total = components * mean(weights);
      return weights.map((weight) => weight / total);
    });
  }
  return posteriors;
}
