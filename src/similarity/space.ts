import { gram, type Matrix, multiply, rowOf, zeros } from "../math/matrix.ts";
import { median } from "../math/statistics.ts";
import { requireMemory } from "../work/errors.ts";
import { type Job, stage } from "../work/stage.ts";
import { range, spread } from "./indices.ts";

export type Features = Matrix<Float32Array>;

/** Series as points: either a vector each, with d² = |fᵢ − fⱼ|², or every squared distance. */
export type Geometry = { features: Features } | { squared: Matrix };

export interface Scale {
  /** The median squared distance between training series, never 0. */
  median: number;
  /** The distances came from a kernel with a unit diagonal, d² = 2 − 2k, which is used as it is. */
  fromKernel: boolean;
}

/** What every kernel yields, and all that maps, classifiers and clusters read. */
export type Space = Geometry &
  Scale & {
    count: number;
    /** The first so many series may be learnt from. */
    training: number;
  };

/** Up to this many series, the distances are smaller and quicker to use than the vectors behind them. */
const FEW_SERIES = 1000;
const MEDIAN_SAMPLE = 200;
const FEATURE_BLOCK = 1024;

/** Refuses vectors too large to hold. They are f32, and up to four copies are about at one time. */
export function requireRoomFor(rows: number, columns: number): void {
  requireMemory(16 * rows * columns, "Lower the number of units or channels, or compare fewer series.");
}

export function emptyFeatures(rows: number, columns: number): Features {
  requireRoomFor(rows, columns);
  return { rows, columns, data: new Float32Array(rows * columns) };
}

export const buildSpace = stage(
  "similarity.space",
  async (given: { geometry: Geometry; training: number; fromKernel?: boolean }, job): Promise<Space> => {
    const { training, fromKernel = false } = given;
    let { geometry } = given;
    if ("features" in geometry) {
      const features = centred(geometry.features, training);
      geometry = features.rows <= FEW_SERIES ? { squared: await allSquared(features, job) } : { features };
    }
    const count = ("features" in geometry ? geometry.features : geometry.squared).rows;
    return { ...geometry, count, training, fromKernel, median: medianSquared(geometry, training) };
  },
);

/** Over pairs that differ, so that duplicates cannot make it 0. */
export function medianSquared(geometry: Geometry, training: number): number {
  const sample = spread(range(0, training), MEDIAN_SAMPLE);
  const { data } = squaredTo(geometry, sample)(sample);
  const pairs = new Float64Array(data.length / 2);
  let count = 0;
  for (let i = 1; i < sample.length; i++) {
    for (let at = i * sample.length; at < i * sample.length + i; at++)
      if (data[at] > 0) pairs[count++] = data[at];
  }
  return median(pairs.subarray(0, count)) || 1;
}

/** A function from some series to their squared distances to `targets`: series × targets. */
export function squaredTo(geometry: Geometry, targets: Int32Array): (series: Int32Array) => Matrix {
  if ("squared" in geometry) return (series) => submatrix(geometry.squared, series, targets);
  const { features } = geometry;
  const right = transposedRows(features, targets, 0, features.columns);
  const targetNorms = squaredNorms(features, targets);
  return (series) => {
    const left = zeros(series.length, features.columns);
    series.forEach((index, i) => left.data.set(rowOf(features, index), i * left.columns));
    return productsToSquared(multiply(left, right), squaredNorms(features, series), targetNorms);
  };
}

/** exp(−γ d² / median), or the kernel that the distances came from. */
export function kernelOf(squared: Matrix, { median, fromKernel }: Scale, gamma = 1): Matrix {
  const kernel = zeros(squared.rows, squared.columns);
  for (let at = 0; at < kernel.data.length; at++)
    kernel.data[at] = fromKernel ? 1 - squared.data[at] / 2 : Math.exp((-gamma * squared.data[at]) / median);
  return kernel;
}

export function submatrix({ data, columns: stride }: Matrix, rows: Int32Array, columns: Int32Array): Matrix {
  const picked = zeros(rows.length, columns.length);
  for (let i = 0, at = 0; i < rows.length; i++) {
    for (let j = 0; j < columns.length; j++) picked.data[at++] = data[rows[i] * stride + columns[j]];
  }
  return picked;
}

export function centred({ rows, columns, data }: Features, training: number): Features {
  const centre = new Float64Array(columns);
  for (let i = 0; i < training; i++) for (let j = 0; j < columns; j++) centre[j] += data[i * columns + j];
  for (let j = 0; j < columns; j++) centre[j] /= training;
  const moved = new Float32Array(data.length);
  for (let i = 0, at = 0; i < rows; i++)
    for (let j = 0; j < columns; j++, at++) moved[at] = data[at] - centre[j];
  return { rows, columns, data: moved };
}

async function allSquared(features: Features, job: Job): Promise<Matrix> {
  const all = range(0, features.rows);
  const products = zeros(all.length, all.length);
  for (let from = 0; from < features.columns; from += FEATURE_BLOCK) {
    await job.checkpoint();
    const { data } = gram(
      transposedRows(features, all, from, Math.min(features.columns, from + FEATURE_BLOCK)),
    );
    for (let at = 0; at < data.length; at++) products.data[at] += data[at];
  }
  const norms = squaredNorms(features, all);
  return productsToSquared(products, norms, norms);
}

/** Columns `from` up to `to` of some rows, transposed. */
function transposedRows({ columns, data }: Features, rows: Int32Array, from: number, to: number): Matrix {
  const result = zeros(to - from, rows.length);
  for (let i = 0; i < rows.length; i++) {
    for (let j = from; j < to; j++) result.data[(j - from) * rows.length + i] = data[rows[i] * columns + j];
  }
  return result;
}

function squaredNorms({ columns, data }: Features, rows: Int32Array): Float64Array {
  return Float64Array.from(rows, (row) => {
    let sum = 0;
    for (let at = row * columns; at < (row + 1) * columns; at++) sum += data[at] * data[at];
    return sum;
  });
}

/** |a|² + |b|² − 2 a·b, in place. What is left of two equal vectors is rounding, and becomes 0. */
function productsToSquared(products: Matrix, rowNorms: Float64Array, columnNorms: Float64Array): Matrix {
  const { data } = products;
  for (let i = 0, at = 0; i < rowNorms.length; i++) {
    for (let j = 0; j < columnNorms.length; j++, at++) {
      const norms = rowNorms[i] + columnNorms[j];
      const squared = norms - 2 * data[at];
      data[at] = squared > 1e-12 * norms ? squared : 0;
    }
  }
  return products;
}
