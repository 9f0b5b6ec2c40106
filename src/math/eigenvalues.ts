import { type Job, unwatched } from "../work/stage.ts";
import type { Matrix } from "./matrix.ts";

export interface Eigenvalues {
  real: Float64Array;
  imaginary: Float64Array;
}

/** After this many sweeps with no eigenvalue found, the shift is changed. Cycles stall without it. */
const PATIENCE = 10;
const MOST_SWEEPS = 3000;

/**
 * Every eigenvalue of a real square matrix, by Francis's double-shift QR on its Hessenberg form (Golub and
 * Van Loan, section 7.5). ml-matrix always finds the vectors too, which takes several times as long, and
 * cannot be cancelled.
 */
export async function eigenvalues(matrix: Matrix, job: Job = unwatched): Promise<Eigenvalues> {
  const size = matrix.rows;
  const h = Array.from({ length: size }, (_, i) => matrix.data.slice(i * size, (i + 1) * size));
  for (let column = 0; column < size - 2; column++) {
    clearBelowSubdiagonal(h, column);
    job.report({ fraction: (0.3 * column) / size, label: "Finding eigenvalues" });
    await job.checkpoint();
  }
  const negligible = Number.EPSILON * matrix.data.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  const found = { real: new Float64Array(size), imaginary: new Float64Array(size) };
  for (let last = size - 1, sweeps = 0; last >= 0;) {
    let first = last;
    while (first > 0 && Math.abs(h[first][first - 1]) > negligible) first--;
    if (first > 0) h[first][first - 1] = 0;
    if (last - first < 2) {
      readBlock(h, first, last, found);
      [last, sweeps] = [first - 1, 0];
      job.report({ fraction: 1 - 0.7 * (first / size) ** 3, label: "Finding eigenvalues" });
      await job.checkpoint();
    } else {
      if (++sweeps > MOST_SWEEPS) throw new Error("The eigenvalues did not converge.");
      sweep(h, first, last, sweeps % PATIENCE === 0);
    }
  }
  return found;
}

/** One Householder reflection, applied on both sides. Every loop runs along rows. */
function clearBelowSubdiagonal(h: Float64Array[], column: number): void {
  const size = h.length;
  const top = column + 1;
  const v = new Float64Array(size);
  let below = 0;
  for (let i = top + 1; i < size; i++) below += (v[i] = h[i][column]) ** 2;
  if (below < 1e-200) return;
  const lead = h[top][column];
  v[top] = lead + (lead < 0 ? -1 : 1) * Math.sqrt(lead ** 2 + below);
  const scale = 2 / (v[top] ** 2 + below);
  const sums = new Float64Array(size);
  for (let i = top; i < size; i++) addScaled(sums, h[i], v[i], column);
  for (let i = top; i < size; i++) addScaled(h[i], sums, -scale * v[i], column);
  for (const row of h) {
    let sum = 0;
    for (let j = top; j < size; j++) sum += row[j] * v[j];
    addScaled(row, v, -scale * sum, top);
  }
  for (let i = top + 1; i < size; i++) h[i][column] = 0;
}

function addScaled(target: Float64Array, source: Float64Array, factor: number, from: number): void {
  if (factor !== 0) for (let j = from; j < target.length; j++) target[j] += factor * source[j];
}

/** Chases a bulge from row `first` to row `last`, which need at least one row between them. */
function sweep(h: Float64Array[], first: number, last: number, stalled: boolean): void {
  const corner = h[last][last];
  let trace = h[last - 1][last - 1] + corner;
  let determinant = h[last - 1][last - 1] * corner - h[last - 1][last] * h[last][last - 1];
  if (stalled) {
    const offset = Math.abs(h[last][last - 1]) + Math.abs(h[last - 1][last - 2]);
    trace = 2 * corner + 1.5 * offset;
    determinant = (trace / 2) ** 2 + 0.4375 * offset ** 2;
  }
  const [top, next] = [h[first], h[first + 1]];
  let x = top[first] * (top[first] - trace) + top[first + 1] * next[first] + determinant;
  let y = next[first] * (top[first] + next[first + 1] - trace);
  let z = next[first] * h[first + 2][first + 1];
  for (let k = first; k < last; k++) {
    // The final reflection has two rows: z is 0, and the third row stands in unchanged.
    const third = k + 2 <= last ? k + 2 : k;
    if (k > first) [x, y, z] = [h[k][k - 1], h[k + 1][k - 1], third > k ? h[third][k - 1] : 0];
    const norm = (x < 0 ? -1 : 1) * Math.hypot(x, y, z);
    if (norm === 0) continue;
    const [v1, v2, scale] = [y / (x + norm), z / (x + norm), (x + norm) / norm];
    const [a, b, c] = [h[k], h[k + 1], h[third]];
    for (let j = Math.max(first, k - 1); j <= last; j++) {
      const sum = scale * (a[j] + v1 * b[j] + v2 * c[j]);
      a[j] -= sum;
      b[j] -= sum * v1;
      c[j] -= sum * v2;
    }
    for (let i = first, end = Math.min(k + 3, last); i <= end; i++) {
      const row = h[i];
      const sum = scale * (row[k] + v1 * row[k + 1] + v2 * row[third]);
      row[k] -= sum;
      row[k + 1] -= sum * v1;
      row[third] -= sum * v2;
    }
  }
}

/** The eigenvalues of a diagonal block of one or two rows. */
function readBlock(h: Float64Array[], first: number, last: number, found: Eigenvalues): void {
  const middle = (h[first][first] + h[last][last]) / 2;
  const square = first === last ? 0 : (h[first][first] - middle) ** 2 + h[first][last] * h[last][first];
  found.real[first] = found.real[last] = middle;
  const part = square < 0 ? found.imaginary : found.real;
  part[first] += Math.sqrt(Math.abs(square));
  part[last] -= Math.sqrt(Math.abs(square));
}
