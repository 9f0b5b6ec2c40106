import { noise } from "../conformal/series.ts";

export const inBurst = (t) => Math.floor(t / 40) % 4 === 3;

/** sin(t/5) with noise 0.03, raised to 0.6 in every fourth block of 40. */
export function bursts(length) {
  return noise(length).map((value, t) => Math.sin(t / 5) + (inBurst(t) ? 0.6 : 0.03) * value);
}
