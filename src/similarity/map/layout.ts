import { columnOf, type Matrix, rowOf, zeros } from "../../math/matrix.ts";
import { type Job, stage } from "../../work/stage.ts";
import { inBlocks, range, spread } from "../indices.ts";
import { kernelOf, type Space, squaredTo } from "../space.ts";
import type { Anchor } from "./anchor.ts";
import { classicalScaling, principalComponents } from "./classical.ts";
import { type Fidelity, fidelityOf } from "./fidelity.ts";
import { majorise } from "./majorisation.ts";
import { alignTo, type Points } from "./procrustes.ts";

export const LAYOUTS = {
  classical: "Classical MDS",
  stress: "Least-stress MDS",
  "kernel-pca": "Kernel PCA",
};

export interface Layout extends Fidelity {
  points: Points;
  /** How many training series the map was fitted to. The others were placed on it. */
  fitted: number;
}

export interface LayoutRequest {
  space: Space;
  layout: keyof typeof LAYOUTS;
  gamma: number;
  anchor: Anchor;
}

/** The layouts that need every pair are fitted to this many series at most. */
const LANDMARKS = 600;

export const layOut = stage("map.layout", async (request: LayoutRequest, job): Promise<Layout> => {
  const { space, layout, gamma, anchor } = request;
  const landmarks = spread(range(0, space.training), layout === "classical" ? Infinity : LANDMARKS);
  // Kernel PCA is classical MDS of the distances in the kernel's own feature space.
  const shown = (squared: Matrix): Matrix =>
    layout === "kernel-pca"
      ? { ...squared, data: kernelOf(squared, space, gamma).data.map((value) => 2 - 2 * value) }
      : squared;

  let found: Points;
  if (layout === "classical") found = await classicalPoints(space, job);
  else {
    const squaredFrom = squaredTo(space, landmarks);
    const between = shown(squaredFrom(landmarks));
    const fit = layout === "stress" ? await majorise(between, job) : undefined;
    const place = fit?.place ?? classicalScaling(between);
    found = await placeAll(space, (block) => place(shown(squaredFrom(block))), job);
    if (fit) landmarks.forEach((index, i) => ([found.x[index], found.y[index]] = rowOf(fit.points, i)));
  }
  const points = alignTo(found, anchor.points, (i) => anchor.series[i]);
  const fidelity = fidelityOf(points, (sample) => shown(squaredTo(space, sample)(sample)));
  return { points, fitted: landmarks.length, ...fidelity };
});

/** Classical MDS of the training series, with the others placed on it. */
export async function classicalPoints(space: Space, job: Job): Promise<Points> {
  if ("features" in space) return pointsOf(principalComponents(space.features, space.training));
  const training = range(0, space.training);
  const squaredFrom = squaredTo(space, training);
  const place = classicalScaling(squaredFrom(training));
  return placeAll(space, (block) => place(squaredFrom(block)), job);
}

async function placeAll({ count }: Space, place: (block: Int32Array) => Matrix, job: Job): Promise<Points> {
  const placed = zeros(count, 2);
  for (const [block, start] of inBlocks(range(0, count))) {
    await job.checkpoint();
    job.report({ fraction: start / count, label: "Placing series on the map" });
    placed.data.set(place(block).data, 2 * start);
  }
  return pointsOf(placed);
}

function pointsOf(rows: Matrix): Points {
  return { x: columnOf(rows, 0), y: columnOf(rows, 1) };
}
