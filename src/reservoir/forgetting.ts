import { eigenvalues } from "../math/eigenvalues.ts";
import { type Matrix, rowOf, zeros } from "../math/matrix.ts";
import { randomStream } from "../math/random.ts";
import { stage } from "../work/stage.ts";
import type { Trial } from "./activity.ts";
import { drive } from "./drive.ts";
import { sourcesOf } from "./packing.ts";
import { distances, ROUNDING } from "./stability.ts";
import { extended } from "./stimulus.ts";
import { buildReservoir } from "./topologies.ts";

/** A change is forgotten once this share of its first effect is left. */
export const FORGOTTEN = 0.01;
const SETTLING_STEPS = 100;
const WATCHED_STEPS = 1000;
const LANCZOS_STEPS = 80;

export interface Forgetting {
  /** The share of a change to one input that is left in the state, by steps since. It ends at rounding. */
  left: Float64Array;
  /** The steps after which that stays below FORGOTTEN, if it does. */
  measuredSteps?: number;
  /** The spectral norm of the recurrent weights. */
  norm: number;
  /** κ: no step stretches a difference by more. Absent for an X-ESN, whose norm can stretch without limit. */
  contraction?: number;
  /** The steps within which the bound promises forgetting, if it promises any. */
  boundSteps?: number;
}

/** Changes one input by a standard deviation, and follows the difference that it makes. */
export const forgettingOf = stage("reservoir.forgetting", async (trial: Trial): Promise<Forgetting> => {
  const { settings, stimulus } = trial;
  const reservoir = buildReservoir(settings, 1);
  const signal = extended(stimulus, SETTLING_STEPS + WATCHED_STEPS);
  const settled = rowOf(drive(reservoir, [signal.subarray(0, SETTLING_STEPS)]), SETTLING_STEPS - 1);
  const original = signal.subarray(SETTLING_STEPS);
  const changed = original.with(0, original[0] + (original[0] > 0 ? -1 : 1));
  const apart = distances(drive(reservoir, [original], settled), drive(reservoir, [changed], settled));
  const noise = Math.min(ROUNDING, (FORGOTTEN * apart[0]) / 10);
  const length = Math.max(2, apart.findLastIndex((value) => value > noise) + 2);
  // Units that are fully saturated do not register the change at all.
  const left = apart.slice(0, length).map((value) => (apart[0] ? value / apart[0] : 0));
  const lastFelt = left.findLastIndex((share) => share > FORGOTTEN);
  const norm = await spectralNorm(reservoir.recurrent);
  return {
    left,
    measuredSteps: lastFelt < WATCHED_STEPS - 1 ? lastFelt + 1 : undefined,
    norm,
    ...(reservoir.gating ? {} : forgettingBound(settings.leakRate, norm)),
  };
});

/** κ = (1 − leak) + leak · ‖R‖₂, and ⌈log ε / log κ⌉ steps (Singh et al., Frozen in Time, proposition 2). */
export function forgettingBound(
  leakRate: number,
  norm: number,
): { contraction: number; boundSteps?: number } {
  const contraction = 1 - leakRate + leakRate * norm;
  const steps = Math.max(1, Math.ceil(Math.log(FORGOTTEN) / Math.log(contraction)));
  return { contraction, boundSteps: contraction < 1 - 1e-9 ? steps : undefined };
}

/** The largest singular value, by Lanczos steps on RᵀR, each of which reads only the weights that exist. */
export async function spectralNorm(matrix: Matrix): Promise<number> {
  const { rows: size, data } = matrix;
  const sources = sourcesOf(matrix);
  const steps = Math.min(size, LANCZOS_STEPS);
  const tridiagonal = zeros(steps, steps);
  const random = randomStream(0, "norm");
  let current = new Float64Array(size);
  let next = current.map(() => random.normal());
  for (let k = 0; k < steps; k++) {
    const length = Math.hypot(...next);
    if (length < 1e-9) break;
    if (k > 0) tridiagonal.data[k * steps + k - 1] = tridiagonal.data[(k - 1) * steps + k] = length;
    [current, next] = [next.map((value) => value / length), current.map((value) => -length * value)];
    let diagonal = 0;
    for (let i = 0; i < size; i++) {
      let sum = 0;
      for (const j of sources[i]) sum += data[i * size + j] * current[j];
      for (const j of sources[i]) next[j] += data[i * size + j] * sum;
      diagonal += sum ** 2;
    }
    tridiagonal.data[k * steps + k] = diagonal;
    for (let i = 0; i < size; i++) next[i] -= diagonal * current[i];
  }
  return Math.sqrt(Math.max(0, ...(await eigenvalues(tridiagonal)).real));
}
