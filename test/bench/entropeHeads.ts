import { formatCount, formatNumber } from "../../src/work/words.ts";
import { fileAt, runKind } from "../support/cells.ts";
import { dataPath, show } from "./harness.ts";

// The figures of docs/methods/anomaly.md, and the classifier's in docs/methods/entrope.md.

export const slow = true;

const RECORDINGS = [
  { name: "135_UCR_Anomaly_InternalBleeding16_TEST.csv", trainFraction: 0.16, within: 100 },
  { name: "valve1_0.csv", trainFraction: 0.35 },
];
const COLLECTIONS = [
  { name: "JapaneseVowels", ending: "ts", least: 0.93 },
  { name: "BasicMotions", ending: "ts" },
  { name: "ItalyPowerDemand", ending: "tsv" },
  { name: "GunPoint", ending: "tsv" },
];

export default async function (options) {
  for (const { name, trainFraction, within } of RECORDINGS) {
    const path = dataPath(options, "recordings", name);
    if (!path) continue;
    const { result } = await runKind("anomaly", { anomaly: { trainFraction } }, { files: [fileAt(path)] });
    for (const { detector, peak, stretches, ranking, detection } of result.findings) {
      const distances = result.labelled.stretches.map(({ start, end }) =>
        Math.max(0, start - peak, peak - end + 1),
      );
      const distance = Math.min(...distances);
      const figures = {
        "ROC area": ranking.auc,
        "PR area": ranking.prAuc,
        F1: detection.f1,
        "point-adjusted F1": detection.pointAdjustedF1,
      };
      show(
        `${name}, ${detector}`,
        `${Object.entries(figures)
          .map(([label, value]) => `${label} ${value.toFixed(4)}`)
          .join(", ")}, ` +
          `${stretches.length} flagged, highest score ${formatCount(distance)} rows from a marked one`,
        within && [`within ${within}`, distance <= within],
      );
    }
  }
  for (const { name, ending, least } of COLLECTIONS) {
    const paths = ["TRAIN", "TEST"].map((part) =>
      dataPath(options, "collections", `${name}_${part}.${ending}`),
    );
    if (!paths.every(Boolean)) continue;
    const files = [fileAt(paths[0]), fileAt(paths[1], true)];
    const { report } = await runKind("classify", { classify: { classifier: "entrope" } }, { files });
    show(
      `${name}, entrope`,
      `accuracy ${formatNumber(report.accuracy)}, Euclidean neighbour ${formatNumber(report.baselines.euclidean)}`,
      least && [`at least ${least}`, report.accuracy >= least],
    );
  }
}
