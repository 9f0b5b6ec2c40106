import type { Job } from "../work/stage.ts";
import type { Targets } from "./method.ts";
import { type Calibration, METHODS } from "./methods.ts";

const ROWS_A_CHECKPOINT = 128;

/** One level's limits, one a target row. */
export interface Band {
  /** The share of misses aimed at. */
  alpha: number;
  lower: Float64Array;
  upper: Float64Array;
}

export interface OffsetBands {
  /** To add to the forecast. One a level. */
  bands: Band[];
  effectiveSize: Float32Array;
  /** The level that the first band really asked for at each row, which an adapting method moves. */
  asked: Float32Array;
  /** The same for every level, at the last row. */
  lastAsked: number[];
}

/** Runs a method over its target rows, in time order. */
export async function offsetsFor(
  { method, errors, settings }: Calibration,
  targets: Targets,
  job: Job,
): Promise<OffsetBands> {
  const { from, to, alphas } = targets;
  const { label, adapts, beliefs } = METHODS[method];
  const count = to - from;
  const bands = alphas.map((alpha) => ({
    alpha,
    lower: new Float64Array(count),
    upper: new Float64Array(count),
  }));
  const effectiveSize = new Float32Array(count);
  const asked = new Float32Array(count);
  const levels = [...alphas];
  let i = 0;
  for (const belief of beliefs(errors, settings, targets)) {
    // The latest outcome known when this band is made.
    const known = i - errors.horizon;
    const outcome = adapts && known >= 0 ? errors.residuals[from + known] : NaN;
    for (let k = 0; k < bands.length; k++) {
      const { alpha, lower, upper } = bands[k];
      if (!Number.isNaN(outcome))
        levels[k] +=
          settings.adaptationRate * (alpha - Number(outcome < lower[known] || outcome > upper[known]));
      [lower[i], upper[i]] = belief.offsets(Math.min(1, levels[k]));
    }
    asked[i] = levels[0];
    effectiveSize[i] = belief.effectiveSize;
    if (++i % ROWS_A_CHECKPOINT === 0) {
      job.report({ fraction: i / count, label: `${label} bands` });
      await job.checkpoint();
    }
  }
  return { bands, effectiveSize, asked, lastAsked: levels.map((level) => Math.min(1, level)) };
}
