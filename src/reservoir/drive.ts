import type { Matrix } from "../math/matrix.ts";
import { withScratch } from "../math/simd.ts";
import { activationCode } from "./activations.ts";
import { packedOf } from "./packing.ts";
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
  const { slots, slotCounts, weights, gates, padded } = packedOf(reservoir);
  const { gating, leakRate } = reservoir;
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
      const slotsAt = arena.putI32(slots);
      const countsAt = slotCounts ? arena.putI32(slotCounts) : 0;
      const weightsAt = arena.putF32(weights);
      const gatesAt = arena.putF32(gates);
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
      const { multiplyF32, driveReservoir, driveGatedReservoir } = arena.routines;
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
      if (gating) {
        const [inner, outer] = [gating.inner, gating.outer].map(activationCode);
        driveGatedReservoir(slotsAt, countsAt, units, statesAt, steps, gatesAt, inner, outer);
      } else {
        driveReservoir(slotsAt, countsAt, padded / 4, statesAt, steps, leakRate);
      }
      state.set(states.subarray(steps * padded));
      if (padded === units) block.set(states.subarray(padded));
      else
        for (let t = 1, at = 0; t <= steps; t++)
          for (let j = t * padded, end = j + units; j < end; j++) block[at++] = states[j];
    });
    yield { start, states: { rows: steps, columns: units, data: block.subarray(0, steps * units) } };
  }
}

/** Far past where tanh saturates, and short of where f32 sums overflow into NaN. */
function clamp(value: number): number {
  return Math.max(-1e30, Math.min(1e30, value));
}
