import { randomStream } from "../../src/math/random.ts";

export function noise(length, seed = 1) {
  const random = randomStream(seed, "noise");
  return Float64Array.from({ length }, () => random.normal());
}

/** Noise that is four times as loud in every fourth block of 50. */
export function burstyNoise(length, seed = 1) {
  return noise(length, seed).map((value, t) => (Math.floor(t / 50) % 4 === 3 ? 4 * value : value));
}

/** ResCP's appendix D.3: φ changes in the middle of the calibration part, and twice more after it. */
export function shiftingAutoregression(seed) {
  const values = noise(10_000, seed);
  const phi = (t) => (t < 6000 ? -0.9 : t < 7333 ? 0.3 : t < 8667 ? -0.5 : 0.7);
  for (let t = 1; t < values.length; t++) values[t] += phi(t) * values[t - 1];
  return values;
}
