import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from "ml-matrix";
import { toRows } from "../../../src/math/matrix.ts";

/**
 * Series to MDS points under the uniform kernel, in ml-matrix and Math.tanh. It takes the same short cuts as
 * the engine: a sparse reservoir step, a symmetric Gram matrix, and PCA in place of an n × n decomposition.
 */
export function plainMap(series, reservoir, ridge) {
  const links = toRows(reservoir.recurrent).map((row) =>
    row.flatMap((weight, from) => (weight ? [{ weight, from }] : [])),
  );
  const units = links.length;
  const features = new Matrix(
    series.map((values) => {
      const states = Matrix.ones(values.length - 1, units + 1);
      for (let t = 0; t < states.rows; t++) {
        for (let i = 0; i < units; i++) {
          let sum = reservoir.input.data[i] * values[t];
          if (t > 0) for (const { weight, from } of links[i]) sum += weight * states.get(t - 1, from);
          states.set(t, i, Math.tanh(sum));
        }
      }
      const gram = states.gram().add(Matrix.diag([...Array(units).fill(ridge), 0]));
      const cross = Matrix.rowVector([...values.subarray(1)])
        .mmul(states)
        .transpose();
      const readout = new CholeskyDecomposition(gram).solve(cross).getColumn(0);
      return readout.map((weight, i) => (i < units ? weight / Math.sqrt(3) : weight));
    }),
  ).center("column");
  const axes = new EigenvalueDecomposition(features.gram(), { assumeSymmetric: true }).eigenvectorMatrix;
  return features.mmul(axes.subMatrixColumn([units, units - 1])).to2DArray();
}
