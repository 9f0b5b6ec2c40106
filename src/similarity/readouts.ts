import type { Series } from "../data/dataset.ts";
import { solveRows } from "../math/cholesky.ts";
import { gram, type Matrix, multiply, rowOf, transpose, zeros } from "../math/matrix.ts";
import { addMoments, addRows, type Moments, solveRidge } from "../math/ridge.ts";
import { drive, driveInBlocks, type States } from "../reservoir/drive.ts";
import type { Reservoir } from "../reservoir/topologies.ts";
import { range } from "./indices.ts";

export interface Fitting {
  /** The first states, which still remember the zero start, are left out: at most half of a series. */
  washout: number;
  /** How many steps ahead to predict. */
  leads: number[];
  ridges: number[];
}

export type Watch = (states: States) => void;

/** With fewer steps than this share of the units, a steps × steps system is the quicker one to solve. */
const DUAL_BELOW = 0.5;

/**
 * A function from a series to its readouts [W a], each channels × (units + 1): one for each lead and, within it,
 * each ridge. A channel is fitted on the steps at which its target was observed; with none, its row is zero.
 * `watch` is shown the states too, a block at a time.
 */
export function readoutFitter(
  reservoir: Reservoir,
  { washout, leads, ridges }: Fitting,
): (series: Series, watch?: Watch) => Matrix[] {
  const units = reservoir.recurrent.rows;
  // Clearing a Gram matrix is much quicker than allocating one, so they are kept from series to series.
  const grams: Matrix[] = [];
  const cleared = (p: number, targets: number): Moments => {
    (grams[p] ??= zeros(units + 1, units + 1)).data.fill(0);
    return { gram: grams[p], cross: zeros(targets, units + 1), count: 0 };
  };
  const solveByUnits = (series: Series, problems: Problem[], watch?: Watch): Matrix[][] => {
    const sums = problems.map(({ channels }, p) => cleared(p, channels.length));
    // Most steps count in every problem, and are summed once for all of them.
    const shared = problems.length > 1 ? cleared(problems.length, leads.length * series.length) : undefined;
    for (const { start, states } of driveInBlocks(reservoir, series)) {
      watch?.(states);
      const targets = problems.map((problem) => targetsOf(series, problem, start, states.rows));
      if (shared) addRows(shared, states, takeSharedRows(targets));
      targets.forEach((own, p) => own.data.every(Number.isNaN) || addRows(sums[p], states, own));
    }
    for (let p = 0, first = 0; shared && p < sums.length; first += sums[p++].cross.rows)
      addMoments(sums[p], shared, first);
    return sums.map((moments) => ridges.map((ridge) => solveRidge(moments, ridge)));
  };
  return (series, watch) => {
    const groups = gapGroups(series);
    const problems = leads.flatMap((lead) => groups.map((channels) => ({ lead, channels, washout })));
    const solved =
      series[0].length < DUAL_BELOW * units
        ? solveBySteps(reservoir, series, problems, ridges, watch)
        : solveByUnits(series, problems, watch);
    return leads.flatMap((_, l) =>
      ridges.map((_, r) => joinGroups(groups, (g) => solved[l * groups.length + g][r])),
    );
  };
}

/** Channels that are missing at the same steps, and so can share one fit. */
export function gapGroups(series: Series): number[][] {
  const groups = new Map<string, number[]>();
  series.forEach((values, channel) => {
    let gaps = "";
    for (let t = 0; t < values.length; t++) if (Number.isNaN(values[t])) gaps += `${t},`;
    groups.set(gaps, [...(groups.get(gaps) ?? []), channel]);
  });
  return [...groups.values()];
}

/** One readout from those of the groups. */
export function joinGroups(groups: number[][], readoutOf: (group: number) => Matrix): Matrix {
  const parts = groups.map((_, group) => readoutOf(group));
  if (parts.length === 1) return parts[0];
  const readout = zeros(groups.flat().length, parts[0].columns);
  groups.forEach((channels, group) =>
    channels.forEach((channel, i) => readout.data.set(rowOf(parts[group], i), channel * readout.columns)),
  );
  return readout;
}

export interface Problem {
  channels: number[];
  lead: number;
  washout: number;
}

export function washoutFor(length: number, washout: number): number {
  return Math.min(washout, Math.floor((length - 1) / 2));
}

/** What the states from `start` on should predict: steps × channels, NaN where a step is left out. */
export function targetsOf(series: Series, problem: Problem, start: number, steps: number): Matrix {
  const { channels, lead } = problem;
  const targets = zeros(steps, channels.length);
  targets.data.fill(NaN);
  const end = Math.min(start + steps, series[0].length - lead);
  for (let t = Math.max(start, washoutFor(series[0].length, problem.washout)); t < end; t++) {
    for (let c = 0; c < channels.length; c++)
      targets.data[(t - start) * channels.length + c] = series[channels[c]][t + lead];
  }
  return targets;
}

/** The targets side by side. Steps at which none is missing are then left out of each one's own. */
function takeSharedRows(targets: Matrix[]): Matrix {
  const joined = zeros(
    targets[0].rows,
    targets.reduce((sum, { columns }) => sum + columns, 0),
  );
  for (let t = 0, at = 0; t < joined.rows; t++) {
    let sum = 0;
    for (const { columns, data } of targets)
      for (let c = 0; c < columns; c++) sum += joined.data[at++] = data[t * columns + c];
    if (Number.isNaN(sum)) continue;
    for (const { columns, data } of targets) for (let c = 0; c < columns; c++) data[t * columns + c] = NaN;
  }
  return joined;
}

/** The fit in its dual form. With X and Y centred, W = Yᵀ (X Xᵀ + λI)⁻¹ X and a = ȳ − W x̄. */
function solveBySteps(
  reservoir: Reservoir,
  series: Series,
  problems: Problem[],
  ridges: number[],
  watch?: Watch,
): Matrix[][] {
  const states = drive(reservoir, series);
  watch?.(states);
  const units = states.columns;
  return problems.map((problem) => {
    const targets = targetsOf(series, problem, 0, states.rows);
    const steps = range(0, states.rows).filter((t) => !Number.isNaN(targets.data[t * targets.columns]));
    if (steps.length === 0) return ridges.map(() => zeros(targets.columns, units + 1));
    const x = centredRows(states, steps);
    const y = centredRows(targets, steps);
    const products = gram(transpose(x.rows));
    return ridges.map((ridge) => {
      const mix = solveRows(products, transpose(y.rows), new Float64Array(steps.length).fill(ridge));
      const weights = multiply(mix, x.rows);
      const readout = zeros(weights.rows, units + 1);
      for (let c = 0; c < weights.rows; c++) {
        let bias = y.centre[c];
        for (let j = 0; j < units; j++) bias -= weights.data[c * units + j] * x.centre[j];
        readout.data.set(rowOf(weights, c), c * (units + 1));
        readout.data[c * (units + 1) + units] = bias;
      }
      return readout;
    });
  });
}

function centredRows(
  { columns, data }: Matrix | States,
  steps: Int32Array,
): { rows: Matrix; centre: Float64Array } {
  const centre = new Float64Array(columns);
  for (const t of steps) for (let j = 0; j < columns; j++) centre[j] += data[t * columns + j];
  for (let j = 0; j < columns; j++) centre[j] /= steps.length;
  const rows = zeros(steps.length, columns);
  for (let i = 0; i < steps.length; i++) {
    for (let j = 0; j < columns; j++) rows.data[i * columns + j] = data[steps[i] * columns + j] - centre[j];
  }
  return { rows, centre };
}
