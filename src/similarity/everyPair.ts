import { type Dataset, lengthOf, seriesAt, seriesCount } from "../data/dataset.ts";
import { type Matrix, zeros } from "../math/matrix.ts";
import { Arena } from "../math/simd.ts";
import { type Job, type Stage, stage, type Work } from "../work/stage.ts";
import { subset } from "./collection.ts";
import { range } from "./indices.ts";
import { bridgeGaps, mapChannels } from "./resample.ts";

/** Two groups of series, to be compared each with each. */
export interface Tile {
  left: Dataset;
  right: Dataset;
  /** The groups are the same, so only the upper triangle is needed. */
  diagonal: boolean;
}

/** One series and four others of one length, laid out in an arena for the alignment routines. */
export interface Lanes {
  arena: Arena;
  one: number;
  oneLength: number;
  four: number;
  fourLength: number;
  channels: number;
  /** Scratch for a row of the table, and for two vectors of results. */
  row: number;
  result: number;
}

const TILE_SECONDS = 0.05;
const MOST_TILES_A_SIDE = 16;

export const withoutGaps = stage("similarity.withoutGaps", (dataset: Dataset) =>
  mapChannels(dataset, bridgeGaps),
);

/** A symmetric measure between all series, computed over the pool a tile at a time. */
export async function everyPair<Args>(
  work: Work,
  tileStage: Stage<Args & Tile, Matrix>,
  dataset: Dataset,
  { args, seconds }: { args: Args; seconds: number },
): Promise<Matrix> {
  const count = seriesCount(dataset);
  // Series of equal length lie together, so that they can share a vector.
  const order = range(0, count).sort((i, j) => lengthOf(dataset, i) - lengthOf(dataset, j) || i - j);
  const aSide = Math.min(MOST_TILES_A_SIDE, 1 + Math.ceil(Math.sqrt((2 * seconds) / TILE_SECONDS)));
  const size = 4 * Math.ceil(count / aSide / 4);
  const groups = Array.from({ length: Math.ceil(count / size) }, (_, g) =>
    order.subarray(g * size, (g + 1) * size),
  );
  const copies = groups.map((group) => subset(dataset, group));
  const tiles = groups.flatMap((_, right) => Array.from(range(0, right + 1), (left) => ({ left, right })));

  const all = zeros(count, count);
  await work.split(tileStage, {
    label: "Aligning every pair",
    count: tiles.length,
    args(t) {
      const { left, right } = tiles[t];
      return { ...args, left: copies[left], right: copies[right], diagonal: left === right };
    },
    collect({ columns, data }, t) {
      const { left, right } = tiles[t];
      groups[left].forEach((a, i) => {
        for (let j = left === right ? i : 0; j < columns; j++) {
          const b = groups[right][j];
          all.data[a * count + b] = all.data[b * count + a] = data[i * columns + j];
        }
      });
    },
  });
  return all;
}

/** Fills a tile, with `compare` giving four values at a time. */
export async function fillTile(
  tile: Tile,
  compare: (lanes: Lanes) => ArrayLike<number>,
  job: Job,
): Promise<Matrix> {
  const { left, right, diagonal } = tile;
  const values = zeros(seriesCount(left), seriesCount(right));
  const channels = left.columns.length;
  const arena = new Arena();
  const ones = Array.from(range(0, values.rows), (i) => arena.putF32(interleaved(left, [i])));
  const result = arena.allocate(32);
  const top = arena.top;
  for (let first = 0, last = 0; first < values.columns; first = ++last) {
    const fourLength = lengthOf(right, first);
    while (last < Math.min(first + 3, values.columns - 1) && lengthOf(right, last + 1) === fourLength) last++;
    arena.top = top;
    const four = arena.putF32(
      interleaved(
        right,
        [0, 1, 2, 3].map((lane) => Math.min(first + lane, last)),
      ),
    );
    const row = arena.allocate(16 * (fourLength + 1));
    for (let i = 0; i < (diagonal ? last + 1 : values.rows); i++) {
      await job.checkpoint();
      const found = compare({
        arena,
        one: ones[i],
        oneLength: lengthOf(left, i),
        four,
        fourLength,
        channels,
        row,
        result,
      });
      for (let j = first; j <= last; j++) values.data[i * values.columns + j] = found[j - first];
    }
  }
  return values;
}

/** steps × channels × series */
function interleaved(dataset: Dataset, indices: number[]): Float32Array {
  const channels = dataset.columns.length;
  const packed = new Float32Array(lengthOf(dataset, indices[0]) * channels * indices.length);
  indices.forEach((index, lane) =>
    seriesAt(dataset, index).forEach((values, c) =>
      values.forEach((value, t) => (packed[(t * channels + c) * indices.length + lane] = value)),
    ),
  );
  return packed;
}

/** For a table of which `share` is filled, at `perCell` seconds a cell and channel. */
export function aligningSeconds(dataset: Dataset, share: number, perCell: number): number {
  return (dataset.columns[0].length ** 2 / 2) * Math.min(1, share) * perCell;
}
