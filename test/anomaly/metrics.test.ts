import fc from "fast-check";
import { expect, test } from "vitest";
import { markedStretches, marksOfLabels, marksOfNumbers } from "../../src/anomaly/marks.ts";
import { detectionOf, rankingOf } from "../../src/anomaly/metrics.ts";
import { stretchesAbove } from "../../src/anomaly/scores.ts";

const average = (values) => values.reduce((a, b) => a + b, 0) / values.length;

test("ROC and PR areas agree with their definitions, ties and missing rows included", () => {
  const row = fc.tuple(fc.constantFrom(0, 1, 2, 3, 4.5, NaN), fc.constantFrom(0, 1, -1));
  fc.assert(
    fc.property(fc.array(row, { maxLength: 40 }), (rows) => {
      const ranking = rankingOf(
        Float64Array.from(rows, ([score]) => score),
        Int8Array.from(rows, ([, mark]) => mark),
      );
      const [normal, anomalous] = [0, 1].map((wanted) =>
        rows.filter(([score, mark]) => mark === wanted && !Number.isNaN(score)).map(([score]) => score),
      );
      if (normal.length === 0 || anomalous.length === 0) return ranking === undefined;
      const reaching = (scores, level) => scores.filter((score) => score >= level).length;
      const precisionAt = (level) => reaching(anomalous, level) / reaching([...normal, ...anomalous], level);
      expect(ranking.auc).toBeNear(
        average(anomalous.flatMap((a) => normal.map((n) => (Math.sign(a - n) + 1) / 2))),
      );
      expect(ranking.prAuc).toBeNear(average(anomalous.map(precisionAt)));
      expect([ranking.curve.recall.at(-1), ranking.curve.falseAlarms.at(-1)]).toEqual([1, 1]);
    }),
    { seed: 1 },
  );
});

test("one hit in a long stretch lifts point-adjusted F1 and leaves plain F1 low", () => {
  const marks = Int8Array.of(0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 0, 1);
  const scores = Float64Array.of(9, 0, 0, 0, 9, 0, 0, 0, 0, 0, 0, 0);
  expect(detectionOf(scores, marks, 5)).toEqual({
    precision: 1 / 2,
    recall: 1 / 9,
    f1: 2 / 11,
    pointAdjustedF1: 16 / 18,
  });
});

test("stretches run over rows with no score, and name the channel at their peak", () => {
  const scored = {
    scores: Float64Array.of(9, 1, 3, NaN, 5, 2, 4, NaN),
    causes: Int32Array.of(0, 0, 0, 0, 1, 0, 2, 0),
  };
  expect(stretchesAbove(scored, 2, 1)).toEqual([
    { start: 2, end: 5, peak: 4, score: 5, channel: 1 },
    { start: 6, end: 7, peak: 6, score: 4, channel: 2 },
  ]);
});

test("the normal class is the one named so, else the commonest in training", () => {
  const values = Int32Array.of(0, 0, 1, 1, 1, -1, 2);
  expect([...marksOfLabels({ classes: ["1", "0", "2"], values }, 2)]).toEqual([1, 1, 0, 0, 0, -1, 1]);
  expect([...marksOfLabels({ classes: ["calm", "leak", "fire"], values }, 2)]).toEqual([
    0, 0, 1, 1, 1, -1, 1,
  ]);
  const marks = marksOfNumbers(Float64Array.of(2, 0, NaN, 1, -1));
  expect(markedStretches(marks)).toEqual([
    { start: 0, end: 1 },
    { start: 3, end: 5 },
  ]);
});
