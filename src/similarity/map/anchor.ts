import { type Dataset, datasetOf, seriesAt } from "../../data/dataset.ts";
import { stage, type Work } from "../../work/stage.ts";
import { type Collection, trainingIndices } from "../collection.ts";
import { spread } from "../indices.ts";
import { rootOf, sumStates } from "../kernels/sampling.ts";
import { fitEach } from "../modelFeatures.ts";
import { buildSpace } from "../space.ts";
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
const MODELS = { reservoir: { units: 16, jump: 5 }, washout: 0, leads: [1], ridges: [1] };

export async function anchorOf(collection: Collection, work: Work): Promise<Anchor> {
  const series = spread(trainingIndices(collection), MOST_SERIES);
  const sample = datasetOf(
    Array.from(series, (i) => seriesAt(collection, i).map((values) => values.subarray(0, MOST_STEPS))),
  );
  return { series, points: await work.run(anchorPoints, sample) };
}

const anchorPoints = stage("map.anchor", async (sample: Dataset, job): Promise<Points> => {
  const root = rootOf(await sumStates({ ...MODELS, batch: sample }, job));
  const [features] = await fitEach({ ...MODELS, root, batch: sample }, job);
  const space = await buildSpace.compute({ geometry: { features }, training: features.rows }, job);
  const { x, y } = await classicalPoints(space, job);
  return { x: skewedRight(x), y: skewedRight(y) };
});

/** An eigenvector's sign is arbitrary; the side of its longer tail is not. */
function skewedRight(values: Float64Array): Float64Array {
  return values.reduce((sum, value) => sum + value ** 3, 0) < 0 ? values.map((value) => -value) : values;
}
