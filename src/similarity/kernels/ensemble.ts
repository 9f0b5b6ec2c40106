import { type Dataset, seriesCount, trainingCount } from "../../data/dataset.ts";
import { rowOf } from "../../math/matrix.ts";
import { median, scalingOf } from "../../math/statistics.ts";
import { buildReservoir } from "../../reservoir/topologies.ts";
import { stage, type Work } from "../../work/stage.ts";
import { formatCount } from "../../work/words.ts";
import { type Collection, inBatches, lengthsOf } from "../collection.ts";
import { type Kernel, READOUT_GAPS } from "../kernel.ts";
import { fitEach, fittingSeconds, type Models } from "../modelFeatures.ts";
import { emptyFeatures, type Features } from "../space.ts";
import { stateSample } from "../stateSample.ts";
import { type Thresholds, thresholdsOf, trackActivity } from "./ensemble/activity.ts";
import { blend, type View } from "./ensemble/blend.ts";
import { linedUp } from "./euclidean.ts";
import { rootOf, sumStates } from "./sampling.ts";

const UNITS = 50;
const LEAK_RATES = [1, 0.3, 0.1];
const INPUT_WEIGHTS = [0.2, 1];
/** Each setting runs on the values and on their changes. */
const RESERVOIRS = 2 * LEAK_RATES.length * INPUT_WEIGHTS.length;
/** Of a reservoir's views: the readouts at two leads, then the three of `trackActivity`. */
const VIEW_WEIGHTS = [0.5, 0.5, 1, 1, 0.5];
const SHAPE_WEIGHT = 0.5;
const LONGEST_SHAPE = 1000;
/** When the vectors would hold more numbers than this, each part is folded to `FOLDED_WIDTH` entries. */
const MOST_NUMBERS = 3e7;
const FOLDED_WIDTH = 96;

/**
 * A weighted sum of many squared distances, each over its training median. Twelve small reservoirs compare the
 * rule that a series follows and the states that it visits; whole series are compared point by point as well.
 */
export const ensemble: Kernel<"seed"> = {
  label: "Ensemble",
  reads: ["seed"],
  gaps: `${READOUT_GAPS} Where whole series are compared point by point, gaps are bridged by straight lines.`,
  seconds: (collection) => RESERVOIRS * secondsEach(collection),
  async measure(collection, { seed }, { work, note }) {
    note(...stateSample(collection).notes);
    const training = trainingCount(collection);
    const length = Math.round(median(lengthsOf(collection, training)));
    const inputs = [collection, await work.run(changesOf, collection)];
    const parts = inputs.flatMap((input) => [
      ...modelsFor(length, input.columns.length, seed).map(
        (models) => () => reservoirViews(input, models, work),
      ),
      // Where a window begins is an accident, so its points do not line up with another's.
      ...(collection.windows ? [] : [() => shapeViews(input, Math.min(length, LONGEST_SHAPE), work)]),
    ]);

    const numbers = seriesCount(collection) * RESERVOIRS * UNITS * (4 + 2 * collection.columns.length);
    const width = numbers > MOST_NUMBERS ? FOLDED_WIDTH : Infinity;
    const blended = async (part: () => Promise<View[]>): Promise<Features> =>
      work.run(blend, { views: await part(), training, width, seed });
    if (width === Infinity) return { features: sideBySide(await Promise.all(parts.map(blended))) };

    note(
      `To save memory, each vector is projected at random to ${formatCount(parts.length * width)} entries.`,
    );
    const folded: Features[] = [];
    for (const part of parts) folded.push(await blended(part));
    return { features: sideBySide(folded) };
  },
};

function secondsEach(collection: Collection): number {
  return 3 * fittingSeconds(collection, UNITS);
}

function modelsFor(length: number, channels: number, seed: number): Models[] {
  return LEAK_RATES.flatMap((leakRate) =>
    INPUT_WEIGHTS.map((weight) => ({
      reservoir: {
        units: UNITS,
        jump: 7,
        bias: 0.5,
        leakRate,
        seed,
        inputWeight: weight / Math.sqrt(channels),
      },
      washout: 0,
      leads: [1, Math.max(2, Math.round(length / 20))],
      ridges: [1],
    })),
  );
}

/** Each value less the last observed one, over the spread of those changes in the training series. */
const changesOf = stage("similarity.changes", (collection: Collection): Collection => {
  const { offsets } = collection;
  const columns = collection.columns.map((column) => {
    const changes = new Float64Array(column.length);
    for (let i = 0; i < seriesCount(collection); i++) {
      for (let t = offsets[i], last = NaN; t < offsets[i + 1]; t++) {
        changes[t] = column[t] - last;
        if (!Number.isNaN(column[t])) last = column[t];
      }
    }
    const { scale } = scalingOf(changes.subarray(0, offsets[trainingCount(collection)]));
    return changes.map((change) => change / scale);
  });
  return { ...collection, columns };
});

async function reservoirViews(input: Collection, models: Models, work: Work): Promise<View[]> {
  const learnt = await work.run(learnStates, { ...models, sample: stateSample(input).sample });
  const all: Features[] = [];
  await inBatches(work, describeBatch, input, {
    label: "Running each series through the ensemble",
    seconds: secondsEach(input) / 4,
    args: { ...models, ...learnt },
    collect: (parts, first) =>
      parts.forEach(({ columns, data }, k) =>
        (all[k] ??= emptyFeatures(seriesCount(input), columns)).data.set(data, first * columns),
      ),
  });
  return all.map((features, k) => ({
    features,
    weight: VIEW_WEIGHTS[k] / RESERVOIRS,
    standardised: k >= models.leads.length,
  }));
}

async function shapeViews(input: Collection, length: number, work: Work): Promise<View[]> {
  return [{ features: await linedUp(input, length, work), weight: SHAPE_WEIGHT, standardised: true }];
}

const learnStates = stage("similarity.learnStates", async (args: Models & { sample: Dataset }, job) => ({
  root: rootOf(await sumStates({ ...args, batch: args.sample }, job)),
  thresholds: await thresholdsOf(
    buildReservoir(args.reservoir, args.sample.columns.length),
    args.sample,
    job,
  ),
}));

const describeBatch = stage(
  "similarity.describe",
  async (args: Models & { thresholds: Thresholds; batch: Dataset }, job): Promise<Features[]> => {
    const { watches, vectors } = trackActivity(lengthsOf(args.batch), args.thresholds);
    return [...(await fitEach(args, job, watches)), ...vectors];
  },
);

function sideBySide(parts: Features[]): Features {
  const joined = emptyFeatures(
    parts[0].rows,
    parts.reduce((sum, part) => sum + part.columns, 0),
  );
  let first = 0;
  for (const part of parts) {
    for (let i = 0; i < part.rows; i++) joined.data.set(rowOf(part, i), i * joined.columns + first);
    first += part.columns;
  }
  return joined;
}
