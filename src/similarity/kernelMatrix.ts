import type { Matrix } from "../math/matrix.ts";
import { requireMemory } from "../work/errors.ts";
import { stage } from "../work/stage.ts";
import { range, spread } from "./indices.ts";
import { kernelOf, type Space, squaredTo } from "./space.ts";

/** The kernel between some series, to draw. */
export interface HeatMap {
  /** The series of each row and column. */
  order: Int32Array;
  values: Float32Array;
}

const MOST_DRAWN = 240;

/** Series are ordered by group, such as their class or cluster, and within it as in the file. */
export const heatMap = stage(
  "similarity.heatMap",
  ({ space, gamma, groups }: { space: Space; gamma: number; groups?: Int32Array }): HeatMap => {
    const all = range(0, space.count);
    const order = spread(groups ? all.sort((i, j) => groups[i] - groups[j] || i - j) : all, MOST_DRAWN);
    return { order, values: new Float32Array(kernelOf(squaredTo(space, order)(order), space, gamma).data) };
  },
);

/** Every series against every other, in the file's order: the kernel, or with no `gamma` the distances. */
export const wholeMatrix = stage(
  "similarity.wholeMatrix",
  ({ space, gamma }: { space: Space; gamma?: number }): Matrix => {
    requireMemory(32 * space.count ** 2, "Export the coordinates instead, or compare fewer series.");
    const all = range(0, space.count);
    const squared = squaredTo(space, all)(all);
    return gamma === undefined
      ? { ...squared, data: squared.data.map(Math.sqrt) }
      : kernelOf(squared, space, gamma);
  },
);
