import { type Dataset, type Series, seriesCount, trainingCount } from "../../data/dataset.ts";
import { type Matrix, multiply, transpose, zeros } from "../../math/matrix.ts";
import { addRows, applyReadout, emptyMoments, solveRidge } from "../../math/ridge.ts";
import { driveInBlocks } from "../../reservoir/drive.ts";
import { buildReservoir, type Reservoir } from "../../reservoir/topologies.ts";
import { stage } from "../../work/stage.ts";
import { eachSeries, inBatches } from "../collection.ts";
import { type Kernel, type KernelSettings, READOUT_GAPS, reservoirCandidates } from "../kernel.ts";
import { fittingSeconds } from "../modelFeatures.ts";
import { gapGroups, joinGroups, targetsOf } from "../readouts.ts";
import { emptyFeatures } from "../space.ts";
import { stateSample } from "../stateSample.ts";

type Read = "reservoir" | "ridge" | "washout";

/** One readout for all training series, and the mean square of its errors. */
interface Pooled {
  readout: Matrix;
  variance: number;
}

/**
 * The paper's FisherRV: each series is the direction in which it would pull one shared readout,
 * U = Σ residual(t) x(t)ᵀ / σ², over the number of steps.
 */
export const fisher: Kernel<Read> = {
  label: "Fisher scores",
  reads: ["reservoir", "ridge", "washout"],
  gaps: READOUT_GAPS,
  candidates: reservoirCandidates,
  seconds: (collection, { reservoir }) =>
    (fittingSeconds(collection, reservoir.units) * trainingCount(collection)) / seriesCount(collection),
  async measure(collection, settings, { work, note }) {
    const { sample, notes } = stateSample(collection);
    note(...notes);
    const pooled = await work.run(fitPooled, { sample, ...settings });
    const features = emptyFeatures(
      seriesCount(collection),
      collection.columns.length * settings.reservoir.units,
    );
    await inBatches(work, scoreBatch, collection, {
      label: "Scoring each series",
      seconds: this.seconds(collection, settings) / 3,
      args: { ...settings, ...pooled },
      collect: (part, first) => features.data.set(part.data, first * features.columns),
    });
    return { features };
  },
};

const fitPooled = stage(
  "similarity.pooledReadout",
  async (args: Pick<KernelSettings, Read> & { sample: Dataset }, job): Promise<Pooled> => {
    const { sample, ridge, washout } = args;
    const reservoir = buildReservoir(args.reservoir, sample.columns.length);
    const groups = gapGroups(sample.columns);
    const sums = groups.map((channels) => emptyMoments(args.reservoir.units, channels.length));
    for (const [series] of eachSeries(sample)) {
      for (const { start, states } of driveInBlocks(reservoir, series)) {
        await job.checkpoint();
        groups.forEach((channels, g) =>
          addRows(sums[g], states, targetsOf(series, { channels, lead: 1, washout }, start, states.rows)),
        );
      }
    }
    const readout = joinGroups(groups, (g) => solveRidge(sums[g], ridge));
    let [squares, count] = [0, 0];
    for (const [series] of eachSeries(sample)) {
      await job.checkpoint();
      const pull = pullOn(readout, reservoir, series, washout);
      squares += pull.squares;
      count += pull.counts.reduce((sum, steps) => sum + steps);
    }
    // A perfect fit, as of constant series, must not blow rounding errors up into scores.
    return { readout, variance: Math.max(squares / count || 0, 1e-12) };
  },
);

const scoreBatch = stage(
  "similarity.fisherScores",
  async (args: Pick<KernelSettings, Read> & Pooled & { batch: Dataset }, job) => {
    const { batch, readout, variance, washout } = args;
    const { units } = args.reservoir;
    const reservoir = buildReservoir(args.reservoir, batch.columns.length);
    const features = emptyFeatures(seriesCount(batch), batch.columns.length * units);
    for (const [series, i] of eachSeries(batch)) {
      await job.checkpoint();
      const { sums, counts } = pullOn(readout, reservoir, series, washout);
      const scores = sums.data.map((sum, at) => sum / variance / (counts[Math.floor(at / units)] || 1));
      features.data.set(scores, i * features.columns);
    }
    return features;
  },
);

/** Σ residual xᵀ (channels × units), Σ residual², and each channel's number of observed steps. */
function pullOn(
  readout: Matrix,
  reservoir: Reservoir,
  series: Series,
  washout: number,
): { sums: Matrix; squares: number; counts: Int32Array } {
  const channels = series.map((_, c) => c);
  const sums = zeros(channels.length, readout.columns - 1);
  const counts = new Int32Array(channels.length);
  let squares = 0;
  for (const { start, states } of driveInBlocks(reservoir, series)) {
    const residuals = applyReadout(readout, states);
    targetsOf(series, { channels, lead: 1, washout }, start, states.rows).data.forEach((target, at) => {
      residuals.data[at] = target - residuals.data[at] || 0;
      squares += residuals.data[at] ** 2;
      if (!Number.isNaN(target)) counts[at % channels.length]++;
    });
    multiply(transpose(residuals), states).data.forEach((sum, at) => (sums.data[at] += sum));
  }
  return { sums, squares, counts };
}
