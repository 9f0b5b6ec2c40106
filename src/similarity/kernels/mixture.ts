import type { Dataset } from "../../data/dataset.ts";
import { cholesky } from "../../math/cholesky.ts";
import { gram, type Matrix, rowOf, zeros } from "../../math/matrix.ts";
import { randomStream } from "../../math/random.ts";
import { buildReservoir } from "../../reservoir/topologies.ts";
import { type Job, stage } from "../../work/stage.ts";
import { counted } from "../../work/words.ts";
import { eachSeries, lengthsOf } from "../collection.ts";
import { fitMixture } from "../gaussianMixture.ts";
import { range, spread } from "../indices.ts";
import { type Kernel, type KernelSettings, READOUT_GAPS, reservoirCandidates } from "../kernel.ts";
import { principalComponents } from "../map/classical.ts";
import { fittingSeconds, modelFeatures } from "../modelFeatures.ts";
import { washoutFor } from "../readouts.ts";
import { centred, emptyFeatures, type Features } from "../space.ts";
import { readStates, stateSample } from "../stateSample.ts";

const MOST_STATES = 4000;
const MOST_COMPONENTS = 12;
/** The mixture is fitted along this many principal axes of the states. */
const AXES = 8;

/** The paper's GMMRV: readouts compared over a Gaussian mixture fitted to the states. */
export const mixture: Kernel<"reservoir" | "ridge" | "washout" | "seed"> = {
  label: "Mixture of states",
  reads: ["reservoir", "ridge", "washout", "seed"],
  gaps: READOUT_GAPS,
  candidates: reservoirCandidates,
  seconds: (collection, { reservoir }) => 0.5 + fittingSeconds(collection, reservoir.units),
  async measure(collection, { reservoir, ridge, washout, seed }, { work, note }) {
    const { sample } = stateSample(collection);
    const { root, components, states } = await work.run(mixtureRoot, { sample, reservoir, washout, seed });
    note(
      `A mixture of ${counted(components, "Gaussian")} is fitted to ${counted(states, "state")}. Only its mean and ` +
        "covariance enter the distance, so expect nearly the same map as from sampled states.",
    );
    const [features] = await modelFeatures(
      collection,
      { reservoir, washout, root, leads: [1], ridges: [ridge] },
      work,
    );
    return { features };
  },
};

type Pooling = Pick<KernelSettings, "reservoir" | "washout" | "seed"> & { sample: Dataset };

/**
 * Q, where Q Qᵀ = Σ αₖ Eₖ[z zᵀ] and z = (x; 1). A component's full moments are those of the states it is
 * responsible for, so the sum is one Gram matrix of the states, each with a weight.
 */
const mixtureRoot = stage("similarity.mixtureRoot", async (args: Pooling, job) => {
  const states = await pooledStates(args, job);
  const { rows, columns: units } = states;
  const weighted: Matrix = zeros(rows, units + 1);
  let components = 0;
  if (rows > 0) {
    const reduced = principalComponents(centred(states, rows), rows, Math.min(AXES, units));
    const { shares, responsibilities } = await fitMixture(
      reduced,
      MOST_COMPONENTS,
      randomStream(args.seed, "mixture"),
      job,
    );
    const perState = responsibilities.map((own, k) => shares[k] / own.reduce((sum, weight) => sum + weight));
    for (let i = 0; i < rows; i++) {
      const root = Math.sqrt(responsibilities.reduce((sum, own, k) => sum + perState[k] * own[i], 0));
      rowOf(weighted, i)
        .fill(root)
        .set(rowOf(states, i).map((x) => root * x));
    }
    components = shares.length;
  }
  return { root: cholesky(gram(weighted)), components, states: rows };
});

async function pooledStates({ sample, reservoir: settings, washout }: Pooling, job: Job): Promise<Features> {
  const reservoir = buildReservoir(settings, sample.columns.length);
  const total = lengthsOf(sample).reduce((sum, length) => sum + length - 1 - washoutFor(length, washout), 0);
  const kept = spread(range(0, total), MOST_STATES);
  const pooled = emptyFeatures(kept.length, settings.units);
  let [passed, next] = [0, 0];
  for (const [series] of eachSeries(sample)) {
    await job.checkpoint();
    for (const states of readStates(reservoir, series, washout)) {
      for (; kept[next] < passed + states.rows; next++)
        rowOf(pooled, next).set(rowOf(states, kept[next] - passed));
      passed += states.rows;
    }
  }
  return pooled;
}
