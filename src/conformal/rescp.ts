import { countObserved } from "../math/statistics.ts";
import type { Reservoir } from "../reservoir/topologies.ts";
import {
  type BandSettings,
  type Belief,
  type Errors,
  leastForTail,
  type Method,
  type Offsets,
  type Targets,
} from "./method.ts";
import { keysOf, reservoirFor, scaledOnCalibration } from "./similarity.ts";
import { type Weighted, weightedPools } from "./weightedPool.ts";

/** How many ways of sharing the misses between the two tails are tried (the paper's equation 12). */
const SPLITS = 100;

export const RESERVOIR_SETTINGS = ["units", "spectralRadius", "leakRate", "inputWeight", "seed"] as const;
const WEIGHT_SETTINGS = ["similarity", "temperature", "window", "decay", "decayRate"] as const;

/** Neglia et al.: past residuals count by how like the present their reservoir state was. */
export const rescp: Method = {
  label: "ResCP",
  reads: [...RESERVOIR_SETTINGS, ...WEIGHT_SETTINGS, "tails"],
  needs: (alpha) => leastForTail(alpha / 2),
  has: ({ residuals, horizon, calibration }) => countObserved(residuals.subarray(horizon, calibration)),
  beliefs: (errors, settings, targets) =>
    weighedByState(reservoirFor(settings, 1), [errors.residuals], errors, settings, targets),
};

/** ResCP that also reads the size of the residual, and corrects its level as Gibbs and Candès do. */
export const adaptive: Method = {
  ...rescp,
  label: "Adaptive",
  reads: [...RESERVOIR_SETTINGS, ...WEIGHT_SETTINGS, "adaptationRate"],
  adapts: true,
  beliefs(errors, settings, targets) {
    const inputs = [errors.residuals, errors.residuals.map(Math.abs)];
    return weighedByState(
      reservoirFor(settings, 2),
      inputs,
      errors,
      { ...settings, tails: "equal" },
      targets,
    );
  },
};

export function* weighedByState(
  reservoir: Reservoir,
  inputs: Float64Array[],
  { residuals, calibration, horizon }: Errors,
  settings: BandSettings,
  targets: Targets,
): Generator<Belief> {
  const scaled = inputs.map((input) => scaledOnCalibration(input, calibration));
  const keys = keysOf(reservoir, scaled, calibration, settings);
  const offsetsOf = settings.tails === "equal" ? equalTails : narrowestTails;
  for (const weighted of weightedPools({ ...settings, scores: residuals, horizon, keys }, targets)) {
    const { effectiveSize, evidence } = weighted;
    yield { offsets: (alpha) => offsetsOf(weighted, alpha), effectiveSize, evidence };
  }
}

function equalTails({ quantile }: Weighted, alpha: number): Offsets {
  return [quantile(alpha / 2), quantile(1 - alpha / 2)];
}

function narrowestTails({ quantile }: Weighted, alpha: number): Offsets {
  const margin = alpha / SPLITS;
  let best: Offsets = [-Infinity, Infinity];
  for (let i = 0; i < SPLITS; i++) {
    const below = margin + ((alpha - 2 * margin) * i) / (SPLITS - 1);
    const lower = quantile(below);
    const upper = quantile(1 - alpha + below);
    if (upper - lower < best[1] - best[0]) best = [lower, upper];
  }
  return best;
}
