import { columnOf, rowOf } from "../math/matrix.ts";
import { randomStream } from "../math/random.ts";
import { mean } from "../math/statistics.ts";
import { type Job, stage } from "../work/stage.ts";
import type { Trial } from "./activity.ts";
import { drive, type States } from "./drive.ts";
import { extended } from "./stimulus.ts";
import { buildReservoir, type Reservoir } from "./topologies.ts";

/** Single-precision states that are this close, as a root mean square, differ by rounding alone. */
export const ROUNDING = 1e-6;
/** Two runs count as one once they stay this close. */
export const CONVERGED = 1e-3;
/** A short series is repeated to this length, so that slow convergence is not taken for none. */
const FEWEST_STEPS = 400;
/** Small enough to grow linearly, and far above rounding. */
const NUDGE = 2e-4;
/** Steps for the nudge to turn into the direction that grows fastest. */
const ALIGNING_STEPS = 100;

export interface Stability {
  /** One unit's state in two runs that start apart and read the same input. */
  unit: number;
  traces: [Float64Array, Float64Array];
  /** The root mean square distance between the runs after each step, no lower than ROUNDING. */
  distance: Float64Array;
  /** The steps after which they stay together, if they do. */
  convergedAfter?: number;
  /** The log of the factor by which each step stretches a small nudge, and its mean. */
  stretching: Float64Array;
  lyapunovExponent: number;
}

/** Tests the echo state property along one input: does the state forget where it started? */
export const stabilityOf = stage("reservoir.stability", async (trial: Trial, job): Promise<Stability> => {
  const { settings, stimulus } = trial;
  const reservoir = buildReservoir(settings, 1);
  const steps = Math.max(FEWEST_STEPS, stimulus.values.length - stimulus.runUp);
  const signal = extended(stimulus, steps);
  const random = randomStream(settings.seed, "starts");
  const [one, other] = [0, 1].map(() => {
    const start = Float32Array.from({ length: settings.units }, () => random.uniform(-1, 1));
    return drive(reservoir, [signal], start);
  });
  const distance = distances(one, other).map((value) => Math.max(value, ROUNDING));
  const lastApart = distance.findLastIndex((value) => value > CONVERGED);
  const convergedAfter = lastApart < steps - 1 ? lastApart + 2 : undefined;
  // Where the runs never meet, some units may still agree: show the one that disagrees most.
  const unit = convergedAfter ? 0 : furthestApart(rowOf(one, steps - 1), rowOf(other, steps - 1));
  const stretching = await stretchingAlong(reservoir, signal, rowOf(one, steps - 1), job);
  const traces: Stability["traces"] = [columnOf(one, unit), columnOf(other, unit)];
  return { unit, traces, distance, convergedAfter, stretching, lyapunovExponent: mean(stretching) };
});

/** The root mean square distance between two runs, step by step. */
export function distances(one: States, other: States): Float64Array {
  return Float64Array.from({ length: one.rows }, (_, t) => {
    let sum = 0;
    for (let i = t * one.columns; i < (t + 1) * one.columns; i++) sum += (one.data[i] - other.data[i]) ** 2;
    return Math.sqrt(sum / one.columns);
  });
}

function furthestApart(one: Float32Array, other: Float32Array): number {
  const gaps = one.map((value, i) => Math.abs(value - other[i]));
  return gaps.indexOf(Math.max(...gaps));
}

/** Benettin's method: follow a nudged twin, and after each step pull it back to the same distance. */
async function stretchingAlong(
  reservoir: Reservoir,
  signal: Float64Array,
  start: Float32Array,
  job: Job,
): Promise<Float64Array> {
  const inputs = Float64Array.of(...signal.subarray(-ALIGNING_STEPS), ...signal);
  const path = drive(reservoir, [inputs], start);
  const random = randomStream(0, "nudge");
  const stretching = new Float64Array(inputs.length);
  let nudge = new Float32Array(start.length);
  for (let t = 0; t < inputs.length; t++) {
    if (rootMeanSquare(nudge) === 0) nudge = nudge.map(() => random.normal());
    const scale = NUDGE / rootMeanSquare(nudge);
    const twin = (t ? rowOf(path, t - 1) : start).map((value, i) => value + scale * nudge[i]);
    const reached = rowOf(path, t);
    nudge = new Float32Array(drive(reservoir, [[inputs[t]]], twin).data).map(
      (value, i) => value - reached[i],
    );
    stretching[t] = Math.log(Math.max(rootMeanSquare(nudge), ROUNDING / 10) / NUDGE);
    if (t % 32 === 0) await job.checkpoint();
  }
  return stretching.slice(ALIGNING_STEPS);
}

function rootMeanSquare(values: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] ** 2;
  return Math.sqrt(sum / values.length);
}
