import { type Dataset, type Labels, seriesCount, seriesName } from "../../../data/dataset.ts";
import type { Collection } from "../../../similarity/collection.ts";
import type { Windows } from "../../../similarity/windows.ts";
import { counted } from "../../../work/words.ts";

/** What the points of a map stand for: the series of a collection, or the windows of a recording. */
export interface Members {
  /** As the data cell gave it, unscaled. */
  dataset: Dataset;
  count: number;
  /** Those from this index on are held out. */
  training: number;
  windows?: Windows;
  labels?: Labels;
}

export function membersOf(dataset: Dataset, collection: Collection): Members {
  const count = seriesCount(collection);
  const { windows, labels, testFrom: training = count } = collection;
  return { dataset, count, training, windows, labels };
}

/** "12 windows" or "12 series". */
export function countedMembers({ windows }: Members, count: number, adjective = ""): string {
  const noun = (word: string): string => `${adjective} ${word}`.trim();
  return windows ? counted(count, noun("window")) : counted(count, noun("series"), noun("series"));
}

type Column = [name: string, values: ArrayLike<number | string>];

/** The columns that say which series each row of an exported table is. */
export function memberColumns({ dataset, count, training, windows, labels }: Members): Column[] {
  const each = <Value>(read: (i: number) => Value): Value[] =>
    Array.from({ length: count }, (_, i) => read(i));
  const columns: Column[] = windows
    ? [
        ["start", windows.starts],
        ["end", windows.starts.map((start) => start + windows.length)],
      ]
    : [["series", each((i) => seriesName(dataset, i))]];
  if (training < count) columns.push(["part", each((i) => (i < training ? "training" : "test"))]);
  if (labels) columns.push(["label", each((i) => labels.classes[labels.values[i]] ?? "")]);
  return columns;
}
