import { type Matrix, zeros } from "../math/matrix.ts";
import { randomStream } from "../math/random.ts";
import { spectralRadius } from "../math/spectralRadius.ts";
import type { Activation } from "./activations.ts";
import { piDecimals } from "./pi.ts";

/** x(t) = (1 − leakRate) x(t−1) + leakRate · tanh(recurrent x(t−1) + input s(t) + bias) */
export interface Reservoir {
  /** units × units */
  recurrent: Matrix;
  /** units × channels */
  input: Matrix;
  bias: Float64Array;
  leakRate: number;
  /** Set for an X-ESN, whose update replaces the one above. */
  gating?: Gating;
}

/**
 * x(t) = outer((1 − a) x(t−1) + a · clip(inner(norm(recurrent x(t−1) + input s(t) + bias)), −1, 1)), where
 * norm standardises across the units (Liu and Xu, Echo Flow Networks, equation 5).
 */
export interface Gating {
  /** a, one a unit. */
  gates: Float64Array;
  inner: Activation;
  outer: Activation;
}

export const TOPOLOGIES = {
  cycle: "Cycle",
  jumps: "Cycle with jumps",
  random: "Random sparse",
  xesn: "X-ESN",
};

export interface ReservoirSettings {
  topology: keyof typeof TOPOLOGIES;
  units: number;
  cycleWeight: number;
  jumpWeight: number;
  jump: number;
  /** For the random topology and X-ESN. */
  spectralRadius: number;
  /** For the random topology and X-ESN: the share of connections that exist. */
  density: number;
  inputWeight: number;
  /** Biases are uniform in ± this. */
  bias: number;
  leakRate: number;
  /** For X-ESN: gates are uniform between leakRate · (1 − gateSpread) and leakRate. */
  gateSpread: number;
  innerActivation: Activation;
  outerActivation: Activation;
  seed: number;
}

export const DEFAULT_RESERVOIR: ReservoirSettings = {
  topology: "jumps",
  units: 100,
  cycleWeight: 0.9,
  jumpWeight: 0.1,
  jump: 15,
  spectralRadius: 0.9,
  density: 0.1,
  inputWeight: 0.2,
  bias: 0,
  leakRate: 1,
  gateSpread: 0.9,
  innerActivation: "tanh",
  outerActivation: "tanh",
  seed: 1,
};

export function buildReservoir(given: Partial<ReservoirSettings>, channels: number): Reservoir {
  const settings = { ...DEFAULT_RESERVOIR, ...given };
  const { topology, units, bias, leakRate, seed } = settings;
  const biases = randomStream(seed, "bias");
  return {
    recurrent: recurrentWeights(settings),
    input: inputWeights(settings, channels),
    bias: Float64Array.from({ length: units }, () => biases.uniform(-bias, bias)),
    leakRate,
    gating: topology === "xesn" ? gatingOf(settings) : undefined,
  };
}

/** Entry (i, j) is the weight from unit j to unit i. */
export function recurrentWeights(settings: ReservoirSettings): Matrix {
  return isCyclic(settings) ? cycleWithJumps(settings) : randomSparse(settings);
}

export function isCyclic({ topology }: Pick<ReservoirSettings, "topology">): boolean {
  return topology === "cycle" || topology === "jumps";
}

function gatingOf(settings: ReservoirSettings): Gating {
  const { units, leakRate, gateSpread, seed, innerActivation: inner, outerActivation: outer } = settings;
  const random = randomStream(seed, "gates");
  const gates = Float64Array.from({ length: units }, () => leakRate * (1 - gateSpread * random.uniform()));
  return { gates, inner, outer };
}

function cycleWithJumps({ topology, units, cycleWeight, jumpWeight, jump }: ReservoirSettings): Matrix {
  const weights = zeros(units, units);
  for (let i = 0; i < units; i++) weights.data[((i + 1) % units) * units + i] = cycleWeight;
  for (let k = 0; topology === "jumps" && k < Math.floor(units / jump); k++) {
    const from = k * jump;
    const to = (from + jump) % units;
    weights.data[from * units + to] = weights.data[to * units + from] = jumpWeight;
  }
  return weights;
}

/** Unscaled radii of recent draws, so that moving the radius does not measure the matrix again. */
const radii = new Map<string, number>();

function randomSparse({ units, density, seed, spectralRadius: wanted }: ReservoirSettings): Matrix {
  const random = randomStream(seed, "recurrent");
  const weights = zeros(units, units);
  for (let i = 0; i < units * units; i++) {
    const weight = random.uniform(-1, 1);
    if (random.uniform() < density) weights.data[i] = weight;
  }
  const key = [units, density, seed].join();
  if (radii.size > 256) radii.clear();
  if (!radii.has(key)) radii.set(key, spectralRadius(weights));
  const radius = radii.get(key)!;
  // A draw so sparse that it has no loop has radius 0 at any scale. One self-connection gives it a radius.
  if (radius === 0) weights.data[0] = 1;
  for (let i = 0; i < units * units; i++) weights.data[i] *= wanted / (radius || 1);
  return weights;
}

/**
 * ±inputWeight, channel after channel: signs from the decimals of π for the cycles, else at random. An X-ESN's
 * are uniform within ±inputWeight, since its norm would leave little of a signal but its sign otherwise.
 */
function inputWeights({ topology, units, inputWeight, seed }: ReservoirSettings, channels: number): Matrix {
  const random = randomStream(seed, "input");
  const decimals = isCyclic({ topology }) ? piDecimals(units * channels) : undefined;
  const weights = zeros(units, channels);
  for (let n = 0; n < units * channels; n++) {
    const positive = decimals ? decimals[n] >= "5" : random.uniform() < 0.5;
    const size = topology === "xesn" ? inputWeight * random.uniform() : inputWeight;
    weights.data[(n % units) * channels + Math.floor(n / units)] = positive ? size : -size;
  }
  return weights;
}
