import type { Matrix } from "../math/matrix.ts";
import { mean } from "../math/statistics.ts";
import type { Work } from "../work/stage.ts";
import type { Classifier, Task, Verdict } from "./classifier.ts";
import { nearest } from "./classifiers/nearest.ts";
import { commonest, range } from "./indices.ts";
import { contingency, wilsonInterval } from "./scores.ts";
import { withoutOverlap } from "./windows.ts";

export interface Classification {
  /** One a series; −1 for those only learnt from. */
  predictions: Int32Array;
  /** How many labelled series were predicted. With none there is no accuracy. */
  scored: number;
  accuracy?: number;
  interval?: [low: number, high: number];
  /** The mean, over splits, of accuracy within the training series. */
  validation?: number;
  baselines: { majority?: number; euclidean?: number };
  /** True class by predicted class. */
  confusion: Matrix;
  /** What each split chose. */
  chosen: Record<string, number>[];
}

/** Runs a classifier, and two baselines on the same splits: the commonest class and the Euclidean neighbour. */
export async function classify(
  classifier: Classifier,
  task: Task,
  work: Work,
  note: (sentence: string) => void,
): Promise<Classification> {
  const { comparison, labels, classes, splits } = task;
  const plainSettings = { gamma: null, cost: null, penalty: null, neighbours: 1, tune: false, seed: 0 };
  const [verdicts, euclidean] = await Promise.all([
    classifier.classify(task, work, note),
    nearest.classify(
      { ...task, comparison: { ...comparison, kernel: "euclidean" }, settings: plainSettings },
      work,
      () => {},
    ),
  ]);
  const majority = splits.map(({ training, test }) => ({
    predictions: new Int32Array(test.length).fill(
      commonest(
        training.map((i) => labels[i]),
        classes,
      ),
    ),
  }));

  const joined = (parts: Pick<Verdict, "predictions">[]): Int32Array => {
    const all = new Int32Array(labels.length).fill(-1);
    splits.forEach(({ test }, s) => test.forEach((index, i) => (all[index] = parts[s].predictions[i])));
    return all;
  };
  const predictions = joined(verdicts);
  const scored = range(0, labels.length).filter((i) => predictions[i] >= 0 && labels[i] >= 0);
  const accuracyOf = (predicted: Int32Array): number | undefined =>
    scored.length > 0 ? scored.filter((i) => predicted[i] === labels[i]).length / scored.length : undefined;
  const accuracy = accuracyOf(predictions);
  const validation = mean(verdicts.map((verdict) => verdict.validation ?? NaN));
  // Overlapping windows are not separate pieces of evidence.
  const independent = withoutOverlap(comparison.collection.windows, scored).length;
  return {
    predictions,
    scored: scored.length,
    accuracy,
    interval: accuracy === undefined ? undefined : wilsonInterval(accuracy, independent),
    validation: Number.isNaN(validation) ? undefined : validation,
    baselines: { majority: accuracyOf(joined(majority)), euclidean: accuracyOf(joined(euclidean)) },
    confusion: contingency(labels, predictions, classes, classes),
    chosen: verdicts.map(({ chosen }) => chosen),
  };
}
