import { leadingEigen } from "../../math/eigen.ts";
import { type Matrix, multiply, rowOf, rowRange, transpose, zeros } from "../../math/matrix.ts";
import { mean } from "../../math/statistics.ts";
import type { Features } from "../space.ts";

const BLOCK_ROWS = 512;

/**
 * Classical MDS of the squared distances between some series. Returns Gower's rule, which takes any series'
 * squared distances to those (a row each) to points (a row each). The series themselves get their MDS points.
 */
export function classicalScaling(squared: Matrix): (distances: Matrix) => Matrix {
  const size = squared.rows;
  const means = Float64Array.from({ length: size }, (_, i) => mean(rowOf(squared, i)));
  // −½ J D² J: the inner products of the centred points.
  const productsOf = (distances: Matrix): Matrix => {
    const products = zeros(distances.rows, size);
    for (let i = 0; i < distances.rows; i++) {
      const offset = mean(rowOf(distances, i)) - grandMean;
      for (let j = 0; j < size; j++)
        products.data[i * size + j] = (means[j] + offset - distances.data[i * size + j]) / 2;
    }
    return products;
  };
  const grandMean = mean(means);
  const products = productsOf(squared);
  const { values, vectors } = leadingEigen((rows) => multiply(rows, products), size, 2);
  const axes = zeros(size, 2);
  values.forEach((value, axis) => {
    // An axis with no spread stays at zero.
    if (!(value > 1e-10 * values[0])) return;
    for (let j = 0; j < size; j++) axes.data[2 * j + axis] = vectors.data[axis * size + j] / Math.sqrt(value);
  });
  return (distances) => multiply(productsOf(distances), axes);
}

/**
 * The same map from vectors centred on the first `training` of them: their leading principal components.
 * It needs no matrix of distances, so memory is linear in the number of series.
 */
export function principalComponents(features: Features, training: number, wanted = 2): Matrix {
  const blocksOf = (rows: number): Features[] =>
    Array.from({ length: Math.ceil(rows / BLOCK_ROWS) }, (_, b) =>
      rowRange(features, b * BLOCK_ROWS, Math.min(rows, (b + 1) * BLOCK_ROWS)),
    );
  const timesCovariance = (rows: Matrix): Matrix => {
    const columns = transpose(rows);
    const sum = zeros(rows.rows, rows.columns);
    for (const block of blocksOf(training))
      multiply(transpose(multiply(block, columns)), block).data.forEach(
        (value, at) => (sum.data[at] += value),
      );
    return sum;
  };
  const axes = zeros(wanted, features.columns);
  axes.data.set(leadingEigen(timesCovariance, features.columns, wanted).vectors.data);
  const points = zeros(features.rows, wanted);
  blocksOf(features.rows).forEach((block, b) =>
    points.data.set(multiply(block, transpose(axes)).data, b * BLOCK_ROWS * wanted),
  );
  return points;
}
