import type { Network } from "./network.ts";
import { sizeOf } from "./tensor.ts";

const MEAN_MEMORY = 0.9;
const SQUARE_MEMORY = 0.999;
/** The gradient of all weights together is scaled down to this length when it is longer. */
const LONGEST_GRADIENT = 1;
/** The share of a cycle spent raising the learning rate. */
export const WARM_UP = 0.2;

/**
 * AdamW (Loshchilov and Hutter, 2019). The function it returns moves the trainable weights along their
 * gradients. Decay spares biases and gains.
 */
export function adamW(network: Network, weightDecay: number): (learningRate: number) => void {
  const { tape } = network;
  const slots = network.trainable.map(({ values, gradient, shape }) => {
    const size = sizeOf(shape);
    const addresses = [values, gradient, tape.zeros(size), tape.zeros(size)] as const;
    return { addresses, gradient, size, decay: shape[1] > 1 ? weightDecay : 0 };
  });
  let step = 0;
  return (rate) => {
    step++;
    const squares = slots.reduce(
      (sum, slot) => sum + tape.routines.sumOfSquares(slot.gradient, slot.size),
      0,
    );
    const clip = Math.min(1, LONGEST_GRADIENT / Math.sqrt(squares));
    const meanShare = (1 - MEAN_MEMORY) / (1 - MEAN_MEMORY ** step);
    const squareShare = (1 - SQUARE_MEMORY) / (1 - SQUARE_MEMORY ** step);
    for (const { addresses, size, decay } of slots) {
      tape.routines.adamStep(...addresses, size, clip, meanShare, squareShare, rate, 1 - rate * decay);
    }
  };
}

/** The share of the peak learning rate at `progress` (0 to 1): a cosine up from 1/25, and one down to 0. */
export function oneCycle(progress: number): number {
  const ease = (part: number): number => (1 - Math.cos(Math.PI * part)) / 2;
  return progress < WARM_UP
    ? 0.04 + 0.96 * ease(progress / WARM_UP)
    : 1 - ease((progress - WARM_UP) / (1 - WARM_UP));
}
