import { trainingCount } from "../../data/dataset.ts";
import { rowOf } from "../../math/matrix.ts";
import { median } from "../../math/statistics.ts";
import { stage } from "../../work/stage.ts";
import { type Collection, lengthsOf } from "../collection.ts";
import { type Kernel, READOUT_GAPS } from "../kernel.ts";
import { fittingSeconds, modelFeatures, type Models } from "../modelFeatures.ts";
import { emptyFeatures, type Features, medianSquared } from "../space.ts";
import { stateSample } from "../stateSample.ts";
import { sampledRoot } from "./sampling.ts";

const UNITS = 50;

/** Many sampled-state distances, each over its training median, summed. It has reservoirs of its own. */
export const ensemble: Kernel<"seed"> = {
  label: "Ensemble",
  reads: ["seed"],
  gaps: READOUT_GAPS,
  seconds: (collection) => 15 * fittingSeconds(collection, UNITS),
  async measure(collection, { seed }, { work, note }) {
    const { sample, notes } = stateSample(collection);
    note(...notes);
    const members = membersFor(collection, seed);
    const parts = await Promise.all(
      members.map(async (models) => {
        const root = await work.run(sampledRoot, { sample, reservoir: models.reservoir, washout: 0 });
        return modelFeatures(collection, { ...models, root }, work);
      }),
    );
    return { features: await work.run(join, { parts: parts.flat(), training: trainingCount(collection) }) };
  },
};

function membersFor(collection: Collection, seed: number): Models[] {
  const length = median(lengthsOf(collection, trainingCount(collection)));
  return [1, 0.3, 0.1].flatMap((leakRate) =>
    [0.2, 1].map((weight) => ({
      reservoir: {
        units: UNITS,
        jump: 7,
        bias: 0.5,
        leakRate,
        seed,
        inputWeight: weight / Math.sqrt(collection.columns.length),
      },
      washout: 0,
      leads: [1, Math.max(2, Math.round(length / 20))],
      ridges: [0.01, 1],
    })),
  );
}

const join = stage("similarity.join", ({ parts, training }: { parts: Features[]; training: number }) => {
  const joined = emptyFeatures(
    parts[0].rows,
    parts.reduce((sum, part) => sum + part.columns, 0),
  );
  let at = 0;
  for (const features of parts) {
    const scale = 1 / Math.sqrt(medianSquared({ features }, training));
    for (let i = 0; i < features.rows; i++)
      rowOf(joined, i).set(
        rowOf(features, i).map((x) => scale * x),
        at,
      );
    at += features.columns;
  }
  return joined;
});
