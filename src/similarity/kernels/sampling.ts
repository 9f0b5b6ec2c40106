import type { Dataset } from "../../data/dataset.ts";
import { cholesky } from "../../math/cholesky.ts";
import { type Matrix, zeros } from "../../math/matrix.ts";
import { randomStream } from "../../math/random.ts";
import { addMoments, addRows, emptyMoments, type Moments } from "../../math/ridge.ts";
import { buildReservoir } from "../../reservoir/topologies.ts";
import { hashOf } from "../../work/hash.ts";
import { type Job, plan, stage } from "../../work/stage.ts";
import { blockBootstrap } from "../bootstrap.ts";
import { eachSeries, inBatches } from "../collection.ts";
import { type Kernel, READOUT_GAPS, reservoirCandidates } from "../kernel.ts";
import { fittingSeconds, modelFeatures, type Models } from "../modelFeatures.ts";
import { readStates, stateSample } from "../stateSample.ts";

const BOOTSTRAP_TIMES = 5;

/** The paper's SamplingRV: readouts compared over the states that the training series really reach. */
export const sampling: Kernel<"reservoir" | "ridge" | "washout" | "bootstrap" | "seed"> = {
  label: "Sampled states",
  reads: ["reservoir", "ridge", "washout", "bootstrap", "seed"],
  gaps: READOUT_GAPS,
  candidates: reservoirCandidates,
  seconds: (collection, { reservoir }) => 1.5 * fittingSeconds(collection, reservoir.units),
  async measure(collection, { reservoir, ridge, washout, bootstrap, seed }, { work, note }) {
    const { sample, notes } = stateSample(collection);
    note(...notes);
    const root = await work.run(sampledRoot, {
      sample,
      reservoir,
      washout,
      bootstrapSeed: bootstrap ? seed : undefined,
    });
    const [features] = await modelFeatures(
      collection,
      { reservoir, washout, root, leads: [1], ridges: [ridge] },
      work,
    );
    return { features };
  },
};

interface Sampling extends Pick<Models, "reservoir" | "washout"> {
  /** Without it, the series are used as they are. */
  bootstrapSeed?: number;
}

const sampledRoot = plan(
  "similarity.sampledRoot",
  async ({ sample, ...args }: Sampling & { sample: Dataset }, work): Promise<Matrix> => {
    const { units } = args.reservoir;
    const steps = sample.columns[0].length * (args.bootstrapSeed === undefined ? 1 : BOOTSTRAP_TIMES);
    const total = emptyMoments(units, 0);
    await inBatches(work, sumBatch, sample, {
      label: "Pooling states",
      seconds: steps * units * (units + 40) * 6e-11,
      args,
      collect: (sums) => addMoments(total, sums),
    });
    return work.run(factor, total);
  },
);

const sumBatch = stage("similarity.stateSums", sumStates);
const factor = stage("similarity.root", rootOf);

/** The sum of (x; 1)(x; 1)ᵀ over the states of some series. */
export async function sumStates(args: Sampling & { batch: Dataset }, job: Job): Promise<Moments> {
  const { batch, washout, bootstrapSeed } = args;
  const reservoir = buildReservoir(args.reservoir, batch.columns.length);
  const sums = emptyMoments(args.reservoir.units, 0);
  for (const [series] of eachSeries(batch)) {
    // A series draws by its content, so that neither its place nor its batch matters.
    const input =
      bootstrapSeed === undefined
        ? series
        : blockBootstrap(series, BOOTSTRAP_TIMES, randomStream(bootstrapSeed, "bootstrap", hashOf(series)));
    for (const states of readStates(reservoir, input, washout)) {
      await job.checkpoint();
      addRows(sums, states, zeros(states.rows, 0));
    }
  }
  return sums;
}

/** Q, where Q Qᵀ is the mean of what was summed. */
export function rootOf({ gram, count }: Moments): Matrix {
  return cholesky({ ...gram, data: gram.data.map((sum) => sum / (count || 1)) });
}
