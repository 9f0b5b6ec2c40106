import type { Matrix } from "../math/matrix.ts";
import { stage } from "../work/stage.ts";
import { drive, type States } from "./drive.ts";
import type { Stimulus } from "./stimulus.ts";
import { buildReservoir, type ReservoirSettings } from "./topologies.ts";

/** A unit counts as saturated beyond this: the slope of tanh has fallen below a fifth. */
export const SATURATED = 0.9;
/** More connections than this draw as a blur. */
const MOST_LINKS = 1200;

export interface Trial {
  settings: ReservoirSettings;
  stimulus: Stimulus;
}

/** The strongest connections. Link `k` runs from unit `from[k]` to unit `to[k]`. */
export interface Links {
  from: Int32Array;
  to: Int32Array;
  weights: Float32Array;
  /** How many there are in all. */
  total: number;
}

export interface Activity {
  states: States;
  /** The largest |state|. */
  peak: number;
  /** The share of units that are saturated, at each step and over all steps. */
  saturationByStep: Float32Array;
  saturation: number;
  links: Links;
}

export const activityOf = stage("reservoir.activity", ({ settings, stimulus }: Trial): Activity => {
  const reservoir = buildReservoir(settings, 1);
  const { units } = settings;
  const steps = stimulus.values.length - stimulus.runUp;
  const data = drive(reservoir, [stimulus.values]).data.slice(stimulus.runUp * units);
  const counts = new Float32Array(steps);
  let peak = 0;
  for (let i = 0; i < data.length; i++) {
    const size = Math.abs(data[i]);
    if (size > peak) peak = size;
    if (size > SATURATED) counts[Math.floor(i / units)]++;
  }
  return {
    states: { rows: steps, columns: units, data },
    peak,
    saturationByStep: counts.map((count) => count / units),
    saturation: counts.reduce((sum, count) => sum + count, 0) / data.length,
    links: strongestLinks(reservoir.recurrent),
  };
});

function strongestLinks({ rows: units, data }: Matrix): Links {
  const existing: number[] = [];
  for (let at = 0; at < data.length; at++) if (data[at] !== 0) existing.push(at);
  const sizes = new Float64Array(existing.map((at) => Math.abs(data[at]))).sort();
  const weakest = sizes.at(-MOST_LINKS) ?? 0;
  const stronger = existing.filter((at) => Math.abs(data[at]) > weakest);
  const tied = existing.filter((at) => Math.abs(data[at]) === weakest);
  const kept = stronger.concat(tied).slice(0, MOST_LINKS);
  return {
    from: Int32Array.from(kept, (at) => at % units),
    to: Int32Array.from(kept, (at) => Math.floor(at / units)),
    weights: Float32Array.from(kept, (at) => data[at]),
    total: existing.length,
  };
}
