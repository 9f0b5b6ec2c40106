import { type Dataset, type Series, trainingCount } from "../data/dataset.ts";
import { rowRange } from "../math/matrix.ts";
import { driveInBlocks, type States } from "../reservoir/drive.ts";
import type { Reservoir } from "../reservoir/topologies.ts";
import { counted, formatCount } from "../work/words.ts";
import { type Collection, subset, trainingIndices } from "./collection.ts";
import { spread } from "./indices.ts";
import { washoutFor } from "./readouts.ts";
import { withoutOverlap } from "./windows.ts";

/** Enough states to pin down their distribution. */
const ENOUGH_STATES = 200_000;
const FEWEST_SERIES = 20;

/** The training series whose states stand for all, with a note if that is only a sample of them. */
export function stateSample(collection: Collection): { sample: Dataset; notes: string[] } {
  const training = withoutOverlap(collection.windows, trainingIndices(collection));
  const meanLength = collection.offsets[trainingCount(collection)] / trainingCount(collection);
  const chosen = spread(training, Math.max(FEWEST_SERIES, Math.ceil(ENOUGH_STATES / meanLength)));
  const note = `States are pooled from a sample: ${formatCount(chosen.length)} of ${counted(training.length, "series")}.`;
  return { sample: subset(collection, chosen), notes: chosen.length < training.length ? [note] : [] };
}

/** The states that a readout sees, a block at a time: after the washout, and with a next value to predict. */
export function* readStates(reservoir: Reservoir, series: Series, washout: number): Generator<States> {
  const first = washoutFor(series[0].length, washout);
  for (const { start, states } of driveInBlocks(reservoir, series)) {
    const from = Math.max(0, first - start);
    const to = Math.min(states.rows, series[0].length - 1 - start);
    if (from < to) yield rowRange(states, from, to);
  }
}
