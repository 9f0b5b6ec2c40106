import { type Dataset, datasetOf, seriesAt } from "../../data/dataset.ts";
import { DEFAULT_RESERVOIR } from "../../reservoir/topologies.ts";
import { stage, type Work } from "../../work/stage.ts";
import { type Collection, trainingIndices } from "../collection.ts";
import { spread } from "../indices.ts";
import { rootOf, sumStates } from "../kernels/sampling.ts";
import { fitEach, type Models } from "../modelFeatures.ts";
import { buildSpace } from "../space.ts";
import { automaticRidge } from "../windows.ts";
import { classicalPoints } from "./layout.ts";
import type { Points } from "./procrustes.ts";

/**
 * MDS fixes a map only up to turning and mirroring. Every map of a collection is therefore aligned to one
 * small map of it that no setting changes, and so keeps its bearing from one setting to the next.
 */
export interface Anchor {
  series: Int32Array;
  points: Points;
}

const MOST_SERIES = 100;
const MOST_STEPS = 400;
const UNITS = 32;

export async function anchorOf(collection: Collection, work: Work): Promise<Anchor> {
  const series = spread(trainingIndices(collection), MOST_SERIES);
  const sample = datasetOf(
    Array.from(series, (i) => seriesAt(collection, i).map((values) => values.subarray(0, MOST_STEPS))),
  );
  // The more it resembles the default map, the more surely that map's long axis lies across the page.
  const ridges = [(automaticRidge(collection.windows) * UNITS) / DEFAULT_RESERVOIR.units];
  const models = { reservoir: { units: UNITS, jump: 5 }, washout: 0, leads: [1], ridges };
  return { series, points: await work.run(anchorPoints, { ...models, batch: sample }) };
}

const anchorPoints = stage("map.anchor", async (args: Models & { batch: Dataset }, job): Promise<Points> => {
  const root = rootOf(await sumStates(args, job));
  const [features] = await fitEach({ ...args, root }, job);
  const space = await buildSpace.compute({ geometry: { features }, training: features.rows }, job);
  const { x, y } = await classicalPoints(space, job);
  return { x: skewedRight(x), y: skewedRight(y) };
});

/** An eigenvector's sign is arbitrary; the side of its longer tail is not. */
function skewedRight(values: Float64Array): Float64Array {
  return values.reduce((sum, value) => sum + value ** 3, 0) < 0 ? values.map((value) => -value) : values;
}
