import { withScratch } from "./simd.ts";

export type Floats = Float64Array | Float32Array;

/** Row-major. States and networks are f32; Gram matrices and solves are f64. */
export interface Matrix<Data extends Floats = Float64Array> {
  rows: number;
  columns: number;
  data: Data;
}

export function zeros(rows: number, columns: number): Matrix {
  return { rows, columns, data: new Float64Array(rows * columns) };
}

export function fromRows(rows: ArrayLike<number>[]): Matrix {
  const matrix = zeros(rows.length, rows[0]?.length ?? 0);
  rows.forEach((row, i) => matrix.data.set(row, i * matrix.columns));
  return matrix;
}

export function toRows(matrix: Matrix<Floats>): number[][] {
  return Array.from({ length: matrix.rows }, (_, i) => Array.from(rowOf(matrix, i)));
}

/** A view. */
export function rowOf<Data extends Floats>(matrix: Matrix<Data>, row: number): Data {
  return matrix.data.subarray(row * matrix.columns, (row + 1) * matrix.columns) as Data;
}

/** A view of rows `start` up to `end`. */
export function rowRange<Data extends Floats>(
  matrix: Matrix<Data>,
  start: number,
  end: number,
): Matrix<Data> {
  const { columns } = matrix;
  return { rows: end - start, columns, data: matrix.data.subarray(start * columns, end * columns) as Data };
}

export function columnOf(matrix: Matrix<Floats>, column: number): Float64Array {
  const values = new Float64Array(matrix.rows);
  for (let i = 0; i < matrix.rows; i++) values[i] = matrix.data[i * matrix.columns + column];
  return values;
}

export function transpose({ rows, columns, data }: Matrix<Floats>): Matrix {
  const result = zeros(columns, rows);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) result.data[j * rows + i] = data[i * columns + j];
  }
  return result;
}

/** A B, in f64. */
export function multiply(a: Matrix<Floats>, b: Matrix<Floats>): Matrix {
  if (a.columns !== b.rows) {
    throw new RangeError(`Cannot multiply ${a.rows} × ${a.columns} by ${b.rows} × ${b.columns}.`);
  }
  const { rows } = a;
  const { columns } = b;
  return withScratch((arena) => {
    const left = arena.putF64(a.data);
    const right = arena.putF64(b.data);
    const product = arena.allocate(rows * columns * 8);
    arena.routines.multiplyF64(
      left,
      a.columns,
      1,
      right,
      columns,
      product,
      columns,
      rows,
      a.columns,
      columns,
      false,
    );
    return { rows, columns, data: arena.f64(product, rows * columns).slice() };
  });
}

/** XᵀX, in f64. */
export function gram(x: Matrix<Floats>): Matrix {
  const size = x.columns;
  return withScratch((arena) => {
    const values = arena.putF64(x.data);
    const sums = arena.allocate(size * size * 8);
    arena.f64(sums, size * size).fill(0);
    arena.routines.gramF64(values, size, x.rows, size, sums);
    return { rows: size, columns: size, data: arena.f64(sums, size * size).slice() };
  });
}
