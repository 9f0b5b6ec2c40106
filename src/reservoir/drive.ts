import type { Matrix } from "../math/matrix.ts";
import { withScratch } from "../math/simd.ts";
import type { Reservoir } from "./topologies.ts";

/** Steps a block: small enough to stay in cache, so that memory does not grow with the series. */
const BLOCK_STEPS = 512;

/** steps × units. Row `t` has read the input up to and including step `t`. */
export type States = Matrix<Float32Array>;

/** Drives a reservoir with one array a channel, from zero or `initial`. A gap holds the last observed value. */
export function drive(
  reservoir: Reservoir,
  series: ArrayLike<number>[],
  initial?: ArrayLike<number>,
): States {
  const rows = series[0].length;
  const columns = reservoir.recurrent.rows;
  const data = new Float32Array(rows * columns);
  for (const { start, states } of driveInBlocks(reservoir, series, initial))
    data.set(states.data, start * columns);
  return { rows, columns, data };
}

/** The same states a block at a time. A block's array is reused for the next one. */
export function* driveInBlocks(
  reservoir: Reservoir,
  series: ArrayLike<number>[],
  initial?: ArrayLike<number>,
): Generator<{ start: number; states: States }> {
  const { slots, slotCounts, weights, padded } = packedOf(reservoir);
  const units = reservoir.recurrent.rows;
  const length = series[0].length;
  const width = series.length + 1;
  const held = new Float32Array(width).fill(1, -1);
  const state = new Float32Array(padded);
  if (initial) state.set(initial);
  const block = new Float32Array(Math.min(length, BLOCK_STEPS) * units);

  for (let start = 0; start < length; start += BLOCK_STEPS) {
    const steps = Math.min(BLOCK_STEPS, length - start);
    withScratch((arena) => {
      const [slotsAt, countsAt, weightsAt] = [
        arena.putI32(slots),
        arena.putI32(slotCounts),
        arena.putF32(weights),
      ];
      const inputsAt = arena.allocate(steps * width * 4);
      const statesAt = arena.allocate((steps + 1) * padded * 4);
      const inputs = arena.f32(inputsAt, steps * width);
      const states = arena.f32(statesAt, (steps + 1) * padded);
      for (let t = 0; t < steps; t++) {
        for (let c = 0; c < width; c++) {
          if (c < series.length && !Number.isNaN(series[c][start + t])) held[c] = clamp(series[c][start + t]);
          inputs[t * width + c] = held[c];
        }
      }
      states.set(state);
      const { multiplyF32, driveReservoir } = arena.routines;
      multiplyF32(
        inputsAt,
        width,
        1,
        weightsAt,
        padded,
        statesAt + padded * 4,
        padded,
        steps,
        width,
        padded,
        false,
      );
      driveReservoir(slotsAt, countsAt, padded / 4, statesAt, steps, reservoir.leakRate);
      state.set(states.subarray(steps * padded));
      if (padded === units) block.set(states.subarray(padded));
      else
        for (let t = 0; t < steps; t++)
          block.set(states.subarray((t + 1) * padded, (t + 1) * padded + units), t * units);
    });
    yield { start, states: { rows: steps, columns: units, data: block.subarray(0, steps * units) } };
  }
}

/** Far past where tanh saturates, and short of where f32 sums overflow into NaN. */
function clamp(value: number): number {
  return Math.max(-1e30, Math.min(1e30, value));
}

/** A reservoir in the layout that `driveReservoir` reads. */
interface Packed {
  padded: number;
  slots: Int32Array;
  slotCounts: Int32Array;
  /** (channels + 1) × padded: the input weights, then the bias. */
  weights: Float32Array;
}

const packed = new WeakMap<Reservoir, Packed>();

function packedOf(reservoir: Reservoir): Packed {
  if (!packed.has(reservoir)) packed.set(reservoir, pack(reservoir));
  return packed.get(reservoir)!;
}

function pack({ recurrent, input, bias }: Reservoir): Packed {
  const units = recurrent.rows;
  const padded = Math.ceil(units / 4) * 4;
  const sources: number[][] = Array.from({ length: padded }, () => []);
  recurrent.data.forEach((weight, at) => weight !== 0 && sources[Math.floor(at / units)].push(at % units));
  const slotCounts = Int32Array.from({ length: padded / 4 }, (_, group) =>
    Math.max(...sources.slice(4 * group, 4 * group + 4).map((row) => row.length)),
  );
  const slots = new Int32Array(8 * slotCounts.reduce((sum, count) => sum + count, 0));
  const slotWeights = new Float32Array(slots.buffer);
  for (let unit = 0, first = 0; unit < units; unit++) {
    sources[unit].forEach((source, k) => {
      const at = 8 * (first + k) + (unit % 4);
      slotWeights[at] = recurrent.data[unit * units + source];
      slots[at + 4] = source * 4;
    });
    if (unit % 4 === 3) first += slotCounts[unit >> 2];
  }
  const weights = new Float32Array((input.columns + 1) * padded);
  input.data.forEach(
    (weight, at) => (weights[(at % input.columns) * padded + Math.floor(at / input.columns)] = weight),
  );
  weights.set(bias, input.columns * padded);
  return { padded, slots, slotCounts, weights };
}
