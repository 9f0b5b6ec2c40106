import type { Dataset } from "../../data/dataset.ts";
import { cholesky } from "../../math/cholesky.ts";
import { type Matrix, zeros } from "../../math/matrix.ts";
import { randomStream } from "../../math/random.ts";
import { addRows, emptyMoments } from "../../math/ridge.ts";
import { buildReservoir } from "../../reservoir/topologies.ts";
import { stage } from "../../work/stage.ts";
import { blockBootstrap } from "../bootstrap.ts";
import { eachSeries } from "../collection.ts";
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
  sample: Dataset;
  /** Without it, the series are used as they are. */
  bootstrapSeed?: number;
}

/** Q, where Q Qᵀ is the mean of (x; 1)(x; 1)ᵀ over the sample's states. */
export const sampledRoot = stage("similarity.sampledRoot", async (args: Sampling, job): Promise<Matrix> => {
  const { sample, washout, bootstrapSeed } = args;
  const reservoir = buildReservoir(args.reservoir, sample.columns.length);
  const sums = emptyMoments(args.reservoir.units, 0);
  for (const [series, i] of eachSeries(sample)) {
    const input =
      bootstrapSeed === undefined
        ? series
        : blockBootstrap(series, BOOTSTRAP_TIMES, randomStream(bootstrapSeed, "bootstrap", i));
    for (const states of readStates(reservoir, input, washout)) {
      await job.checkpoint();
      addRows(sums, states, zeros(states.rows, 0));
    }
  }
  return cholesky({ ...sums.gram, data: sums.gram.data.map((sum) => sum / (sums.count || 1)) });
});
