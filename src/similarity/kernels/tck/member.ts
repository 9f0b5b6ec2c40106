import { solveRows } from "../../../math/cholesky.ts";
import { type Matrix, rowOf, zeros } from "../../../math/matrix.ts";
import { type Arena, withScratch } from "../../../math/simd.ts";
import type { Features } from "../../space.ts";

/** One Gaussian mixture of the ensemble: means that vary smoothly in time, and a variance a channel. */
export interface Member {
  /** series × (channels · steps), a channel at a time, NaN where missing. */
  values: Features;
  steps: number;
  components: number;
  /** The component that each series starts in. The mixture is fitted to these, the first, series alone. */
  assignment: Int32Array;
  /** The paper's a₀, b₀ and N₀. The prior on a mean has covariance s · b₀ · exp(−a₀ (t − t′)²). */
  roughness: number;
  looseness: number;
  priorCount: number;
}

/** Each has a column a component, padded with empty ones to a multiple of 4. */
export interface FittedMember {
  /** A row a series, fitted to or not. */
  posteriors: Features;
  /** A row a cell. */
  means: Features;
  /** A row a channel. */
  variances: Features;
}

const ITERATIONS = 20;
const WORST_CONDITION = 1e8;
const NO_SHARE = -1e30;

/** Fits by MAP-EM. Missing values are integrated out: they enter no sum. */
export function fitMember(member: Member): FittedMember {
  const { values, steps, components, assignment, priorCount } = member;
  const fitted = assignment.length;
  const cells = values.columns;
  const channels = cells / steps;
  const width = 4 * Math.ceil(components / 4);
  const statistics = statisticsOf(member);
  const priors = priorsOf(member, statistics);

  return withScratch((arena) => {
    const table = (rows: number, fill: number): number =>
      arena.putF32(new Float32Array(rows * width).fill(fill));
    const [posteriors, means, variances] = [table(values.rows, 0), table(cells, 0), table(channels, 1)];
    const [logShares, sums] = [table(1, NO_SHARE), table(statistics.columns, 0)];
    const [valuesAt, statisticsAt] = [arena.putF32(values.data), arena.putF32(statistics.data)];
    const priorsAt = priors.map(({ precision, pull }) => [arena.putF64(precision), arena.putF64(pull)]);
    const scratch = arena.allocate(8 * Math.max(steps * (steps + 2), channels * width));
    const row = (address: number, index: number): number => address + 4 * width * index;
    const { multiplyF32, mixtureChannel, mixturePosteriors } = arena.routines;

    const start = arena.f32(posteriors, fitted * width);
    assignment.forEach((component, i) => (start[i * width + component] = 1));
    const [shares, logs] = [arena.f32(row(sums, statistics.columns - 1), width), arena.f32(logShares, width)];
    for (let iteration = 1; iteration <= ITERATIONS; iteration++) {
      multiplyF32(
        statisticsAt,
        1,
        statistics.columns,
        posteriors,
        width,
        sums,
        width,
        statistics.columns,
        fitted,
        width,
        false,
      );
      for (let g = 0; g < components; g++) logs[g] = Math.max(NO_SHARE, Math.log(shares[g] / fitted));
      priorsAt.forEach(([precision, pull], c) =>
        mixtureChannel(
          row(sums, c * steps),
          row(sums, cells + c * steps),
          row(sums, 2 * cells + c),
          steps,
          components,
          width,
          precision,
          pull,
          priorCount,
          priors[c].variance,
          scratch,
          row(means, c * steps),
          row(variances, c),
        ),
      );
      const count = iteration < ITERATIONS ? fitted : values.rows;
      mixturePosteriors(
        valuesAt,
        count,
        channels,
        steps,
        width,
        logShares,
        means,
        variances,
        scratch,
        posteriors,
      );
    }
    return {
      posteriors: copied(arena, posteriors, values.rows, width),
      means: copied(arena, means, cells, width),
      variances: copied(arena, variances, channels, width),
    };
  });
}

function copied(arena: Arena, address: number, rows: number, columns: number): Features {
  return { rows, columns, data: arena.f32(address, rows * columns).slice() };
}

/**
 * For each fitted series: whether each cell is observed, its value, each channel's sum of squares, and 1.
 * One product with the posteriors then gives every sum that an update needs.
 */
function statisticsOf({ values, steps, assignment }: Member): Features {
  const cells = values.columns;
  const columns = 2 * cells + cells / steps + 1;
  const data = new Float32Array(assignment.length * columns);
  for (let i = 0, at = 0; i < assignment.length; i++, at += columns) {
    for (let cell = 0; cell < cells; cell++) {
      const value = values.data[i * cells + cell];
      if (Number.isNaN(value)) continue;
      data[at + cell] = 1;
      data[at + cells + cell] = value;
      data[at + 2 * cells + Math.floor(cell / steps)] += value * value;
    }
    data[at + columns - 1] = 1;
  }
  return { rows: assignment.length, columns, data };
}

/** A channel's s², S⁻¹ and S⁻¹m. */
interface Prior {
  variance: number;
  precision: Float64Array;
  pull: Float64Array;
}

function priorsOf(member: Member, { rows, columns, data }: Features): Prior[] {
  const { steps, values } = member;
  const cells = values.columns;
  const sums = new Float64Array(columns);
  for (let i = 0, at = 0; i < rows; i++) for (let j = 0; j < columns; j++) sums[j] += data[at++];
  const inverse = smoothnessInverse(member);
  const total = (part: Float64Array): number => part.reduce((sum, value) => sum + value);

  return Array.from({ length: cells / steps }, (_, c) => {
    const counts = sums.subarray(c * steps, (c + 1) * steps);
    const totals = sums.subarray(cells + c * steps, cells + (c + 1) * steps);
    const centre = total(totals) / total(counts) || 0;
    const measured = (sums[2 * cells + c] - centre * total(totals)) / (total(counts) - 1);
    // Values are standardised, so a channel that shows no spread here falls back on 1.
    const variance = measured > 1e-6 && total(counts) > 1 ? measured : 1;
    const means = totals.map((sum, t) => (counts[t] > 0 ? sum / counts[t] : centre));
    const precision = { ...inverse, data: inverse.data.map((value) => value / Math.sqrt(variance)) };
    const pull = means.map((_, t) => total(rowOf(precision, t).map((value, u) => value * means[u])));
    return { variance, precision: precision.data, pull };
  });
}

/** The inverse of b₀ exp(−a₀ (t − t′)²), with a tenth added to its diagonal if it is ill-conditioned. */
function smoothnessInverse({ steps, roughness, looseness }: Member): Matrix {
  const square = (entry: (lag: number) => number): Matrix => {
    const matrix = zeros(steps, steps);
    return { ...matrix, data: matrix.data.map((_, at) => entry(Math.floor(at / steps) - (at % steps))) };
  };
  const norm = (matrix: Matrix): number =>
    Math.max(
      ...Array.from({ length: steps }, (_, t) => rowOf(matrix, t).reduce((sum, x) => sum + Math.abs(x), 0)),
    );
  const smoothness = square((lag) => looseness * Math.exp(-roughness * lag * lag));
  const identity = square((lag) => Number(lag === 0));
  const inverse = solveRows(smoothness, identity);
  if (norm(smoothness) * norm(inverse) < WORST_CONDITION) return inverse;
  return solveRows(smoothness, identity, new Float64Array(steps).fill(looseness / 10));
}
