import type { Job } from "../work/stage.ts";
import { inBlocks } from "./indices.ts";
import { type Geometry, squaredTo } from "./space.ts";
import { overlap, type Windows } from "./windows.ts";

/** `each` entries a series, nearest first. Where there are too few, the index is −1. */
export interface Neighbours {
  each: number;
  indices: Int32Array;
  distances: Float64Array;
}

export interface Search {
  of: Int32Array;
  among: Int32Array;
  each: number;
  /** Windows that share rows are alike for that reason alone, and do not count as neighbours. */
  windows?: Windows;
}

export async function findNeighbours(geometry: Geometry, search: Search, job: Job): Promise<Neighbours> {
  const { of, among, each, windows } = search;
  const indices = new Int32Array(of.length * each).fill(-1);
  const distances = new Float64Array(of.length * each).fill(Infinity);
  const squaredFrom = squaredTo(geometry, among);
  for (const [block, start] of inBlocks(of)) {
    await job.checkpoint();
    job.report({ fraction: start / of.length, label: "Finding neighbours" });
    const { data } = squaredFrom(block);
    for (let i = 0; i < block.length; i++) {
      const first = (start + i) * each;
      for (let j = 0; j < among.length; j++) {
        const squared = data[i * among.length + j];
        let at = first + each - 1;
        if (squared >= distances[at] || overlap(windows, block[i], among[j])) continue;
        for (; at > first && squared < distances[at - 1]; at--) {
          distances[at] = distances[at - 1];
          indices[at] = indices[at - 1];
        }
        distances[at] = squared;
        indices[at] = among[j];
      }
    }
  }
  return { each, indices, distances: distances.map(Math.sqrt) };
}

/** The share of labelled series whose nearest neighbour has their label. Undefined if none is labelled. */
export function agreement(
  of: Int32Array,
  { each, indices }: Neighbours,
  labels: Int32Array,
): number | undefined {
  const labelled = of.filter((index) => labels[index] >= 0).length;
  const agreeing = of.filter((index, i) => labels[index] >= 0 && labels[indices[i * each]] === labels[index]);
  return labelled > 0 ? agreeing.length / labelled : undefined;
}
