// Scores against labels. Rows with no score or no label are left out.

import { markedStretches, type Marks } from "./marks.ts";

/** How well scores rank anomalies above normal rows, at any threshold. */
export interface Ranking {
  /** The area under the ROC curve. */
  auc: number;
  /** The area under the precision–recall curve, as average precision. */
  prAuc: number;
  /** The share of rows that are anomalies, which is the `prAuc` of guessing. */
  prevalence: number;
  /** Points on both curves, from the highest threshold down. */
  curve: { recall: number[]; precision: number[]; falseAlarms: number[] };
}

/** How well one threshold does. */
export interface Detection {
  precision: number;
  recall: number;
  f1: number;
  /** Counts a whole labelled stretch as found once any of its rows is. It flatters even random scores. */
  pointAdjustedF1: number;
}

/** A point is added to the curves once they have moved this far. */
const CURVE_STEP = 0.005;

/** Undefined unless there are rows of both kinds. */
export function rankingOf(scores: Float64Array, marks: Marks): Ranking | undefined {
  const [normal, anomalous] = [0, 1].map((mark) =>
    scores
      .filter((score, t) => marks[t] === mark && !Number.isNaN(score))
      .sort()
      .reverse(),
  );
  if (normal.length === 0 || anomalous.length === 0) return undefined;
  const curve: Ranking["curve"] = { recall: [], precision: [], falseAlarms: [] };
  let [hits, alarms, auc, prAuc] = [0, 0, 0, 0];
  while (hits < anomalous.length || alarms < normal.length) {
    // Equal scores pass the threshold together.
    const level = Math.max(anomalous[hits] ?? -Infinity, normal[alarms] ?? -Infinity);
    const [earlierHits, earlierAlarms] = [hits, alarms];
    while (anomalous[hits] === level) hits++;
    while (normal[alarms] === level) alarms++;
    const [recall, precision, falseAlarms] = [
      hits / anomalous.length,
      hits / (hits + alarms),
      alarms / normal.length,
    ];
    auc += ((alarms - earlierAlarms) * (hits + earlierHits)) / 2;
    prAuc += (hits - earlierHits) * precision;
    const moved = Math.max(
      recall - (curve.recall.at(-1) ?? -1),
      falseAlarms - (curve.falseAlarms.at(-1) ?? -1),
      Math.abs(precision - (curve.precision.at(-1) ?? -1)),
    );
    if (moved < CURVE_STEP && recall + falseAlarms < 2) continue;
    curve.recall.push(recall);
    curve.precision.push(precision);
    curve.falseAlarms.push(falseAlarms);
  }
  return {
    auc: auc / (normal.length * anomalous.length),
    prAuc: prAuc / anomalous.length,
    prevalence: anomalous.length / (normal.length + anomalous.length),
    curve,
  };
}

export function detectionOf(scores: Float64Array, marks: Marks, threshold: number): Detection {
  let [alarms, hits, adjustedHits, anomalies] = [0, 0, 0, 0];
  for (let t = 0; t < scores.length; t++) if (marks[t] === 0 && scores[t] > threshold) alarms++;
  for (const { start, end } of markedStretches(marks)) {
    const scored = scores.subarray(start, end).filter((score) => !Number.isNaN(score));
    const found = scored.filter((score) => score > threshold).length;
    anomalies += scored.length;
    hits += found;
    if (found > 0) adjustedHits += scored.length;
  }
  const f1Of = (found: number): number => (2 * found) / (found + alarms + anomalies);
  return {
    precision: hits / (hits + alarms),
    recall: hits / anomalies,
    f1: f1Of(hits),
    pointAdjustedF1: f1Of(adjustedHits),
  };
}
