import { munkres } from "munkres";
import { type Matrix, rowOf, toRows, transpose, zeros } from "../math/matrix.ts";

/** How often each true class (a row) met each found one (a column). Series with −1 in either are left out. */
export function contingency(truth: Int32Array, found: Int32Array, rows: number, columns: number): Matrix {
  const table = zeros(rows, columns);
  truth.forEach((label, i) => label >= 0 && found[i] >= 0 && table.data[label * columns + found[i]]++);
  return table;
}

/** Wilson's 95% interval for a share measured on `count` independent cases. */
export function wilsonInterval(share: number, count: number): [low: number, high: number] {
  const z = 1.959964;
  const pull = z ** 2 / count;
  const half = z * Math.sqrt((share * (1 - share) + pull / 4) / count);
  return [
    Math.max(0, (share + pull / 2 - half) / (1 + pull)),
    Math.min(1, (share + pull / 2 + half) / (1 + pull)),
  ];
}

/** Hubert and Arabie's adjusted Rand index: 1 for the same partition, about 0 for an unrelated one. */
export function adjustedRand(table: Matrix): number {
  const pairsIn = (counts: ArrayLike<number>): number =>
    total(Float64Array.from(counts, (n) => (n * (n - 1)) / 2));
  const [ofRows, ofColumns] = [table, transpose(table)].map((one) => pairsIn(rowTotals(one)));
  const expected = (ofRows * ofColumns) / (pairsIn([total(table.data)]) || 1);
  const most = (ofRows + ofColumns) / 2;
  return most === expected ? 1 : (pairsIn(table.data) - expected) / (most - expected);
}

/** The pairing of rows with columns that holds most series, and the share that it holds. */
export function bestMatching(table: Matrix): { pairs: [row: number, column: number][]; accuracy: number } {
  const pairs = munkres(toRows(table).map((row) => row.map((count) => -count))) as [number, number][];
  const held = pairs.reduce((sum, [row, column]) => sum + table.data[row * table.columns + column], 0);
  return { pairs, accuracy: held / total(table.data) };
}

function rowTotals(table: Matrix): Float64Array {
  return Float64Array.from({ length: table.rows }, (_, row) => total(rowOf(table, row)));
}

function total(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0);
}
