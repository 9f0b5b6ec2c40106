// Matrix products on a register tile of 4 rows × 2 vectors (4 × 8 in f32, 4 × 4 in f64).

/** Rows of B packed at a time: 8 kB, which stays in the first-level cache. */
const PANEL_DEPTH = 256;
const PANEL_BYTES = 32;
const panel = memory.data(PANEL_DEPTH * PANEL_BYTES, 16);
const edge = memory.data(4 * PANEL_BYTES, 16);

/**
 * C (rows × columns) = A B, or C += A B. B and C are row-major. A[i][k] is at
 * `i · aRowStride + k · aInnerStride`, so swapping the two strides transposes it.
 */
export function multiplyF32(
  a: usize,
  aRowStride: i32,
  aInnerStride: i32,
  b: usize,
  bStride: i32,
  c: usize,
  cStride: i32,
  rows: i32,
  inner: i32,
  columns: i32,
  accumulate: bool,
): void {
  multiply<f32>(a, aRowStride, aInnerStride, b, bStride, c, cStride, rows, inner, columns, accumulate, false);
}

export function multiplyF64(
  a: usize,
  aRowStride: i32,
  aInnerStride: i32,
  b: usize,
  bStride: i32,
  c: usize,
  cStride: i32,
  rows: i32,
  inner: i32,
  columns: i32,
  accumulate: bool,
): void {
  multiply<f64>(a, aRowStride, aInnerStride, b, bStride, c, cStride, rows, inner, columns, accumulate, false);
}

/** G (columns × columns, symmetric) += XᵀX, in half the work of a product. */
export function gramF64(x: usize, stride: i32, rows: i32, columns: i32, gram: usize): void {
  multiply<f64>(x, 1, stride, x, stride, gram, columns, columns, rows, columns, true, true);
  for (let i = 1; i < columns; i++) {
    for (let j = 0; j < i; j++) {
      store<f64>(gram + (i * columns + j) * 8, load<f64>(gram + (j * columns + i) * 8));
    }
  }
}

/** Copies `count` numbers from f32 to f64. With an odd count it writes one more. */
export function widen(from: usize, count: i32, to: usize): void {
  for (const end = from + count * 4; from < end; from += 8, to += 16)
    v128.store(to, f64x2.promote_low_f32x4(v128.load64_zero(from)));
}

function multiply<T>(
  a: usize,
  aRowStride: i32,
  aInnerStride: i32,
  b: usize,
  bStride: i32,
  c: usize,
  cStride: i32,
  rows: i32,
  inner: i32,
  columns: i32,
  accumulate: bool,
  upperOnly: bool,
): void {
  const size = <i32>sizeof<T>();
  const tileWidth = PANEL_BYTES / size;
  if (inner == 0 && !accumulate)
    for (let i = 0; i < rows; i++) memory.fill(c + i * cStride * size, 0, columns * size);
  for (let k = 0; k < inner; k += PANEL_DEPTH) {
    const depth = min(PANEL_DEPTH, inner - k);
    for (let j = 0; j < columns; j += tileWidth) {
      const width = min(tileWidth, columns - j);
      pack<T>(b + (k * bStride + j) * size, bStride * size, depth, width);
      sweep<T>(
        a + k * aInnerStride * size,
        aRowStride * size,
        aInnerStride * size,
        c + j * size,
        cStride * size,
        upperOnly ? j + width : rows,
        depth,
        width,
        accumulate || k > 0,
      );
    }
  }
}

/** Copies a strip of B into the panel, padded with zeros to the tile's width. */
function pack<T>(b: usize, rowBytes: i32, depth: i32, width: i32): void {
  const size = <i32>sizeof<T>();
  const end = panel + depth * PANEL_BYTES;
  for (let to = panel; to < end; to += PANEL_BYTES, b += rowBytes) {
    const whole = width * size == PANEL_BYTES;
    v128.store(to, whole ? v128.load(b) : i32x4.splat(0));
    v128.store(to, whole ? v128.load(b, 16) : i32x4.splat(0), 16);
    if (!whole) for (let j = 0; j < width; j++) store<T>(to + j * size, load<T>(b + j * size));
  }
}

/** Multiplies every row of A by the panel. */
function sweep<T>(
  a: usize,
  aRowBytes: i32,
  aInnerBytes: i32,
  c: usize,
  cRowBytes: i32,
  rows: i32,
  depth: i32,
  width: i32,
  accumulate: bool,
): void {
  const end = panel + depth * PANEL_BYTES;
  for (let i = 0; i < rows; i += 4) {
    // Rows past the end repeat the last one, and are not stored.
    const height = min(4, rows - i);
    const row1 = min(1, height - 1) * aRowBytes;
    const row2 = min(2, height - 1) * aRowBytes;
    const row3 = (height - 1) * aRowBytes;
    let at = a + i * aRowBytes;
    let left0 = i32x4.splat(0),
      left1 = left0,
      left2 = left0,
      left3 = left0;
    let right0 = left0,
      right1 = left0,
      right2 = left0,
      right3 = left0;
    // V8 computes the row offsets afresh in each turn of a loop that tests at its top.
    let from = panel;
    do {
      const left = v128.load(from);
      const right = v128.load(from, 16);
      let factor = v128.load_splat<T>(at);
      left0 = v128.add<T>(left0, v128.mul<T>(factor, left));
      right0 = v128.add<T>(right0, v128.mul<T>(factor, right));
      factor = v128.load_splat<T>(at + row1);
      left1 = v128.add<T>(left1, v128.mul<T>(factor, left));
      right1 = v128.add<T>(right1, v128.mul<T>(factor, right));
      factor = v128.load_splat<T>(at + row2);
      left2 = v128.add<T>(left2, v128.mul<T>(factor, left));
      right2 = v128.add<T>(right2, v128.mul<T>(factor, right));
      factor = v128.load_splat<T>(at + row3);
      left3 = v128.add<T>(left3, v128.mul<T>(factor, left));
      right3 = v128.add<T>(right3, v128.mul<T>(factor, right));
      at += aInnerBytes;
    } while ((from += PANEL_BYTES) < end);
    const target = c + i * cRowBytes;
    const whole = height == 4 && width * <i32>sizeof<T>() == PANEL_BYTES;
    const to = whole ? target : edge;
    const step = whole ? cRowBytes : PANEL_BYTES;
    const add = whole && accumulate;
    inline.always(storeRow<T>(to, left0, right0, add));
    inline.always(storeRow<T>(to + step, left1, right1, add));
    inline.always(storeRow<T>(to + 2 * step, left2, right2, add));
    inline.always(storeRow<T>(to + 3 * step, left3, right3, add));
    if (!whole) storeEdge<T>(target, cRowBytes, height, width, accumulate);
  }
}

function storeRow<T>(to: usize, left: v128, right: v128, accumulate: bool): void {
  v128.store(to, accumulate ? v128.add<T>(left, v128.load(to)) : left);
  v128.store(to, accumulate ? v128.add<T>(right, v128.load(to, 16)) : right, 16);
}

function storeEdge<T>(c: usize, cRowBytes: i32, height: i32, width: i32, accumulate: bool): void {
  const size = <i32>sizeof<T>();
  for (let i = 0; i < height; i++) {
    for (let j = 0; j < width; j++) {
      const to = c + i * cRowBytes + j * size;
      const value = load<T>(edge + i * PANEL_BYTES + j * size);
      store<T>(to, accumulate ? add<T>(value, load<T>(to)) : value);
    }
  }
}
