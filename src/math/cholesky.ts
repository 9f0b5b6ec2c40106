import { InputError } from "../work/errors.ts";
import type { Matrix } from "./matrix.ts";
import { type Arena, withScratch } from "./simd.ts";

/** Shares of the mean diagonal that are added in turn, until a semi-definite matrix factors. */
const JITTERS = [0, 1e-12, 1e-9, 1e-6];

/** The lower-triangular L with A = L Lᵀ, for a positive semi-definite A. */
export function cholesky(a: Matrix): Matrix {
  const size = a.rows;
  const data = withScratch((arena) => arena.f64(factor(arena, a), size * size).slice());
  for (let i = 0; i < size; i++) data.fill(0, i * size + i + 1, (i + 1) * size);
  return { rows: size, columns: size, data };
}

/** Solves (A + diag(extraDiagonal)) x = b for each row b, with A positive semi-definite. */
export function solveRows(a: Matrix, rows: Matrix, extraDiagonal?: ArrayLike<number>): Matrix {
  return withScratch((arena) => {
    const lower = factor(arena, a, extraDiagonal);
    const solved = arena.putF64(rows.data);
    arena.routines.choleskySolveF64(lower, a.rows, solved, rows.rows);
    return { ...rows, data: arena.f64(solved, rows.data.length).slice() };
  });
}

/** The same solutions, with the diagonal of the inverse, from which leave-one-out errors follow. */
export function solveWithInverseDiagonal(
  a: Matrix,
  rows: Matrix,
  extraDiagonal: ArrayLike<number>,
): { solved: Matrix; inverseDiagonal: Float64Array } {
  return withScratch((arena) => {
    const lower = factor(arena, a, extraDiagonal);
    const solved = arena.putF64(rows.data);
    const diagonal = arena.allocate(2 * a.rows * 8);
    arena.routines.choleskySolveF64(lower, a.rows, solved, rows.rows);
    arena.routines.inverseDiagonalF64(lower, a.rows, diagonal + a.rows * 8, diagonal);
    return {
      solved: { ...rows, data: arena.f64(solved, rows.data.length).slice() },
      inverseDiagonal: arena.f64(diagonal, a.rows).slice(),
    };
  });
}

function factor(arena: Arena, a: Matrix, extraDiagonal?: ArrayLike<number>): number {
  const size = a.rows;
  const address = arena.allocate(size * size * 8);
  const copy = arena.f64(address, size * size);
  let trace = 0;
  for (let i = 0; i < size; i++) trace += a.data[i * size + i];
  for (const jitter of JITTERS) {
    copy.set(a.data);
    for (let i = 0; i < size; i++)
      copy[i * size + i] += (extraDiagonal?.[i] ?? 0) + jitter * (trace / size || 1);
    if (arena.routines.choleskyF64(address, size)) return address;
  }
  throw new InputError("A linear system has no stable solution. Scale the data, or raise the ridge penalty.");
}
