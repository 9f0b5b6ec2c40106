import { seriesCount, trainingCount } from "../data/dataset.ts";
import { randomStream } from "../math/random.ts";
import { InputError } from "../work/errors.ts";
import type { Collection } from "./collection.ts";
import { range } from "./indices.ts";
import { overlap, withoutOverlap } from "./windows.ts";

/** Series to learn from, all of them labelled, and series to predict. No row of a recording is in both. */
export interface Split {
  training: Int32Array;
  test: Int32Array;
}

/**
 * The held-out series against the rest or, with none, `folds` splits that predict each series once. Training
 * windows overlap neither the test windows nor each other, so they can be split again freely.
 */
export function splitsOf(collection: Collection, labels: Int32Array, folds: number, seed: number): Split[] {
  const { windows } = collection;
  const count = seriesCount(collection);
  const learnable = range(0, trainingCount(collection));
  const labelled = (indices: Int32Array): Int32Array => indices.filter((i) => labels[i] >= 0);
  let splits = [
    { training: withoutOverlap(windows, labelled(learnable)), test: range(learnable.length, count) },
  ];
  if (learnable.length === count) {
    const foldOf = windows ? foldsInTime(labels, folds) : foldsAtRandom(labels, folds, seed);
    splits = Array.from(range(0, folds), (fold) => {
      const test = learnable.filter((i) => foldOf[i] === fold);
      let next = 0;
      const apart = learnable.filter((i) => {
        while (next < test.length - 1 && test[next] < i) next++;
        return !test.subarray(Math.max(0, next - 1), next + 1).some((j) => overlap(windows, i, j));
      });
      return { training: withoutOverlap(windows, labelled(apart)), test };
    }).filter(({ test }) => test.length > 0);
  }
  if (splits.some(({ training }) => training.length === 0)) {
    const remedy = windows ? "Shorten the window, or use more folds." : "Open more labelled series.";
    throw new InputError(
      `Once the test part is set aside, nothing labelled is left to learn from. ${remedy}`,
    );
  }
  return splits;
}

/** Deals each class out over the folds, so that every fold has its share of each. */
export function foldsAtRandom(labels: Int32Array, folds: number, seed: number): Int32Array {
  const foldOf = new Int32Array(labels.length);
  const shuffled = Array.from(randomStream(seed, "folds").permutation(labels.length));
  shuffled.sort((i, j) => labels[i] - labels[j]).forEach((index, turn) => (foldOf[index] = turn % folds));
  return foldOf;
}

/** Cuts each class's windows, in order of time, into consecutive parts. */
function foldsInTime(labels: Int32Array, folds: number): Int32Array {
  const totals = new Map<number, number>();
  const ranks = labels.map((label) => totals.set(label, (totals.get(label) ?? 0) + 1).get(label)! - 1);
  return ranks.map((rank, i) => Math.floor((rank * folds) / totals.get(labels[i])!));
}
