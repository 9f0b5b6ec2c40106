// y = x W + b. In a backward routine, an address of 0 means that gradient is not wanted.

import { multiplyF32 } from "../product";
import { addRows, addTransposed } from "./arrange";

/** Rows taken at a time, so that a block of x and y stays in cache while every strip of W passes over it. */
const BLOCK_ROWS = 64;

export function linearForward(
  x: usize,
  weight: usize,
  bias: usize,
  y: usize,
  rows: i32,
  inputs: i32,
  outputs: i32,
): void {
  for (let start = 0; start < rows; start += BLOCK_ROWS) {
    const count = min(BLOCK_ROWS, rows - start);
    const block = y + start * outputs * 4;
    if (bias) repeatRow(bias, block, count, outputs);
    const from = x + start * inputs * 4;
    multiplyF32(from, inputs, 1, weight, outputs, block, outputs, count, inputs, outputs, bias != 0);
  }
}

function repeatRow(row: usize, to: usize, count: i32, width: i32): void {
  for (let i = 0; i < count; i++, to += width * 4) {
    for (let j = 0; j < width * 4; j += 16) v128.store(to + j, v128.load(row + j));
  }
}

/** dx += dy Wᵀ, dW += xᵀ dy, db += Σ dy. `transposed` is zeroed room for Wᵀ. */
export function linearBackward(
  x: usize,
  weight: usize,
  dy: usize,
  dx: usize,
  dWeight: usize,
  dBias: usize,
  transposed: usize,
  rows: i32,
  inputs: i32,
  outputs: i32,
): void {
  if (dx) addTransposed(weight, transposed, 1, inputs, outputs);
  for (let start = 0; start < rows; start += BLOCK_ROWS) {
    const count = min(BLOCK_ROWS, rows - start);
    const block = dy + start * outputs * 4;
    const at = start * inputs * 4;
    if (dx) multiplyF32(block, outputs, 1, transposed, inputs, dx + at, inputs, count, outputs, inputs, true);
    if (dWeight)
      multiplyF32(x + at, 1, inputs, block, outputs, dWeight, outputs, inputs, count, outputs, true);
    if (dBias) addRows(block, outputs, dBias, 0, count, outputs, 1);
  }
}
