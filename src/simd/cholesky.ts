/**
 * Overwrites a symmetric matrix's lower triangle with L, where A = L Lᵀ.
 * Returns false if A is not positive definite.
 */
export function choleskyF64(a: usize, size: i32): bool {
  const rowBytes = size * 8;
  for (let j = 0; j < size; j++) {
    const pivotRow = a + j * rowBytes;
    const pivot = load<f64>(pivotRow + j * 8) - inline.always(dot(pivotRow, pivotRow, j));
    if (!(pivot > 0)) return false;
    const root = sqrt(pivot);
    store<f64>(pivotRow + j * 8, root);
    const inverse = 1 / root;
    let i = j + 1;
    for (; i + 4 <= size; i += 4)
      inline.always(eliminateFour(a + i * rowBytes, rowBytes, pivotRow, j, inverse));
    for (; i < size; i++) {
      const row = a + i * rowBytes;
      store<f64>(row + j * 8, (load<f64>(row + j * 8) - inline.always(dot(row, pivotRow, j))) * inverse);
    }
  }
  return true;
}

/** Column `j` of L for four rows, which share each load of the pivot row. */
function eliminateFour(rows: usize, rowBytes: i32, pivotRow: usize, j: i32, inverse: f64): void {
  const second = rows + rowBytes;
  const third = second + rowBytes;
  const fourth = third + rowBytes;
  let sum0 = f64x2.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  let at = 0;
  for (; at + 16 <= j * 8; at += 16) {
    const pivot = v128.load(pivotRow + at);
    sum0 = f64x2.add(sum0, f64x2.mul(pivot, v128.load(rows + at)));
    sum1 = f64x2.add(sum1, f64x2.mul(pivot, v128.load(second + at)));
    sum2 = f64x2.add(sum2, f64x2.mul(pivot, v128.load(third + at)));
    sum3 = f64x2.add(sum3, f64x2.mul(pivot, v128.load(fourth + at)));
  }
  const last = j & 1 ? load<f64>(pivotRow + at) : 0.0;
  inline.always(finishEntry(rows, j, at, sum0, last, inverse));
  inline.always(finishEntry(second, j, at, sum1, last, inverse));
  inline.always(finishEntry(third, j, at, sum2, last, inverse));
  inline.always(finishEntry(fourth, j, at, sum3, last, inverse));
}

function finishEntry(row: usize, j: i32, at: i32, sums: v128, last: f64, inverse: f64): void {
  const sum = f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1) + last * load<f64>(row + at);
  store<f64>(row + j * 8, (load<f64>(row + j * 8) - sum) * inverse);
}

/** Overwrites each of `count` rows b with the x that solves L Lᵀ x = b. */
export function choleskySolveF64(lower: usize, size: i32, rows: usize, count: i32): void {
  const rowBytes = size * 8;
  for (let b = rows; b < rows + count * rowBytes; b += rowBytes) {
    for (let i = 0; i < size; i++) {
      const row = lower + i * rowBytes;
      store<f64>(b + i * 8, (load<f64>(b + i * 8) - dot(row, b, i)) / load<f64>(row + i * 8));
    }
    for (let i = size - 1; i >= 0; i--) {
      const row = lower + i * rowBytes;
      const solved = load<f64>(b + i * 8) / load<f64>(row + i * 8);
      store<f64>(b + i * 8, solved);
      subtractScaled(b, row, solved, i);
    }
  }
}

function dot(a: usize, b: usize, count: i32): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  const end = a + count * 8;
  for (; a + 32 <= end; a += 32, b += 32) {
    even = f64x2.add(even, f64x2.mul(v128.load(a), v128.load(b)));
    odd = f64x2.add(odd, f64x2.mul(v128.load(a, 16), v128.load(b, 16)));
  }
  even = f64x2.add(even, odd);
  let sum = f64x2.extract_lane(even, 0) + f64x2.extract_lane(even, 1);
  for (; a < end; a += 8, b += 8) sum += load<f64>(a) * load<f64>(b);
  return sum;
}

function subtractScaled(target: usize, source: usize, factor: f64, count: i32): void {
  const factors = f64x2.splat(factor);
  const end = target + count * 8;
  for (; target + 16 <= end; target += 16, source += 16) {
    v128.store(target, f64x2.sub(v128.load(target), f64x2.mul(factors, v128.load(source))));
  }
  if (target < end) store<f64>(target, load<f64>(target) - factor * load<f64>(source));
}

/** The diagonal of A⁻¹ from L: entry i is the squared length of column i of L⁻¹. `column` is scratch. */
export function inverseDiagonalF64(lower: usize, size: i32, column: usize, diagonal: usize): void {
  for (let i = 0; i < size; i++) {
    for (let j = i; j < size; j++) {
      const row = lower + j * size * 8;
      const known = inline.always(dot(row + i * 8, column, j - i));
      store<f64>(column + (j - i) * 8, ((j == i ? 1.0 : 0.0) - known) / load<f64>(row + j * 8));
    }
    store<f64>(diagonal + i * 8, dot(column, column, size - i));
  }
}
