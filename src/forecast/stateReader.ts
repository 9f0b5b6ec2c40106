import { rowOf } from "../math/matrix.ts";
import { driveInBlocks, type States } from "../reservoir/drive.ts";
import type { Reservoir } from "../reservoir/topologies.ts";
import type { Track } from "./task.ts";

/** origins × units. Origins rise, within a call and from call to call. */
export type StateReader = (origins: Int32Array) => States;

/** The rows over which a channel's level is averaged. */
const LEVEL_ROWS = 336;

/**
 * What reservoirs read: each value less a running average of those so far. Read raw, a level that the
 * training rows never reached would take the states where no readout has learnt anything.
 */
export function swings({ held }: Track, rows = LEVEL_ROWS): Float64Array {
  let level = held[0];
  return held.map((value) => value - (level += (value - level) / rows));
}

export function unitsOf(reservoirs: Reservoir[]): number {
  return reservoirs.reduce((sum, { recurrent }) => sum + recurrent.rows, 0);
}

/**
 * The states of several reservoirs side by side, each having read every row before an origin and none
 * after. They are driven once, only as far as asked, and in constant memory.
 */
export function stateReader(reservoirs: Reservoir[], track: Track): StateReader {
  const inputs = [swings(track)];
  const columns = unitsOf(reservoirs);
  const cursors = reservoirs.map((reservoir) => {
    const blocks = driveInBlocks(reservoir, inputs);
    let block = blocks.next().value;
    return (row: number): Float32Array => {
      while (row >= block.start + block.states.rows) block = blocks.next().value;
      if (row < block.start) throw new RangeError(`Row ${row} has already gone by.`);
      return rowOf(block.states, row - block.start);
    };
  });
  return (origins) => {
    const data = new Float32Array(origins.length * columns);
    let offset = 0;
    cursors.forEach((stateAt, member) => {
      origins.forEach((origin, row) => data.set(stateAt(origin - 1), row * columns + offset));
      offset += reservoirs[member].recurrent.rows;
    });
    return { rows: origins.length, columns, data };
  };
}
