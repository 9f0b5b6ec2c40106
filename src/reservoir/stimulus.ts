import { randomStream } from "../math/random.ts";
import { holdLast, type Scaling, standardise } from "../math/statistics.ts";

export const STIMULI = { data: "The data", pulse: "One pulse", noise: "White noise" };

/** What the laboratory feeds a reservoir: one channel, on the standard scale. */
export interface Stimulus {
  /** NaN marks a gap. */
  values: Float64Array;
  /** The first steps are a run-up, and are not shown. */
  runUp: number;
  /** Silence follows it, where a longer input is needed. Otherwise it repeats. */
  once?: boolean;
}

/** Steps before an excerpt that are driven too, so that it does not start from rest in mid-series. */
const RUN_UP = 300;
const PULSE_AT = 5;
const PULSE_HEIGHT = 3;

/** Up to `steps` values from `start` on. */
export function excerpt(values: Float64Array, scaling: Scaling, start: number, steps: number): Stimulus {
  const runUp = Math.min(start, RUN_UP);
  return { values: standardise(values.subarray(start - runUp, start + steps), scaling), runUp };
}

export function pulse(steps: number): Stimulus {
  return { values: new Float64Array(steps).fill(PULSE_HEIGHT, PULSE_AT, PULSE_AT + 1), runUp: 0, once: true };
}

export function whiteNoise(steps: number, seed: number): Stimulus {
  const random = randomStream(seed, "stimulus");
  return { values: Float64Array.from({ length: steps }, () => random.normal()), runUp: 0 };
}

/** The part on show with its gaps filled, and carried on until it has `steps` values. */
export function extended({ values, runUp, once }: Stimulus, steps: number): Float64Array {
  const held = holdLast(values).subarray(runUp);
  return Float64Array.from({ length: steps }, (_, t) => (once ? (held[t] ?? 0) : held[t % held.length]));
}
