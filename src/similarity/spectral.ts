import { kmeans } from "ml-kmeans";
import { leadingEigen } from "../math/eigen.ts";
import { type Matrix, multiply, rowOf, toRows, transpose, zeros } from "../math/matrix.ts";
import { sorted } from "../math/statistics.ts";
import { stage } from "../work/stage.ts";
import { largestAt, range, spread } from "./indices.ts";
import { findNeighbours } from "./neighbours.ts";
import { kernelOf, type Space, squaredTo } from "./space.ts";

export const AFFINITIES = { local: "Scaled to each neighbourhood", kernel: "The map's kernel" };

/** The leading eigenpairs of D^−½ A D^−½, for affinities A with row sums D (Ng, Jordan and Weiss, 2001). */
export interface Spectrum {
  /** The series that were decomposed: all, or a sample of many. */
  members: Int32Array;
  /** Falling from 1. A group that is cut off from the rest gives another value of 1. */
  values: Float64Array;
  /** members × values */
  coordinates: Matrix;
  /** The count after which the values drop furthest. */
  suggested: number;
}

export const MOST_SUGGESTED = 10;
const MOST_MEMBERS = 1500;
const RESTARTS = 10;
/** As a share of the median distance. Without a floor, the dense core of a group is cut from its own fringe. */
const LEAST_REACH = 0.25;

interface Decomposition {
  space: Space;
  affinity: keyof typeof AFFINITIES;
  gamma?: number;
  wanted: number;
}

export const spectrumOf = stage(
  "cluster.spectrum",
  ({ space, affinity, gamma, wanted }: Decomposition): Spectrum => {
    const members = spread(range(0, space.count), MOST_MEMBERS);
    const size = members.length;
    const squared = squaredTo(space, members)(members);
    const matrix =
      affinity === "local" ? localAffinities(squared, space.median) : kernelOf(squared, space, gamma);
    const roots = Float64Array.from(members, (_, i) =>
      Math.sqrt(rowOf(matrix, i).reduce((sum, value) => sum + value)),
    );
    for (let i = 0; i < size; i++)
      for (let j = 0; j < size; j++) matrix.data[i * size + j] /= roots[i] * roots[j];

    const { values, vectors } = leadingEigen((rows) => multiply(rows, matrix), size, wanted);
    const drops = values.slice(1, MOST_SUGGESTED).map((value, i) => value - (values[i + 2] ?? value));
    const suggested = values[1] > 1e-9 ? 2 + largestAt(drops) : 1;
    return { members, values, coordinates: transpose(vectors), suggested };
  },
);

/**
 * exp(−d² / σᵢσⱼ), where σ is a series' distance to its k-th neighbour (Zelnik-Manor and Perona, 2004), so that
 * tight and loose groups can be found together. k is √n, which bridges the gaps within a group.
 */
function localAffinities({ rows: size, data }: Matrix, median: number): Matrix {
  const rank = Math.min(size - 1, Math.ceil(Math.sqrt(size)));
  const reach = Float64Array.from({ length: size }, (_, i) =>
    Math.max(
      LEAST_REACH * Math.sqrt(median),
      Math.sqrt(sorted(data.subarray(i * size, (i + 1) * size))[rank]),
    ),
  );
  const affinities = zeros(size, size);
  for (let i = 0, at = 0; i < size; i++) {
    for (let j = 0; j < size; j++, at++) affinities.data[at] = Math.exp(-data[at] / (reach[i] * reach[j]));
  }
  return affinities;
}

/** A cluster for each series, numbered as they first appear. There may be fewer than asked for. */
export const assignClusters = stage(
  "cluster.assign",
  async (
    args: { space: Space; spectrum: Spectrum; clusters: number; seed: number },
    job,
  ): Promise<Int32Array> => {
    const { space, spectrum, clusters, seed } = args;
    // A direction with eigenvalue 0 is arbitrary, and would part series that are the same.
    const axes = Math.min(clusters, spectrum.values.filter((value) => Math.abs(value) > 1e-9).length);
    const directions = toRows(spectrum.coordinates).map((row) => {
      const length = Math.hypot(...row.slice(0, axes)) || 1;
      return row.slice(0, axes).map((value) => value / length);
    });
    let best = { spread: Infinity, found: directions.map(() => 0) };
    for (let restart = 0; restart < RESTARTS && axes > 1; restart++) {
      await job.checkpoint();
      const result = kmeans(directions, axes, {
        initialization: "kmeans++",
        seed: 1 + ((seed + restart) % 2 ** 31),
      });
      const spread = result
        .computeInformation(directions)
        .reduce((sum, { size, error }) => sum + size * error, 0);
      if (spread < best.spread) best = { spread, found: result.clusters };
    }

    const assignments = new Int32Array(space.count).fill(-1);
    spectrum.members.forEach((index, i) => (assignments[index] = best.found[i]));
    const others = range(0, space.count).filter((i) => assignments[i] < 0);
    const nearest = await findNeighbours(space, { of: others, among: spectrum.members, each: 1 }, job);
    others.forEach((index, i) => (assignments[index] = assignments[nearest.indices[i]]));
    const order = [...new Set(assignments)];
    return assignments.map((cluster) => order.indexOf(cluster));
  },
);
