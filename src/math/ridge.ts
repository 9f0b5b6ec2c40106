import { solveRows } from "./cholesky.ts";
import { type Floats, type Matrix, rowOf, rowRange, zeros } from "./matrix.ts";
import { withScratch } from "./simd.ts";

/** Rows converted to f64 at a time, so that memory does not grow with the series. */
const BLOCK_ROWS = 256;

/** All that a ridge fit needs to know about its rows. With z = (x; 1): */
export interface Moments {
  /** Σ z zᵀ, (features + 1) square. */
  gram: Matrix;
  /** Σ y zᵀ, targets × (features + 1). */
  cross: Matrix;
  count: number;
}

export function emptyMoments(features: number, targets: number): Moments {
  return { gram: zeros(features + 1, features + 1), cross: zeros(targets, features + 1), count: 0 };
}

/** Adds each row of `x`, with the same row of `y`, to the sums. Rows with a missing target are left out. */
export function addRows(moments: Moments, x: Matrix<Floats>, y: Matrix<Floats>): Moments {
  const width = x.columns + 1;
  const targets = y.columns;
  withScratch((arena) => {
    const gram = arena.putF64(moments.gram.data);
    const cross = arena.putF64(moments.cross.data);
    const xBlock = arena.allocate(BLOCK_ROWS * width * 8);
    const yBlock = arena.allocate(BLOCK_ROWS * targets * 8);
    const narrowBlock = arena.allocate(BLOCK_ROWS * x.columns * 4);
    const xs = arena.f64(xBlock, BLOCK_ROWS * width);
    const ys = arena.f64(yBlock, BLOCK_ROWS * targets);
    const isNarrow = x.data instanceof Float32Array;
    const { widen } = arena.routines;
    for (let start = 0; start < x.rows; start += BLOCK_ROWS) {
      const block = rowRange(x, start, Math.min(x.rows, start + BLOCK_ROWS));
      if (isNarrow) arena.f32(narrowBlock, block.data.length).set(block.data);
      let filled = 0;
      for (let row = 0; row < block.rows; row++) {
        let sum = 0;
        for (let j = 0; j < targets; j++)
          sum += ys[filled * targets + j] = y.data[(start + row) * targets + j];
        if (Number.isNaN(sum)) continue;
        if (isNarrow) widen(narrowBlock + row * x.columns * 4, x.columns, xBlock + filled * width * 8);
        else xs.set(rowOf(block, row), filled * width);
        xs[++filled * width - 1] = 1;
      }
      arena.routines.gramF64(xBlock, width, filled, width, gram);
      arena.routines.multiplyF64(
        yBlock,
        1,
        targets,
        xBlock,
        width,
        cross,
        width,
        targets,
        filled,
        width,
        true,
      );
      moments.count += filled;
    }
    moments.gram.data.set(arena.f64(gram, width * width));
    moments.cross.data.set(arena.f64(cross, targets * width));
  });
  return moments;
}

/** Adds `part` to `total`, with as many of its targets as `total` has, from `firstTarget` on. */
export function addMoments(total: Moments, part: Moments, firstTarget = 0): void {
  const [gram, cross] = [total.gram.data, total.cross.data];
  const first = firstTarget * total.cross.columns;
  for (let at = 0; at < gram.length; at++) gram[at] += part.gram.data[at];
  for (let at = 0; at < cross.length; at++) cross[at] += part.cross.data[first + at];
  total.count += part.count;
}

/**
 * Minimises Σ |y − W x − a|² + penalty · |W|², the bias unpenalised. Returns [W a], targets × (features + 1),
 * which is all zeros when there were no rows.
 */
export function solveRidge({ gram, cross, count }: Moments, penalty: number): Matrix {
  if (count === 0) return zeros(cross.rows, cross.columns);
  return solveRows(gram, cross, new Float64Array(gram.rows).fill(penalty, 0, -1));
}

export function fitRidge(x: Matrix<Floats>, y: Matrix<Floats>, penalty: number): Matrix {
  return solveRidge(addRows(emptyMoments(x.columns, y.columns), x, y), penalty);
}

/** W x + a for each row x: rows × targets. */
export function applyReadout(readout: Matrix, x: Matrix<Floats>): Matrix {
  const targets = readout.rows;
  const features = x.columns;
  const result = zeros(x.rows, targets);
  withScratch((arena) => {
    const weights = arena.allocate(features * targets * 8);
    const xBlock = arena.allocate(BLOCK_ROWS * features * 8);
    const yBlock = arena.allocate(BLOCK_ROWS * targets * 8);
    const transposed = arena.f64(weights, features * targets);
    const ys = arena.f64(yBlock, BLOCK_ROWS * targets);
    for (let j = 0; j < targets; j++) {
      for (let k = 0; k < features; k++) transposed[k * targets + j] = readout.data[j * (features + 1) + k];
    }
    for (let start = 0; start < x.rows; start += BLOCK_ROWS) {
      const rows = Math.min(BLOCK_ROWS, x.rows - start);
      arena.f64(xBlock, rows * features).set(x.data.subarray(start * features, (start + rows) * features));
      for (let i = 0; i < rows * targets; i++)
        ys[i] = readout.data[(i % targets) * (features + 1) + features];
      arena.routines.multiplyF64(
        xBlock,
        features,
        1,
        weights,
        targets,
        yBlock,
        targets,
        rows,
        features,
        targets,
        true,
      );
      result.data.set(ys.subarray(0, rows * targets), start * targets);
    }
  });
  return result;
}
