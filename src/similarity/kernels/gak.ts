import { type Dataset, trainingCount } from "../../data/dataset.ts";
import type { Matrix } from "../../math/matrix.ts";
import { randomStream } from "../../math/random.ts";
import { extent, median } from "../../math/statistics.ts";
import { stage } from "../../work/stage.ts";
import { lengthsOf } from "../collection.ts";
import { aligningSeconds, everyPair, fillTile, type Tile, withoutGaps } from "../everyPair.ts";
import { type Kernel, PAIRWISE_LIMIT } from "../kernel.ts";
import { BRIDGED_GAPS } from "../resample.ts";

export interface Alignment {
  /** Steps further apart than this are never aligned. */
  reach: number;
  /** 1 / 2σ² */
  sharpness: number;
}

const POINT_PAIRS = 4000;

/** A baseline: Cuturi's triangular global alignment kernel, a sum over all alignments, with a unit diagonal. */
export const gak: Kernel<never> = {
  label: "Global alignment",
  reads: [],
  gaps: BRIDGED_GAPS,
  limit: PAIRWISE_LIMIT,
  fromKernel: true,
  seconds: (collection) => aligningSeconds(collection, 0.4, 2e-9 + 3e-10 * collection.columns.length),
  async measure(collection, settings, { work }) {
    const bridged = await work.run(withoutGaps, collection);
    const args = alignmentFor(bridged, trainingCount(collection));
    const logs = await everyPair(work, alignTile, bridged, {
      args,
      seconds: this.seconds(collection, settings),
    });
    return { squared: await work.run(normalised, logs) };
  },
};

/**
 * Cuturi's advice: σ is twice the median distance between points times the root of the median length, and the
 * triangle is a fifth of that length. Here it is widened, so that the shortest series still reaches the longest.
 */
export function alignmentFor(dataset: Dataset, training: number): Alignment {
  const lengths = lengthsOf(dataset, training);
  const [shortest, longest] = extent(lengths);
  const random = randomStream(0, "points");
  const rows = dataset.offsets[training];
  const gaps = Float64Array.from({ length: POINT_PAIRS }, () => {
    const [a, b] = [random.integer(rows), random.integer(rows)];
    return dataset.columns.reduce((sum, column) => sum + (column[a] - column[b]) ** 2, 0) || NaN;
  });
  const variance = 4 * (median(gaps) || 1) * median(lengths);
  return {
    reach: Math.ceil(0.2 * median(lengths)) + 4 * (longest - shortest),
    sharpness: Math.min(1e30, 0.5 / variance),
  };
}

/** The log of the kernel, up to a term for each series that normalising cancels. */
const alignTile = stage("similarity.align", (args: Tile & Alignment, job) =>
  fillTile(
    args,
    ({ arena, one, oneLength, four, fourLength, channels, row, result }) => {
      arena.routines.alignFour(
        one,
        oneLength,
        four,
        fourLength,
        channels,
        args.reach,
        args.sharpness,
        row,
        result,
      );
      const exponents = arena.i32(result + 16, 4);
      return Array.from(arena.f32(result, 4), (sum, lane) => Math.log(sum) + exponents[lane] * Math.LN2);
    },
    job,
  ),
);

/** 2 − 2 k(a, b) / √(k(a, a) k(b, b)), from the logs. */
const normalised = stage("similarity.normalise", ({ rows, data }: Matrix): Matrix => {
  const own = (i: number): number => data[i * rows + i];
  const squared = data.map((log, at) =>
    Math.max(0, -2 * Math.expm1(log - (own(Math.floor(at / rows)) + own(at % rows)) / 2)),
  );
  return { rows, columns: rows, data: squared };
});
