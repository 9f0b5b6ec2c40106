import type { Tape } from "./tape.ts";

export type Shape = readonly [batch: number, tokens: number, width: number];

/** A handle on row-major f32 values in a tape's arena. Unless it is a weight, it lasts for one pass. */
export interface Tensor {
  readonly tape: Tape;
  readonly shape: Shape;
  /** An address. */
  readonly values: number;
  /** It is a trainable weight, or depends on one. */
  readonly tracked: boolean;
  /** An address, or 0 until a gradient reaches it. */
  gradient: number;
}

export function sizeOf([batch, tokens, width]: Shape): number {
  return batch * tokens * width;
}

/** A view, good until the next tensor is made. */
export function valuesOf({ tape, values, shape }: Tensor): Float32Array {
  return tape.arena.f32(values, sizeOf(shape));
}

/** A copy. */
export function read(x: Tensor): Float32Array {
  return valuesOf(x).slice();
}

/** A tensor that takes no gradient. `values` may be a function that writes them over zeros. */
export function constant(
  tape: Tape,
  shape: Shape,
  values: ArrayLike<number> | ((into: Float32Array) => void),
): Tensor {
  const x = { tape, shape, values: tape.zeros(sizeOf(shape)), tracked: false, gradient: 0 };
  if (typeof values === "function") values(valuesOf(x));
  else if (values.length === sizeOf(shape)) valuesOf(x).set(values);
  else throw new RangeError(`${values.length} values do not fill ${describe(shape)}.`);
  return x;
}

/** An operation's result. `backward` takes the address of its gradient and adds to those of `inputs`. */
export function record(
  inputs: readonly [Tensor, ...(Tensor | undefined)[]],
  shape: Shape,
  values: number,
  backward: (gradient: number) => void,
): Tensor {
  const { tape } = inputs[0];
  const tracked = tape.training && inputs.some((input) => input?.tracked);
  const y = { tape, shape, values, tracked, gradient: 0 };
  if (tracked) {
    tape.backwardSteps.push(() => {
      if (y.gradient) backward(y.gradient);
    });
  }
  return y;
}

/** Where to add a tensor's gradient, or 0 if it needs none: that is all a frozen weight is. */
export function gradientOf(x: Tensor | undefined): number {
  if (!x?.tracked) return 0;
  return (x.gradient ||= x.tape.zeros(sizeOf(x.shape)));
}

/** The same values under another shape, with no copy. */
export function reshape(x: Tensor, shape: Shape): Tensor {
  const size = sizeOf(x.shape);
  if (sizeOf(shape) !== size) throw shapeError("reshape", x.shape, shape);
  return record([x], shape, x.values, (dy) => x.tape.routines.addRows(dy, 0, gradientOf(x), 0, 1, size, 1));
}

/** All of an item's tokens side by side, as one token. */
export function flatten(x: Tensor): Tensor {
  const [batch, tokens, width] = x.shape;
  return reshape(x, [batch, 1, tokens * width]);
}

export function shapeError(operation: string, ...shapes: Shape[]): RangeError {
  return new RangeError(`The shapes do not suit ${operation}: ${shapes.map(describe).join(" and ")}.`);
}

function describe(shape: Shape): string {
  return shape.join(" × ");
}
