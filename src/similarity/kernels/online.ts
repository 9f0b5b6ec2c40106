import { type Dataset, type Series, seriesCount } from "../../data/dataset.ts";
import { solveRows } from "../../math/cholesky.ts";
import { gram, type Matrix, zeros } from "../../math/matrix.ts";
import { extent } from "../../math/statistics.ts";
import { driveInBlocks, type States } from "../../reservoir/drive.ts";
import { buildReservoir, type Reservoir } from "../../reservoir/topologies.ts";
import { type Job, stage } from "../../work/stage.ts";
import { eachSeries, inBatches, lengthsOf } from "../collection.ts";
import { range } from "../indices.ts";
import { type Kernel, type KernelSettings, READOUT_GAPS, reservoirCandidates } from "../kernel.ts";
import { fittingSeconds, underUniform } from "../modelFeatures.ts";
import { gapGroups, joinGroups, targetsOf } from "../readouts.ts";
import { emptyFeatures, submatrix } from "../space.ts";

type Read = "reservoir" | "ridge" | "washout" | "forgetting";

const MOST_SNAPSHOTS = 12;
/** All snapshots together hold no more numbers than this. */
const SNAPSHOT_NUMBERS = 2e7;

/** Readouts that are updated as data arrives, in memory that does not grow with the series. */
export const online: Kernel<Read> = {
  label: "Online readouts",
  reads: ["reservoir", "ridge", "washout", "forgetting"],
  gaps: READOUT_GAPS,
  progress: "Points seen",
  candidates: reservoirCandidates,
  seconds(collection, { reservoir: { units } }) {
    const solves = seriesCount(collection) * snapshotSteps(collection, units).length;
    return fittingSeconds(collection, units) + solves * (2e-5 + 1e-10 * units ** 3 + 5e-9 * units ** 2);
  },
  async measure(collection, settings, { work, snapshot }) {
    const { units } = settings.reservoir;
    const steps = snapshotSteps(collection, units);
    const all = steps.map(() =>
      emptyFeatures(seriesCount(collection), collection.columns.length * (units + 1)),
    );
    await inBatches(work, followBatch, collection, {
      label: "Updating each readout",
      seconds: this.seconds(collection, settings),
      args: { ...settings, steps },
      collect: (parts, first) => parts.forEach((part, k) => all[k].data.set(part.data, first * part.columns)),
    });
    all.forEach((features, k) => snapshot(steps[k], { features }, 1));
    return { features: all[all.length - 1] };
  },
};

/** Closer together early on, where the readouts change most. The last is the longest series' length. */
function snapshotSteps(dataset: Dataset, units: number): number[] {
  const numbers = seriesCount(dataset) * dataset.columns.length * (units + 1);
  const count = Math.max(1, Math.min(MOST_SNAPSHOTS, Math.floor(SNAPSHOT_NUMBERS / numbers)));
  const [, longest] = extent(lengthsOf(dataset));
  return [
    ...new Set(range(1, count + 1).map((k) => Math.min(longest, 1 + Math.ceil(longest * (k / count) ** 2)))),
  ];
}

const followBatch = stage(
  "similarity.online",
  async (args: Pick<KernelSettings, Read> & { batch: Dataset; steps: number[] }, job) => {
    const { batch, steps } = args;
    const reservoir = buildReservoir(args.reservoir, batch.columns.length);
    const parts = steps.map(() =>
      emptyFeatures(seriesCount(batch), batch.columns.length * (args.reservoir.units + 1)),
    );
    for (const [series, i] of eachSeries(batch)) {
      const readouts = await followSeries(reservoir, series, args, job);
      readouts.forEach((readout, k) => parts[k].data.set(underUniform(readout).data, i * parts[k].columns));
    }
    return parts;
  },
);

export interface Following extends Pick<KernelSettings, "ridge" | "washout" | "forgetting"> {
  /** Rising numbers of points. */
  steps: number[];
}

/**
 * The readout of recursive least squares with Λ(0) = I/λ, after each number of points. It is kept in information
 * form, Λ⁻¹ ← ζ Λ⁻¹ + z zᵀ: the same readouts, but updated a block of steps at a time, and never unstable.
 */
export async function followSeries(
  reservoir: Reservoir,
  series: Series,
  following: Following,
  job: Job,
): Promise<Matrix[]> {
  const { ridge, washout, forgetting, steps } = following;
  const width = reservoir.recurrent.rows + 1;
  const groups = gapGroups(series);
  const tallies = groups.map(({ length }): Tally => ({ sums: zeros(width + length, width + length), ridge }));
  const readouts: Matrix[] = [];
  const readout = (): Matrix => joinGroups(groups, (g) => solved(tallies[g], width));
  for (const { start, states } of driveInBlocks(reservoir, series)) {
    await job.checkpoint();
    const targets = groups.map((channels) =>
      targetsOf(series, { channels, lead: 1, washout }, start, states.rows),
    );
    for (let from = 0; from < states.rows;) {
      // The state at t needs the point at t + 1, so n points give n − 1 updates.
      const due = (steps[readouts.length] ?? Infinity) - 1 - start;
      const to = Math.min(states.rows, due);
      tallies.forEach((tally, g) => absorb(tally, states, targets[g], range(from, to), forgetting));
      if (to === due) readouts.push(readout());
      from = to;
    }
  }
  const last = readouts.length < steps.length ? readout() : undefined;
  return steps.map((_, k) => readouts[k] ?? structuredClone(last!));
}

/** The discounted sum of v vᵀ, where v = (x; 1; y), and what is left of the ridge. */
interface Tally {
  sums: Matrix;
  ridge: number;
}

function absorb(tally: Tally, states: States, targets: Matrix, steps: Int32Array, forgetting: number): void {
  const observed = steps.filter((t) => !Number.isNaN(targets.data[t * targets.columns]));
  const rows = zeros(observed.length, tally.sums.columns);
  for (let i = 0, at = 0; i < observed.length; i++) {
    const t = observed[i];
    const weight = forgetting ** ((observed.length - 1 - i) / 2);
    for (let j = 0; j < states.columns; j++) rows.data[at++] = weight * states.data[t * states.columns + j];
    rows.data[at++] = weight;
    for (let c = 0; c < targets.columns; c++)
      rows.data[at++] = weight * targets.data[t * targets.columns + c];
  }
  const kept = forgetting ** observed.length;
  const fresh = gram(rows).data;
  for (let at = 0; at < fresh.length; at++) tally.sums.data[at] = kept * tally.sums.data[at] + fresh[at];
  tally.ridge *= kept;
}

/** Forgetting wears the ridge away too. Below this, the readout would fit rounding errors. */
const LEAST_RIDGE = 1e-8;

function solved({ sums, ridge }: Tally, width: number): Matrix {
  const inputs = range(0, width);
  const cross = submatrix(sums, range(width, sums.rows), inputs);
  return solveRows(
    submatrix(sums, inputs, inputs),
    cross,
    new Float64Array(width).fill(Math.max(ridge, LEAST_RIDGE)),
  );
}
