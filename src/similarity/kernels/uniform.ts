import { type Kernel, READOUT_GAPS, reservoirCandidates } from "../kernel.ts";
import { fittingSeconds, modelFeatures } from "../modelFeatures.ts";

/** The paper's RV: readouts compared over states spread evenly through [−1, 1]. */
export const uniform: Kernel<"reservoir" | "ridge" | "washout"> = {
  label: "Uniform states",
  reads: ["reservoir", "ridge", "washout"],
  gaps: READOUT_GAPS,
  candidates: reservoirCandidates,
  seconds: (collection, { reservoir }) => fittingSeconds(collection, reservoir.units),
  async measure(collection, { reservoir, ridge, washout }, { work }) {
    const [features] = await modelFeatures(
      collection,
      { reservoir, washout, leads: [1], ridges: [ridge] },
      work,
    );
    return { features };
  },
};
