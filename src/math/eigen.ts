import { EigenvalueDecomposition } from "ml-matrix";
import { fromRows, type Matrix, multiply, rowOf, rowRange, toRows, transpose, zeros } from "./matrix.ts";
import { randomStream } from "./random.ts";

/** Vectors carried beyond those wanted. They speed up the last wanted one when its neighbours are close. */
const SPARE = 2;
/** Blocks in the basis before a restart. */
const DEPTH = 5;
const MOST_RESTARTS = 30;
/** The residual |A v − λ v| at which to stop, as a share of the largest |λ|. */
const TOLERANCE = 1e-7;

export interface Eigen {
  /** Falling. */
  values: Float64Array;
  /** One a row, of unit length. */
  vectors: Matrix;
}

/**
 * The `wanted` largest eigenvalues of a symmetric A, by restarted block Lanczos. A is given only as `apply`,
 * which takes rows V to V A. It may be indefinite, and its eigenvalues may repeat.
 */
export function leadingEigen(apply: (rows: Matrix) => Matrix, size: number, wanted: number): Eigen {
  const count = Math.min(wanted, size);
  const width = Math.min(count + SPARE, size);
  const random = randomStream(0, "eigen");
  let block = zeros(width, size);
  block.data = block.data.map(() => random.normal());

  for (let restart = 0; ; restart++) {
    const { basis, images } = krylovBasis(apply, block);
    const { values, vectors: mixes } = smallEigen(multiply(basis, transpose(images)));
    block = multiply(rowRange(mixes, 0, width), basis);
    const mapped = multiply(rowRange(mixes, 0, count), images).data;
    let residual = 0;
    for (let at = 0; at < mapped.length; at++)
      residual += (mapped[at] - values[Math.floor(at / size)] * block.data[at]) ** 2;
    const largest = Math.max(values[0], -values[values.length - 1]);
    if (Math.sqrt(residual) <= TOLERANCE * largest || restart === MOST_RESTARTS)
      return { values: values.slice(0, count), vectors: rowRange(block, 0, count) };
  }
}

/** An orthonormal basis of V, V A, V A², …, and its image under A. */
function krylovBasis(apply: (rows: Matrix) => Matrix, start: Matrix): { basis: Matrix; images: Matrix } {
  const basis: Float64Array[] = [];
  const images: Float64Array[] = [];
  for (let depth = 0, block = start; depth < DEPTH; depth++) {
    const known = basis.length;
    for (let i = 0; i < block.rows; i++) extend(basis, rowOf(block, i).slice());
    if (basis.length === known) break;
    block = apply(fromRows(basis.slice(known)));
    for (let i = 0; i < block.rows; i++) images.push(rowOf(block, i));
  }
  return { basis: fromRows(basis), images: fromRows(images) };
}

/** Adds what is new in `vector`. Gram–Schmidt runs twice, since once leaves rounding errors behind. */
function extend(basis: Float64Array[], vector: Float64Array): void {
  const before = Math.sqrt(dot(vector, vector));
  for (let pass = 0; pass < 2; pass++) {
    for (const known of basis) {
      const overlap = dot(known, vector);
      for (let i = 0; i < vector.length; i++) vector[i] -= overlap * known[i];
    }
  }
  const after = Math.sqrt(dot(vector, vector));
  if (!(after > 1e-10 * before)) return;
  for (let i = 0; i < vector.length; i++) vector[i] /= after;
  basis.push(vector);
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function smallEigen(symmetric: Matrix): Eigen {
  const solved = new EigenvalueDecomposition(toRows(symmetric), { assumeSymmetric: true });
  return {
    values: Float64Array.from(solved.realEigenvalues).reverse(),
    vectors: fromRows(solved.eigenvectorMatrix.transpose().to2DArray().reverse()),
  };
}
