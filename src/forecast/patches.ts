import { linear } from "../nn/arithmetic.ts";
import { concatenate, slice } from "../nn/arrange.ts";
import { constant, reshape, type Tensor } from "../nn/tensor.ts";

/**
 * batch × 1 × lookback → batch × patches × patchLength. Patches overlap by half, and the last value is
 * repeated to fill the final ones.
 */
export function patches(window: Tensor, patchLength: number): Tensor {
  const [batch, , lookback] = window.shape;
  const stride = Math.ceil(patchLength / 2);
  const count = patchCount(lookback, patchLength);
  const ones = constant(window.tape, [1, 1, (count + 1) * stride - lookback], (into) => into.fill(1));
  const padding = linear(slice(window, "width", lookback - 1, lookback), ones);
  const halves = reshape(concatenate([window, padding], "width"), [batch, count + 1, stride]);
  const second = slice(slice(halves, "tokens", 1, count + 1), "width", 0, patchLength - stride);
  return concatenate([slice(halves, "tokens", 0, count), second], "width");
}

export function patchCount(lookback: number, patchLength: number): number {
  return Math.ceil(lookback / Math.ceil(patchLength / 2));
}
