import { rowOf } from "../math/matrix.ts";
import { scalingOf, standardise } from "../math/statistics.ts";
import { driveInBlocks } from "../reservoir/drive.ts";
import { buildReservoir, type Reservoir } from "../reservoir/topologies.ts";
import type { BandSettings } from "./method.ts";

export const SIMILARITIES = { cosine: "Cosine", dot: "Dot product", euclidean: "Euclidean distance" };
export type Similarity = keyof typeof SIMILARITIES;

/** Into each unit, on average, so that a step's cost grows only as the units do. */
const CONNECTIONS = 8;

/** One pair a row, such that the log weight of row s as seen from row t is query(t) · key(s). */
export interface Keys {
  width: number;
  /** The arrays are reused from row to row. */
  rows: Iterator<{ key: Float32Array; query: Float32Array }>;
}

export function reservoirFor(settings: BandSettings, channels: number): Reservoir {
  const { units, spectralRadius, leakRate, inputWeight, seed } = settings;
  const shape = { topology: "random", density: Math.min(1, CONNECTIONS / units) } as const;
  return buildReservoir({ ...shape, units, spectralRadius, leakRate, inputWeight, seed }, channels);
}

export function scaledOnCalibration(values: Float64Array, calibration: number): Float64Array {
  return standardise(values, scalingOf(values.subarray(0, calibration)));
}

/**
 * The dot product a·b and the distance −½|a − b|² are over the mean square norm of the calibration states,
 * so that a temperature means about the same for all three. The distance is a·b − ½|a|² up to a term that
 * the softmax removes, hence the extra entry. Queries are valid from the last calibration row on.
 */
export function keysOf(
  reservoir: Reservoir,
  inputs: Float64Array[],
  calibration: number,
  { similarity, temperature }: Pick<BandSettings, "similarity" | "temperature">,
): Keys {
  const units = reservoir.recurrent.rows;
  const key = new Float32Array(units + 1);
  const query = new Float32Array(units + 1);
  function* rows(): Keys["rows"] {
    let calibrationSquares = 0;
    for (const { start, states } of driveInBlocks(reservoir, inputs)) {
      for (let i = 0; i < states.rows; i++) {
        const square = fillKey(key, rowOf(states, i), similarity);
        if (start + i < calibration) calibrationSquares += square;
        const typical = similarity === "cosine" ? 1 : Math.max(1e-12, calibrationSquares / calibration);
        if (start + i >= calibration - 1) fillQuery(query, key, 1 / (typical * temperature));
        yield { key, query };
      }
    }
  }
  return { width: units + 1, rows: rows() };
}

/** Returns the state's square norm. */
function fillKey(key: Float32Array, state: Float32Array, similarity: Similarity): number {
  let square = 0;
  for (let j = 0; j < state.length; j++) square += state[j] * state[j];
  const scale = similarity === "cosine" && square > 0 ? 1 / Math.sqrt(square) : 1;
  for (let j = 0; j < state.length; j++) key[j] = scale * state[j];
  key[state.length] = similarity === "euclidean" ? -square / 2 : 0;
  return square;
}

function fillQuery(query: Float32Array, key: Float32Array, scale: number): void {
  for (let j = 0; j < key.length - 1; j++) query[j] = scale * key[j];
  query[key.length - 1] = scale;
}
