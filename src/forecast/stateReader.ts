import { rowOf } from "../math/matrix.ts";
import { driveInBlocks, type States } from "../reservoir/drive.ts";
import type { Reservoir } from "../reservoir/topologies.ts";

/** origins × units. Origins rise, within a call and from call to call. */
export type StateReader = (origins: Int32Array) => States;

export function unitsOf(reservoirs: Reservoir[]): number {
  return reservoirs.reduce((sum, { recurrent }) => sum + recurrent.rows, 0);
}

/**
 * The states of several reservoirs side by side, each having read every row before an origin and none
 * after. They are driven once, only as far as asked, and in constant memory.
 */
export function stateReader(reservoirs: Reservoir[], inputs: ArrayLike<number>[]): StateReader {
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
