// Operations that move values without changing them.

import { gradientOf, record, shapeError, sizeOf, valuesOf, type Shape, type Tensor } from "./tensor.ts";

export type Axis = "tokens" | "width";

/** Swaps tokens and width. */
export function transpose(x: Tensor): Tensor {
  const { tape } = x;
  const [batch, tokens, width] = x.shape;
  const y = tape.zeros(sizeOf(x.shape));
  tape.routines.addTransposed(x.values, y, batch, tokens, width);
  return record([x], [batch, width, tokens], y, (dy) =>
    tape.routines.addTransposed(dy, gradientOf(x), batch, width, tokens),
  );
}

export function slice(x: Tensor, axis: Axis, start: number, end: number): Tensor {
  const { tape } = x;
  const shape = withLength(x.shape, axis, end - start);
  if (start < 0 || end > lengthOf(x.shape, axis)) throw shapeError(`a slice to ${end}`, x.shape);
  const { runs, run, unit } = runsOf(shape, axis);
  const stride = runsOf(x.shape, axis).run;
  const offset = start * unit * 4;
  const y = tape.zeros(sizeOf(shape));
  tape.routines.addRows(x.values + offset, stride, y, run, runs, run, 1);
  return record([x], shape, y, (dy) =>
    tape.routines.addRows(dy, run, gradientOf(x) + offset, stride, runs, run, 1),
  );
}

export function concatenate(parts: Tensor[], axis: Axis): Tensor {
  const [first, ...rest] = parts;
  const { tape } = first;
  const across = (part: Tensor): string => withLength(part.shape, axis, 1).join();
  const misfit = rest.find((part) => across(part) !== across(first));
  if (misfit) throw shapeError(`joining along the ${axis}`, first.shape, misfit.shape);

  const length = parts.reduce((sum, part) => sum + lengthOf(part.shape, axis), 0);
  const shape = withLength(first.shape, axis, length);
  const { runs, run: stride } = runsOf(shape, axis);
  const eachPart = (visit: (part: Tensor, offset: number, run: number) => void): void => {
    let offset = 0;
    for (const part of parts) {
      const { run } = runsOf(part.shape, axis);
      visit(part, offset, run);
      offset += run * 4;
    }
  };
  const y = tape.zeros(sizeOf(shape));
  eachPart((part, offset, run) => tape.routines.addRows(part.values, run, y + offset, stride, runs, run, 1));
  return record([first, ...rest], shape, y, (dy) =>
    eachPart((part, offset, run) => {
      if (part.tracked) tape.routines.addRows(dy + offset, stride, gradientOf(part), run, runs, run, 1);
    }),
  );
}

/** Tokens of `x` by their index through the whole batch; −1 gives zeros. With a weight, an embedding. */
export function gather(
  x: Tensor,
  indices: ArrayLike<number>,
  [batch, tokens]: readonly [number, number],
): Tensor {
  const { tape } = x;
  const width = x.shape[2];
  const count = batch * tokens;
  if (indices.length !== count) throw shapeError(`${indices.length} indices`, [batch, tokens, width]);
  const y = tape.zeros(count * width);
  const stored = tape.arena.putI32(indices);
  tape.routines.addIndexedRows(x.values, y, stored, count, width, false);
  return record([x], [batch, tokens, width], y, (dy) =>
    tape.routines.addIndexedRows(gradientOf(x), dy, stored, count, width, true),
  );
}

/** For each item and each of its `spans` of tokens (start, end), every feature's maximum; 0 if it is empty. */
export function maxPool(x: Tensor, spans: Int32Array): Tensor {
  const { tape } = x;
  const [batch, tokens, width] = x.shape;
  const count = spans.length / 2;
  const pools = count / batch;
  const size = count * width;
  const y = tape.zeros(size);
  const stored = tape.allocate(size);
  const winners = tape.arena.i32(stored, size).fill(-1);
  const values = valuesOf(x);
  for (let pool = 0; pool < count; pool++) {
    const item = Math.floor(pool / pools) * tokens;
    const start = (item + spans[2 * pool]) * width;
    const end = (item + spans[2 * pool + 1]) * width;
    for (let feature = 0; feature < width && start < end; feature++) {
      let best = start + feature;
      for (let at = best + width; at < end; at += width) if (values[at] > values[best]) best = at;
      winners[pool * width + feature] = best;
    }
  }
  tape.routines.addIndexedRows(x.values, y, stored, size, 1, false);
  return record([x], [batch, pools, width], y, (dy) =>
    tape.routines.addIndexedRows(gradientOf(x), dy, stored, size, 1, true),
  );
}

function lengthOf(shape: Shape, axis: Axis): number {
  return axis === "tokens" ? shape[1] : shape[2];
}

function withLength([batch, tokens, width]: Shape, axis: Axis, length: number): Shape {
  return axis === "tokens" ? [batch, length, width] : [batch, tokens, length];
}

/** A tensor as `runs` stretches of `run` values that each span the axis, `unit` values to a step. */
function runsOf([batch, tokens, width]: Shape, axis: Axis): { runs: number; run: number; unit: number } {
  return axis === "tokens"
    ? { runs: batch, run: tokens * width, unit: width }
    : { runs: batch * tokens, run: width, unit: 1 };
}
