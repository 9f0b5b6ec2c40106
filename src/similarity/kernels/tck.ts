import { type Dataset, seriesCount, trainingCount } from "../../data/dataset.ts";
import { type Matrix, zeros } from "../../math/matrix.ts";
import { extent, scalingOf, standardise } from "../../math/statistics.ts";
import { stage } from "../../work/stage.ts";
import { counted } from "../../work/words.ts";
import { eachSeries, lengthsOf } from "../collection.ts";
import { type Kernel, PAIRWISE_LIMIT } from "../kernel.ts";
import { resample } from "../resample.ts";
import { emptyFeatures } from "../space.ts";
import { fitRound, type Grid } from "./tck/round.ts";

/** Series of unequal length are brought to at most this many points, as in the paper. */
const COMMON_LENGTH = 25;
/** Series of equal length keep up to this many. A member sees only 25 in a row. */
const LONGEST_KEPT = 100;
const SNAPSHOT_ROUNDS = [1, 2, 3, 5, 8, 12, 17, 23, 30, 45, 65];

/**
 * The time series cluster kernel: how often many small Gaussian mixtures, each fitted to a random part of the
 * data, put two series in the same component.
 */
export const tck: Kernel<"rounds" | "components" | "seed"> = {
  label: "Cluster kernel (TCK)",
  reads: ["rounds", "components", "seed"],
  gaps: "They are integrated out of each mixture, so nothing is imputed.",
  limit: PAIRWISE_LIMIT,
  fromKernel: true,
  progress: "Mixtures fitted",
  seconds(collection, { rounds, components }) {
    const channels = Math.min(collection.columns.length, 15) / 2 + 0.5;
    const steps = Math.min(commonLength(collection), 31) * 0.4 + 3;
    const fitting = channels * steps * (trainingCount(collection) * 1e-8 + steps * 1.5e-7);
    return ((rounds * components ** 2) / 2) * (fitting + seriesCount(collection) ** 2 * 6e-11);
  },
  async measure(collection, { rounds, components, seed }, { work, note, snapshot }) {
    const steps = commonLength(collection);
    if (lengthsOf(collection).some((length) => length !== steps))
      note(`Each series is resampled to ${counted(steps, "point")}. Gaps stay gaps.`);
    const grid = await work.run(gridOf, { collection, steps });
    const sums = zeros(grid.values.rows, grid.values.rows);
    await work.split(fitRound, {
      label: this.progress!,
      count: rounds,
      args: (round) => ({ ...grid, round, components, seed }),
      collect({ data }, round) {
        for (let at = 0; at < data.length; at++) sums.data[at] += data[at];
        const done = round + 1;
        if (done === rounds || SNAPSHOT_ROUNDS.includes(done))
          snapshot(done * (components - 1), { squared: squaredFrom(sums) }, done / rounds);
      },
    });
    return { squared: squaredFrom(sums) };
  },
};

function commonLength(dataset: Dataset): number {
  const [shortest, longest] = extent(lengthsOf(dataset, trainingCount(dataset)));
  const most = shortest === longest ? LONGEST_KEPT : COMMON_LENGTH;
  return Math.ceil(longest / Math.ceil(longest / most));
}

/** The priors assume standardised channels, whatever scaling the map was given. */
export const gridOf = stage(
  "similarity.tckGrid",
  ({ collection, steps }: { collection: Dataset; steps: number }): Grid => {
    const training = trainingCount(collection);
    const scalings = collection.columns.map((column) =>
      scalingOf(column.subarray(0, collection.offsets[training])),
    );
    const values = emptyFeatures(seriesCount(collection), scalings.length * steps);
    for (const [series, i] of eachSeries(collection)) {
      series.forEach((channel, c) =>
        values.data.set(resample(standardise(channel, scalings[c]), steps), i * values.columns + c * steps),
      );
    }
    return { values, steps, training };
  },
);

/** 2 − 2k, where k is the sum over its constant diagonal. */
function squaredFrom({ rows, data }: Matrix): Matrix {
  const squared = zeros(rows, rows);
  const scale = 2 / data[0];
  for (let at = 0; at < data.length; at++) {
    const distance = 2 - scale * data[at];
    squared.data[at] = distance > 1e-12 ? distance : 0;
  }
  return squared;
}
