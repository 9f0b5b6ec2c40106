import type { Work } from "../work/stage.ts";
import type { Comparison } from "./measure.ts";
import type { Split } from "./splits.ts";

export interface ClassifierSettings {
  /** Null leaves a setting to the classifier. */
  gamma: number | null;
  cost: number | null;
  penalty: number | null;
  neighbours: number;
  tune: boolean;
  seed: number;
}

export interface Task {
  /** The scaled series are `comparison.collection`. A classifier that reads them needs no more of it. */
  comparison: Comparison;
  /** One a series: an index below `classes`, or −1. Read it for a split's training series only. */
  labels: Int32Array;
  classes: number;
  splits: Split[];
  settings: ClassifierSettings;
}

/** What a classifier made of one split. */
export interface Verdict {
  /** A class for each of the split's test series. */
  predictions: Int32Array;
  /** Accuracy on training series that were left out while learning. */
  validation?: number;
  /** The settings it chose, by their parameters' names. */
  chosen: Record<string, number>;
}

/** One way to classify. To add one, write it in classifiers/ and list it in classifiers.ts. */
export interface Classifier {
  label: string;
  /** The settings that show as controls beside it. */
  reads: (keyof ClassifierSettings)[];
  /** Whether it works from the map's kernel, rather than from the series themselves. */
  usesKernel: boolean;
  /** One verdict a split. `note` tells the user of any sampling. */
  classify(task: Task, work: Work, note: (sentence: string) => void): Promise<Verdict[]>;
}
