import type { Matrix } from "../math/matrix.ts";
import { addRows, applyReadout, emptyMoments, solveRidge } from "../math/ridge.ts";
import { holdLast, type Scaling, scalingOf, standardise } from "../math/statistics.ts";
import { driveInBlocks } from "../reservoir/drive.ts";
import { buildReservoir, type Reservoir } from "../reservoir/topologies.ts";
import { joined } from "./corpus.ts";
import { binWidth, type Tokeniser, VOCABULARY } from "./tokeniser.ts";

const RESERVOIR = { topology: "jumps", units: 48, jump: 7 } as const;
const VALUE_PENALTY = 0.01;
const ERROR_PENALTY = 1;
/** For a normal error e, the mean of log e² is this far below log σ². */
const LOG_SQUARE_BIAS = 1.27;
const LOG_2_PI_E = Math.log(2 * Math.PI * Math.E);
/** The probability spread evenly over all tokens, so that one surprise cannot swamp a cross-entropy. */
const FLOOR = 0.01;

/**
 * One reservoir predicts the next value. A second reads the value and ℓ = log(error² + bin²/12), and
 * predicts the next ℓ. Together they give a normal distribution, whose entropy over the bins is
 * ½(ℓ + 1.27 + log 2πe) − log bin.
 */
export interface ReservoirEntropyModel {
  tokeniser: Tokeniser;
  /** Predicts the change from the last observed value. */
  change: Matrix;
  logError: Matrix;
  logErrorScaling: Scaling;
}

export function fitReservoirEntropy(training: Float64Array[], tokeniser: Tokeniser): ReservoirEntropyModel {
  const sequences = training.map((values) => standardise(values, tokeniser));
  const change = fitChange(sequences);
  const logErrors = sequences.map((values) => logErrorsOf(values, predictValues(change, values), tokeniser));
  const logErrorScaling = scalingOf(joined(logErrors));
  const logError = fitNext(
    sequences.map((values, i) => {
      const target = standardise(logErrors[i], logErrorScaling);
      return { inputs: [values, target], target };
    }),
    ERROR_PENALTY,
  );
  return { tokeniser, change, logError, logErrorScaling };
}

/** The entropy of each point given those before it, and its expected token (not rounded). */
export function reservoirEntropy(
  { tokeniser, change, logError, logErrorScaling }: ReservoirEntropyModel,
  series: ArrayLike<number>,
): { entropy: Float64Array; expected: Float32Array } {
  const bin = binWidth(tokeniser);
  const values = standardise(series, tokeniser);
  const predicted = predictValues(change, values);
  const errors = standardise(logErrorsOf(values, predicted, tokeniser), logErrorScaling);
  const entropy = predictNext(logError, [values, errors]).map((scaled) => {
    const level = Math.max(logErrorScaling.centre + logErrorScaling.scale * scaled, Math.log(bin ** 2 / 12));
    return (level + LOG_SQUARE_BIAS + LOG_2_PI_E) / 2 - Math.log(bin);
  });
  return {
    entropy,
    expected: new Float32Array(predicted.map((value) => (value + tokeniser.radius) / bin - 0.5)),
  };
}

/** Fills `probabilities` with the normal distribution over tokens that has this mean and entropy. */
export function normalOverTokens(
  expected: number,
  entropy: number,
  probabilities: Float32Array,
): Float32Array {
  const spread = Math.exp(entropy - LOG_2_PI_E / 2);
  const centre = Math.max(0, Math.min(VOCABULARY - 1, expected));
  const first = Math.max(0, Math.floor(centre - 5 * spread));
  const last = Math.min(VOCABULARY - 1, Math.ceil(centre + 5 * spread));
  let sum = 0;
  probabilities.fill(0);
  for (let k = first; k <= last; k++) sum += probabilities[k] = Math.exp(-0.5 * ((k - centre) / spread) ** 2);
  const scale = (1 - FLOOR) / sum;
  for (let k = 0; k < VOCABULARY; k++) probabilities[k] = scale * probabilities[k] + FLOOR / VOCABULARY;
  return probabilities;
}

/** A readout that predicts the change from the last observed value, for standardised sequences. */
export function fitChange(sequences: Float64Array[]): Matrix {
  const examples = sequences.map((values) => {
    const held = holdLast(values);
    return { inputs: [values], target: values.map((value, t) => value - held[t - 1]) };
  });
  return fitNext(examples, VALUE_PENALTY);
}

export function predictValues(change: Matrix, values: Float64Array): Float64Array {
  const held = holdLast(values);
  return predictNext(change, [values]).map((step, t) => held[t - 1] + step);
}

function logErrorsOf(values: Float64Array, predicted: Float64Array, tokeniser: Tokeniser): Float64Array {
  const rounding = binWidth(tokeniser) ** 2 / 12;
  return values.map((value, t) => Math.log((value - predicted[t]) ** 2 + rounding));
}

/** A readout from the state at t − 1 to `target[t]`. */
function fitNext(examples: { inputs: Float64Array[]; target: Float64Array }[], penalty: number): Matrix {
  const moments = emptyMoments(RESERVOIR.units, 1);
  for (const { inputs, target } of examples) {
    for (const { start, states } of driveInBlocks(reservoirFor(inputs), withoutLast(inputs))) {
      const next = target.subarray(start + 1, start + 1 + states.rows);
      addRows(moments, states, { rows: states.rows, columns: 1, data: next });
    }
  }
  return solveRidge(moments, penalty);
}

function predictNext(readout: Matrix, inputs: Float64Array[]): Float64Array {
  const predicted = new Float64Array(inputs[0].length).fill(NaN);
  for (const { start, states } of driveInBlocks(reservoirFor(inputs), withoutLast(inputs)))
    predicted.set(applyReadout(readout, states).data, start + 1);
  return predicted;
}

function withoutLast(inputs: Float64Array[]): Float64Array[] {
  return inputs.map((input) => input.subarray(0, -1));
}

const reservoirs: Reservoir[] = [];

function reservoirFor({ length }: Float64Array[]): Reservoir {
  return (reservoirs[length] ??= buildReservoir(RESERVOIR, length));
}
