// Moving values about. Each routine adds to its target, so that it serves the backward pass too.

import { addAt, firstLanes } from "./lanes";

/** to += factor · from, over `rows` rows of `width`. */
export function addRows(
  from: usize,
  fromStride: i32,
  to: usize,
  toStride: i32,
  rows: i32,
  width: i32,
  factor: f32,
): void {
  for (let i = 0; i < rows; i++, from += fromStride * 4, to += toStride * 4) {
    inline.always(addRow(from, to, width, f32x4.splat(factor)));
  }
}

/** Row i of `picked` += row `indices[i]` of `table`, or the other way round. Negative indices are skipped. */
export function addIndexedRows(
  table: usize,
  picked: usize,
  indices: usize,
  count: i32,
  width: i32,
  toTable: bool,
): void {
  for (let i = 0; i < count; i++, picked += width * 4) {
    const index = load<i32>(indices + i * 4);
    if (index < 0) continue;
    const row = table + index * width * 4;
    inline.always(addRow(toTable ? picked : row, toTable ? row : picked, width, f32x4.splat(1)));
  }
}

function addRow(from: usize, to: usize, width: i32, factor: v128): void {
  let j = 0;
  for (; j + 4 <= width; j += 4) addAt(to + j * 4, f32x4.mul(factor, v128.load(from + j * 4)));
  if (j == width) return;
  addAt(to + j * 4, v128.and(f32x4.mul(factor, v128.load(from + j * 4)), firstLanes(width - j)));
}

/** to += fromᵀ, for each of `count` matrices of rows × columns. */
export function addTransposed(from: usize, to: usize, count: i32, rows: i32, columns: i32): void {
  const fromBytes = columns * 4;
  const toBytes = rows * 4;
  const tiledRows = rows & ~3;
  const tiledColumns = columns & ~3;
  for (let item = 0; item < count; item++, from += rows * fromBytes, to += rows * fromBytes) {
    for (let i = 0; i < tiledRows; i += 4) {
      for (let j = 0; j < tiledColumns; j += 4) {
        inline.always(addTile(from + i * fromBytes + j * 4, fromBytes, to + j * toBytes + i * 4, toBytes));
      }
    }
    for (let i = 0; i < rows; i++) {
      for (let j = i < tiledRows ? tiledColumns : 0; j < columns; j++) {
        const target = to + j * toBytes + i * 4;
        store<f32>(target, load<f32>(target) + load<f32>(from + i * fromBytes + j * 4));
      }
    }
  }
}

function addTile(from: usize, fromBytes: i32, to: usize, toBytes: i32): void {
  const a = v128.load(from);
  const b = v128.load(from + fromBytes);
  const c = v128.load(from + 2 * fromBytes);
  const d = v128.load(from + 3 * fromBytes);
  const abLow = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const cdLow = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const abHigh = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const cdHigh = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  addAt(to, v128.shuffle<f32>(abLow, cdLow, 0, 1, 4, 5));
  addAt(to + toBytes, v128.shuffle<f32>(abLow, cdLow, 2, 3, 6, 7));
  addAt(to + 2 * toBytes, v128.shuffle<f32>(abHigh, cdHigh, 0, 1, 4, 5));
  addAt(to + 3 * toBytes, v128.shuffle<f32>(abHigh, cdHigh, 2, 3, 6, 7));
}
