// Each loss is a mean over the targets that are present, and 0 when none is.

import { constant, gradientOf, record, shapeError, sizeOf, valuesOf, type Tensor } from "./tensor.ts";

/** A target of NaN is missing. */
export function squaredError(prediction: Tensor, target: ArrayLike<number>): Tensor {
  return clippedError(prediction, target, Infinity, 2);
}

/** ½ e² up to |e| = δ, and linear beyond. A target of NaN is missing. */
export function huber(prediction: Tensor, target: ArrayLike<number>, delta = 1): Tensor {
  return clippedError(prediction, target, delta, 1);
}

function clippedError(prediction: Tensor, target: ArrayLike<number>, delta: number, factor: number): Tensor {
  const size = sizeOf(prediction.shape);
  if (target.length !== size) throw shapeError(`${target.length} targets`, prediction.shape);
  let sum = 0;
  let count = 0;
  const slopes = constant(prediction.tape, prediction.shape, (into) => {
    const predicted = valuesOf(prediction);
    for (let i = 0; i < size; i++) {
      if (Number.isNaN(target[i])) continue;
      const error = predicted[i] - target[i];
      const slope = Math.max(-delta, Math.min(delta, error));
      into[i] = slope;
      sum += slope * (error - slope / 2);
      count++;
    }
  });
  return lossOf(prediction, slopes.values, sum, factor / Math.max(1, count));
}

/** In nats, with one class for each token. A class of −1 is missing. */
export function crossEntropy(logits: Tensor, classes: ArrayLike<number>): Tensor {
  const [batch, tokens, width] = logits.shape;
  if (classes.length !== batch * tokens) throw shapeError(`${classes.length} classes`, logits.shape);
  const { probabilities, sums } = distributions(logits);
  const scores = valuesOf(logits);
  let sum = 0;
  let count = 0;
  // The probabilities become the slopes: p, less 1 at the true class.
  for (let row = 0; row < classes.length; row++) {
    if (classes[row] < 0) {
      probabilities.fill(0, row * width, (row + 1) * width);
      continue;
    }
    probabilities[row * width + classes[row]] -= 1;
    sum += sums[2 * row] - scores[row * width + classes[row]];
    count++;
  }
  return lossOf(logits, probabilities.byteOffset, sum, 1 / Math.max(1, count));
}

/** The entropy of each token's softmax, in nats. It takes no gradient. */
export function entropies(logits: Tensor): Float32Array {
  const { sums } = distributions(logits);
  return new Float32Array(sums.length / 2).map((_, row) => Math.max(0, sums[2 * row] - sums[2 * row + 1]));
}

function distributions({ tape, shape, values }: Tensor): { probabilities: Float32Array; sums: Float32Array } {
  const rows = shape[0] * shape[1];
  const probabilities = tape.allocate(sizeOf(shape));
  const sums = tape.allocate(2 * rows);
  tape.routines.softmaxForward(values, probabilities, sums, rows, shape[2]);
  return {
    probabilities: tape.arena.f32(probabilities, sizeOf(shape)),
    sums: tape.arena.f32(sums, 2 * rows),
  };
}

function lossOf(x: Tensor, slopes: number, sum: number, factor: number): Tensor {
  const { tape } = x;
  const { shape, values } = constant(tape, [1, 1, 1], [sum * factor]);
  return record([x], shape, values, (dy) =>
    tape.routines.addRows(slopes, 0, gradientOf(x), 0, 1, sizeOf(x.shape), factor * tape.arena.f32(dy, 1)[0]),
  );
}
