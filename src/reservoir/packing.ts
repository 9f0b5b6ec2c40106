import type { Matrix } from "../math/matrix.ts";
import type { Reservoir } from "./topologies.ts";

/** Above this share of connections, multiplying by the zeros too is faster than gathering. */
const DENSE_FROM = 0.25;

/** A reservoir in the layout that the SIMD routines read. */
export interface Packed {
  /** The units, rounded up to a multiple of four. */
  padded: number;
  slots: Int32Array;
  /** Absent where the weights are stored dense. */
  slotCounts?: Int32Array;
  /** (channels + 1) × padded: the input weights, then the bias. */
  weights: Float32Array;
  /** Empty but for an X-ESN. */
  gates: Float32Array;
}

const packed = new WeakMap<Reservoir, Packed>();

export function packedOf(reservoir: Reservoir): Packed {
  if (!packed.has(reservoir)) packed.set(reservoir, pack(reservoir));
  return packed.get(reservoir)!;
}

/** For each unit, the units that it reads. */
export function sourcesOf({ rows, columns, data }: Matrix): number[][] {
  return Array.from({ length: rows }, (_, unit) => {
    const sources: number[] = [];
    for (let source = 0; source < columns; source++) if (data[unit * columns + source]) sources.push(source);
    return sources;
  });
}

function pack({ recurrent, input, bias, gating }: Reservoir): Packed {
  const padded = Math.ceil(recurrent.rows / 4) * 4;
  const weights = new Float32Array((input.columns + 1) * padded);
  input.data.forEach(
    (weight, at) => (weights[(at % input.columns) * padded + Math.floor(at / input.columns)] = weight),
  );
  weights.set(bias, input.columns * padded);
  const gates = new Float32Array(gating ? padded : 0);
  gates.set(gating?.gates ?? []);
  const sources = sourcesOf(recurrent);
  const isDense = sources.reduce((sum, row) => sum + row.length, 0) > DENSE_FROM * padded ** 2;
  return { padded, weights, gates, ...(isDense ? dense(recurrent, padded) : sparse(recurrent, sources)) };
}

function sparse({ rows: units, data }: Matrix, sources: number[][]): Pick<Packed, "slots" | "slotCounts"> {
  const slotCounts = Int32Array.from({ length: Math.ceil(units / 4) }, (_, group) =>
    Math.max(...sources.slice(4 * group, 4 * group + 4).map((row) => row.length)),
  );
  const slots = new Int32Array(8 * slotCounts.reduce((sum, count) => sum + count, 0));
  const slotWeights = new Float32Array(slots.buffer);
  for (let unit = 0, first = 0; unit < units; unit++) {
    sources[unit].forEach((source, k) => {
      const at = 8 * (first + k) + (unit % 4);
      slotWeights[at] = data[unit * units + source];
      slots[at + 4] = source * 4;
    });
    if (unit % 4 === 3) first += slotCounts[unit >> 2];
  }
  return { slots, slotCounts };
}

function dense({ rows: units, data }: Matrix, padded: number): Pick<Packed, "slots"> {
  const columns = new Float32Array(padded * padded);
  for (let unit = 0; unit < units; unit++) {
    for (let source = 0; source < units; source++)
      columns[4 * ((unit >> 2) * padded + source) + (unit % 4)] = data[unit * units + source];
  }
  return { slots: new Int32Array(columns.buffer) };
}
