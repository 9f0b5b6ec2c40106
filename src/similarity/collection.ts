import {
  type Dataset,
  datasetOf,
  lengthOf,
  type Series,
  seriesAt,
  seriesCount,
  trainingCount,
} from "../data/dataset.ts";
import { countObserved, extent, quantile, type Scaling, scalingOf } from "../math/statistics.ts";
import { InputError, requireMemory } from "../work/errors.ts";
import { type Stage, stage, type Work } from "../work/stage.ts";
import { commonest, range } from "./indices.ts";
import { cutWindows, type Windows } from "./windows.ts";

/** The scaled series that a kernel compares: those of a collection, or the windows of a recording. */
export interface Collection extends Dataset {
  windows?: Windows;
  /** The share of values that are missing. */
  missing: number;
  /** Channels with no observed training value, which are left out. */
  emptyChannels: string[];
  /** Set where automatic scaling found that the series differ in size by this great a factor. */
  disparity?: { factor: number; scaledApart: boolean };
}

export const SCALINGS = {
  auto: "Automatic",
  training: "By the training data",
  series: "Each series by itself",
  none: "None",
};

export interface Preparation {
  dataset: Dataset;
  scaling: keyof typeof SCALINGS;
  /** For a recording. */
  cut?: { length: number; stride: number };
}

/** Larger values are held here, so that their squares still fit in f32. */
const LARGEST_VALUE = 1e12;
/** Beyond this, one scale for all leaves most series looking constant. */
const GREATEST_DISPARITY = 100;

export const prepareCollection = stage("similarity.prepare", ({ dataset, scaling, cut }: Preparation) => {
  const trainingRows = cut ? dataset.testFromRow : dataset.offsets[trainingCount(dataset)];
  const training = dataset.columns.map((column) => column.subarray(0, trainingRows));
  const kept = dataset.channels.map((_, c) => c).filter((c) => countObserved(training[c]) > 0);
  if (kept.length === 0)
    throw new InputError("Every training value is missing. There is nothing to compare.");

  const observed = { ...dataset, columns: kept.map((c) => dataset.columns[c]) };
  const copy = cut ? windowsOf(observed, cut.length, cut.stride) : copyOf(observed);
  const factor = scaling === "auto" && !cut ? disparityOf(copy) : 1;
  // Where there are classes, size may be the very thing that tells them apart.
  const disparity = factor > GREATEST_DISPARITY ? { factor, scaledApart: !copy.labels } : undefined;
  let present = 0;
  copy.columns.forEach((column, c) => {
    present += countObserved(column);
    if (scaling === "series" || disparity?.scaledApart) {
      for (let i = 0; i < seriesCount(copy); i++)
        scale(column.subarray(copy.offsets[i], copy.offsets[i + 1]));
    } else scale(column, scaling === "none" ? { centre: 0, scale: 1 } : scalingOf(training[kept[c]]));
  });
  const collection: Collection = {
    ...copy,
    channels: kept.map((c) => dataset.channels[c]),
    missing: 1 - present / (kept.length * copy.columns[0].length),
    emptyChannels: dataset.channels.filter((_, c) => !kept.includes(c)),
    disparity,
  };
  return collection;
});

/** The range of a large training series over that of a small one, in the channel where that is least. */
function disparityOf(dataset: Dataset): number {
  const factors = dataset.columns.map((column) => {
    const ranges = Float64Array.from(trainingIndices(dataset), (i) => {
      const [low, high] = extent(column.subarray(dataset.offsets[i], dataset.offsets[i + 1]));
      return high - low || NaN;
    });
    return quantile(ranges, 0.9) / quantile(ranges, 0.1);
  });
  return extent(factors)[0];
}

function copyOf({ name, channels, columns, offsets, labels, testFrom }: Dataset): Dataset {
  return structuredClone({ name, channels, columns, offsets, labels, testFrom });
}

/** Each window takes the label that most of its rows have. */
function windowsOf(recording: Dataset, length: number, stride: number): Dataset & { windows: Windows } {
  const { columns, testFromRow, rowLabels } = recording;
  const rows = lengthOf(recording, 0);
  requireMemory((16 * columns.length * (rows - length) * length) / stride, "Raise the stride.");
  const windows = cutWindows(rows, length, stride, testFromRow);
  const { starts } = windows;
  const series = Array.from(starts, (start) =>
    columns.map((column) => column.subarray(start, start + length)),
  );
  const marks = rowLabels?.[0];
  const labels = marks && {
    ...marks,
    values: starts.map((start) =>
      commonest(marks.values.subarray(start, start + length), marks.classes.length),
    ),
  };
  const firstHeldOut = starts.findIndex((start) => start >= (testFromRow ?? rows));
  const testFrom = firstHeldOut < 0 ? undefined : firstHeldOut;
  return { ...datasetOf(series, { name: recording.name, labels, testFrom }), windows };
}

function scale(values: Float64Array, { centre, scale }: Scaling = scalingOf(values)): void {
  for (let i = 0; i < values.length; i++)
    values[i] = Math.max(-LARGEST_VALUE, Math.min(LARGEST_VALUE, (values[i] - centre) / scale));
}

export function trainingIndices(dataset: Dataset): Int32Array {
  return range(0, trainingCount(dataset));
}

export function lengthsOf(dataset: Dataset, count = seriesCount(dataset)): Int32Array {
  return range(0, count).map((i) => lengthOf(dataset, i));
}

/** A copy of some series, to send to a worker. */
export function subset(dataset: Dataset, indices: Int32Array): Dataset {
  return datasetOf(Array.from(indices, (i) => seriesAt(dataset, i)));
}

export function* eachSeries(dataset: Dataset): Generator<[series: Series, index: number]> {
  for (let i = 0; i < seriesCount(dataset); i++) yield [seriesAt(dataset, i), i];
}

/** A batch is at least this long, to be worth its messages, and there are at most this many. */
const BATCH_SECONDS = 0.008;
const MOST_BATCHES = 96;

export interface Batches<Args, Result> {
  label: string;
  /** Roughly, for all the series on one core. */
  seconds: number;
  args: Args;
  /** `first` is the index of the batch's first series. */
  collect(result: Result, first: number): void;
}

/** Runs a stage over the pool, a batch of series at a time. */
export function inBatches<Args, Result>(
  work: Work,
  batchStage: Stage<Args & { batch: Dataset }, Result>,
  dataset: Dataset,
  { label, seconds, args, collect }: Batches<Args, Result>,
): Promise<void> {
  const series = seriesCount(dataset);
  const count = Math.min(series, MOST_BATCHES, 2 * Math.ceil(seconds / BATCH_SECONDS / 2) || 1);
  const edge = (index: number): number => Math.floor((index * series) / count);
  return work.split(batchStage, {
    label,
    count,
    args: (index) => ({ ...args, batch: subset(dataset, range(edge(index), edge(index + 1))) }),
    collect: (result, index) => collect(result, edge(index)),
  });
}
