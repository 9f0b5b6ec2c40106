import { describe, expect, test } from "vitest";
import { datasetOf } from "../../src/data/dataset.ts";
import { solveRows } from "../../src/math/cholesky.ts";
import { fromRows, multiply, rowOf, transpose } from "../../src/math/matrix.ts";
import { fitKernelRidge } from "../../src/similarity/classifiers/ridge.ts";
import { decide, elect, trainDuels } from "../../src/similarity/classifiers/svm/oneAgainstOne.ts";
import { prepareCollection } from "../../src/similarity/collection.ts";
import { largestAt, range } from "../../src/similarity/indices.ts";
import { adjustedRand, bestMatching, contingency, wilsonInterval } from "../../src/similarity/scores.ts";
import { submatrix } from "../../src/similarity/space.ts";
import { splitsOf } from "../../src/similarity/splits.ts";
import { unwatched } from "../../src/work/stage.ts";
import reference from "../reference/svm.json";
import { waves } from "./support.ts";

const against = (points) =>
  fromRows(
    points.map((a) =>
      reference.train.map((b) => Math.exp(-reference.gamma * ((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2))),
    ),
  );
const kernel = against(reference.train);
const labels = Int32Array.from(reference.labels);

test("the SVM's decisions and votes are LIBSVM's", async () => {
  const duels = await trainDuels(
    { kernel, labels, members: range(0, 30), cost: reference.C, tolerance: 1e-9 },
    unwatched,
  );
  const rows = reference.test.map((_, i) => rowOf(against(reference.test), i));
  expect(rows.map((row) => duels.map((duel) => decide(duel, row)))).toBeNear(reference.decisions, 1e-5);
  expect(rows.map((row) => elect(duels, row, 3))).toEqual(reference.predictions);
});

test("kernel ridge's leave-one-out is what refitting without each series gives", () => {
  let [right, loss] = [0, 0];
  labels.forEach((label, i) => {
    const rest = range(0, 30).filter((j) => j !== i);
    const targets = fromRows([0, 1, 2].map((own) => Array.from(rest, (j) => Number(labels[j] === own))));
    const weights = solveRows(submatrix(kernel, rest, rest), targets, Array(29).fill(0.3));
    const scores = multiply(submatrix(kernel, Int32Array.of(i), rest), transpose(weights)).data;
    right += Number(largestAt(scores) === label);
    loss += scores.reduce((sum, score, own) => sum + (score - Number(own === label)) ** 2, 0);
  });
  const fit = fitKernelRidge({ labels, classes: 3 }, kernel, 1, 0.3);
  expect([fit.validation, fit.loss]).toBeNear([right / 30, loss / 30]);
});

describe("splits", () => {
  const recording = (details) => {
    const values = range(0, 1000).map((t) => Math.floor(t / 250) % 2);
    const rowLabels = [{ name: "regime", classes: ["a", "b"], values }];
    const dataset = datasetOf(waves(1, { length: 1000 }), { rowLabels, ...details });
    return prepareCollection.compute({ dataset, scaling: "training", cut: { length: 30, stride: 7 } });
  };

  test.each([{}, { testFromRow: 600 }])(
    "of a recording %j share no row between any two training or test sides",
    (details) => {
      const collection = recording(details);
      const { starts } = collection.windows;
      const splits = splitsOf(collection, collection.labels.values, 5, 1);
      for (const { training, test } of splits) {
        const gaps = [...training].flatMap((i) =>
          [...training, ...test].filter((j) => j !== i).map((j) => Math.abs(starts[i] - starts[j])),
        );
        expect(Math.min(...gaps)).toBeGreaterThanOrEqual(30);
        expect(new Set(training.map((i) => collection.labels.values[i])).size).toBe(2);
      }
      const tested = Int32Array.from(splits.flatMap(({ test }) => [...test])).sort();
      expect(tested).toEqual(range(collection.testFrom ?? 0, starts.length));
    },
  );

  test("of a collection give each fold its share of each class", () => {
    const values = range(0, 40).map((i) => Number(i >= 30));
    for (const { test, training } of splitsOf(datasetOf(waves(40)), values, 5, 1)) {
      expect([test.length, test.filter((i) => values[i] === 1).length]).toEqual([8, 2]);
      expect(new Set([...test, ...training]).size).toBe(test.length + training.length);
    }
  });
});

describe("scores", () => {
  const table = (a, b) => contingency(Int32Array.from(a), Int32Array.from(b), 3, 4);

  test("the adjusted Rand index ignores names, and is below zero for a split worse than chance", () => {
    expect(adjustedRand(table([0, 0, 1, 1], [3, 3, 0, 0]))).toBe(1);
    expect(adjustedRand(table([0, 0, 1, 2], [0, 0, 1, 1]))).toBeNear(4 / 7);
    expect(adjustedRand(table([0, 0, 1, 1], [0, 1, 0, 1]))).toBeNear(-0.5);
  });

  test("matched accuracy takes the best pairing, not the greedy one", () => {
    expect(
      bestMatching(
        fromRows([
          [5, 4, 0],
          [4, 0, 1],
        ]),
      ).accuracy,
    ).toBeNear(8 / 14);
  });

  test("Wilson's interval stays open at a perfect score", () => {
    expect(wilsonInterval(0.5, 100)).toBeNear([0.40383, 0.59617], 1e-5);
    expect(wilsonInterval(1, 28)).toBeNear([28 / (28 + 3.841459), 1], 1e-6);
  });
});
