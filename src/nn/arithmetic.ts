import { constant, gradientOf, record, shapeError, sizeOf, type Shape, type Tensor } from "./tensor.ts";

export type Activation = "gelu" | "relu" | "tanh" | "sigmoid";

/** x W + b for each token. W is 1 × inputs × outputs. */
export function linear(x: Tensor, weight: Tensor, bias?: Tensor): Tensor {
  const { tape } = x;
  const [batch, tokens, inputs] = x.shape;
  const outputs = weight.shape[2];
  if (weight.shape[1] !== inputs) throw shapeError("a linear map", x.shape, weight.shape);
  const sizes = [batch * tokens, inputs, outputs] as const;
  const y = tape.allocate(batch * tokens * outputs);
  tape.routines.linearForward(x.values, weight.values, bias?.values ?? 0, y, ...sizes);
  return record([x, weight, bias], [batch, tokens, outputs], y, (dy) => {
    const gradients = [gradientOf(x), gradientOf(weight), gradientOf(bias)] as const;
    const transposed = x.tracked ? tape.zeros(inputs * outputs) : 0;
    tape.routines.linearBackward(x.values, weight.values, dy, ...gradients, transposed, ...sizes);
  });
}

/** Each axis of `b` is as long as that of `a`, or has length 1 and is repeated. */
export function add(a: Tensor, b: Tensor): Tensor {
  return pair(false, a, b);
}

export function subtract(a: Tensor, b: Tensor): Tensor {
  return add(a, scale(b, -1));
}

/** Entry by entry, with `b` repeated as in `add`. */
export function multiply(a: Tensor, b: Tensor): Tensor {
  return pair(true, a, b);
}

function pair(product: boolean, a: Tensor, b: Tensor): Tensor {
  if (b.shape.some((length, axis) => length !== 1 && length !== a.shape[axis])) {
    throw shapeError(product ? "a product" : "a sum", a.shape, b.shape);
  }
  const { tape } = a;
  const size = sizeOf(a.shape);
  const [items, rows, width] = b.shape;
  // Tensors of one shape are taken as a single long row.
  const layout: [...lengths: Shape, ...strides: Shape] =
    sizeOf(b.shape) === size
      ? [1, 1, size, 0, 0, 1]
      : [...a.shape, items > 1 ? rows * width : 0, rows > 1 ? width : 0, width > 1 ? 1 : 0];
  const y = tape.allocate(size);
  tape.routines.pairForward(product, a.values, b.values, y, ...layout);
  return record([a, b], a.shape, y, (dy) =>
    tape.routines.pairBackward(product, a.values, b.values, dy, gradientOf(a), gradientOf(b), ...layout),
  );
}

/** factor · x + offset */
export function scale(x: Tensor, factor: number, offset = 0): Tensor {
  const { tape } = x;
  const size = sizeOf(x.shape);
  const y = constant(tape, x.shape, (into) => into.fill(offset)).values;
  tape.routines.addRows(x.values, 0, y, 0, 1, size, factor);
  return record([x], x.shape, y, (dy) => tape.routines.addRows(dy, 0, gradientOf(x), 0, 1, size, factor));
}

export function activate(x: Tensor, activation: Activation): Tensor {
  const { tape } = x;
  const size = sizeOf(x.shape);
  const y = tape.allocate(size);
  const slope = tape.training && x.tracked ? tape.allocate(size) : 0;
  tape.routines[activation](x.values, y, slope, size);
  return record([x], x.shape, y, (dy) => tape.routines.addProduct(dy, slope, gradientOf(x), size));
}

/** Along the width. */
export function softmax(x: Tensor): Tensor {
  const { tape } = x;
  const [batch, tokens, width] = x.shape;
  const rows = batch * tokens;
  const y = tape.allocate(rows * width);
  tape.routines.softmaxForward(x.values, y, tape.allocate(2 * rows), rows, width);
  return record([x], x.shape, y, (dy) => tape.routines.softmaxBackward(y, dy, gradientOf(x), rows, width));
}

/** Layer norm: each token to mean 0 and variance 1, then times `gain` and plus `bias`. */
export function normalise(x: Tensor, gain?: Tensor, bias?: Tensor): Tensor {
  const { tape } = x;
  const [batch, tokens, width] = x.shape;
  const rows = batch * tokens;
  const y = tape.allocate(rows * width);
  const moments = tape.allocate(2 * rows);
  const gains = gain?.values ?? 0;
  tape.routines.normForward(x.values, gains, bias?.values ?? 0, y, moments, rows, width);
  return record([x, gain, bias], x.shape, y, (dy) => {
    const gradients = [gradientOf(x), gradientOf(gain), gradientOf(bias)] as const;
    tape.routines.normBackward(x.values, gains, moments, dy, ...gradients, rows, width);
  });
}

/** In training, zeroes a share `rate` of the entries and scales the rest to keep the mean. */
export function dropout(x: Tensor, rate: number): Tensor {
  const { tape, shape } = x;
  if (!tape.training || rate === 0) return x;
  const mask = tape.allocate(sizeOf(shape));
  tape.routines.dropoutMask(mask, sizeOf(shape), rate, tape.dropoutRandom.integer(2 ** 31));
  return multiply(x, { tape, shape, values: mask, tracked: false, gradient: 0 });
}
