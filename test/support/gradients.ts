import { randomStream } from "../../src/math/random.ts";
import { sizeOf, valuesOf } from "../../src/nn/tensor.ts";

/** Moves every weight off its start, since a layer that starts at zero hides the gradients behind it. */
export function shake(network, spread = 0.2) {
  const random = randomStream(7, "shake");
  network.load(network.save().map((weight) => weight + spread * random.normal()));
}

/**
 * The worst disagreement between the tape's gradient and central differences, over up to `entries` entries
 * of each trainable weight, as a share of that weight's largest gradient.
 */
export function gradientError(network, loss, { step = 0.01, entries = 12 } = {}) {
  // Every pass drops the same entries.
  network.tape.dropoutRandom = { integer: () => 1 };
  network.differentiate(loss);
  const random = randomStream(7, "entries");
  let worst = 0;
  for (const weight of network.trainable) {
    const gradient = network.tape.arena.f32(weight.gradient, sizeOf(weight.shape)).slice();
    // Differences of an f32 loss cannot resolve gradients much below this floor.
    const largest = gradient.reduce((top, value) => Math.max(top, Math.abs(value)), 0.01);
    for (const index of random.permutation(gradient.length).subarray(0, entries)) {
      const start = valuesOf(weight)[index];
      const lossAt = (value) => {
        valuesOf(weight)[index] = value;
        return network.tape.pass(true, () => valuesOf(loss())[0]);
      };
      const measured = (lossAt(start + step) - lossAt(start - step)) / (2 * step);
      valuesOf(weight)[index] = start;
      worst = Math.max(worst, Math.abs(measured - gradient[index]) / largest);
    }
  }
  return worst;
}
