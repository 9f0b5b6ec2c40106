import { predictByReservoir } from "../../anomaly/prediction.ts";
import { reconstruct, trainReconstructor } from "../../anomaly/reconstruction.ts";
import type { Watch } from "../../anomaly/watch.ts";
import type { Times } from "../../data/dataset.ts";
import type { LossCurves } from "../../nn/train.ts";
import { LONGEST_CONTEXT } from "../../patching/transformer.ts";
import { InputError, NeedsRun } from "../../work/errors.ts";
import { counted, formatCount, formatNumber } from "../../work/words.ts";
import { timeColumn } from "../exporting.ts";
import { type CellContext, from, type Kind } from "../kind.ts";
import { type Findings, findingsOf } from "./anomaly/findings.ts";
import { type DetectorName, DETECTORS, parameters } from "./anomaly/parameters.ts";
import { type Labelled, settle } from "./anomaly/setting.ts";
import { dataKind } from "./data.ts";
import { focusedRows } from "./focus.ts";

export interface AnomalyResult {
  /** The chosen detector's findings, then the reservoir's. Until the network is trained, the reservoir's alone. */
  findings: Findings[];
  chosen: DetectorName;
  channels: string[];
  fitEnd: number;
  trainEnd: number;
  shown: { name: string; series: number; values: Float64Array; times?: Times };
  labelled?: Labelled;
  curves?: LossCurves;
  bestStep?: number;
}

const inputs = { data: from(dataKind) };

type Cell = CellContext<typeof parameters, typeof inputs, AnomalyResult>;

export const anomalyKind: Kind<typeof parameters, typeof inputs, undefined, AnomalyResult> = {
  name: "anomaly",
  title: "Anomalies",
  description:
    "Learns from the normal start of a recording, and flags the later stretches that depart from it.",
  parameters,
  inputs,
  provide: () => undefined,
  run,

  summary({ findings: [first], trainEnd, labelled }) {
    const { detector, scores, stretches, flaggedRows, threshold, peak, ranking, detection } = first;
    const later = counted(scores.length - trainEnd, "later row");
    const flagged =
      stretches.length > 0
        ? `${counted(stretches.length, "stretch", "stretches")} (${formatCount(flaggedRows)} of ${later})`
        : `none of ${later}`;
    const highest =
      peak === undefined
        ? ""
        : `; the highest, ${formatNumber(scores[peak])}, is at row ${formatCount(peak)}`;
    const judged =
      ranking && detection
        ? ` Against “${labelled?.name}”: ROC area ${ranking.auc.toFixed(4)}, PR area ${ranking.prAuc.toFixed(3)}, F1 ${detection.f1.toFixed(3)}.`
        : "";
    return `${DETECTORS[detector]} flags ${flagged} with a score above ${formatNumber(threshold)}${highest}.${judged}`;
  },

  report: ({ findings, channels, trainEnd, labelled }) => ({
    ...figuresOf(findings[0]),
    trainingRows: trainEnd,
    channels,
    labels: labelled?.name ?? null,
    stretches: findings[0].stretches.map((stretch) => ({ ...stretch, channel: channels[stretch.channel] })),
    baseline: findings[1] ? figuresOf(findings[1]) : null,
    scores: findings[0].scores,
  }),

  metrics: {
    auc: { label: "ROC area", read: ({ findings }) => findings[0].ranking?.auc },
    prAuc: { label: "PR area", read: ({ findings }) => findings[0].ranking?.prAuc },
    f1: { label: "F1", read: ({ findings }) => findings[0].detection?.f1 },
    stretches: { label: "Flagged stretches", read: ({ findings }) => findings[0].stretches.length },
  },

  exports: {
    scores: {
      label: "Scores",
      json: true,
      read: ({ findings, shown, trainEnd }) => ({
        table: [
          ["row", Int32Array.from(shown.values.keys())],
          ...timeColumn(shown.times, shown.times?.values),
          ...findings.map(({ detector, scores }): [string, Float64Array] => [`${detector} score`, scores]),
          [
            "flagged",
            findings[0].scores.map((score, t) => Number(t >= trainEnd && score > findings[0].threshold)),
          ],
        ],
      }),
    },
    stretches: {
      label: "Flagged stretches",
      json: true,
      read: ({ findings: [{ stretches }], channels, shown: { times } }) => ({
        table: [
          ["first row", stretches.map(({ start }) => start)],
          ["last row", stretches.map(({ end }) => end - 1)],
          ...timeColumn(times, times && Float64Array.from(stretches, ({ start }) => times.values[start])),
          ["highest score", stretches.map(({ score }) => score)],
          ["channel", stretches.map(({ channel }) => channels[channel])],
        ],
      }),
    },
  },
};

async function run(cell: Cell): Promise<AnomalyResult> {
  const {
    work,
    inputs: { data },
    parameters: { detector: chosen, smoothing, threshold, steps, seed },
  } = cell;
  const setting = await settle(cell, data);
  const { focus, watch, channels, labelled } = setting;
  const { fitEnd, trainEnd } = watch;
  const values = focusedRows(data.columns[focus.channel], focus);
  const times = data.times && { ...data.times, values: focusedRows(data.times.values, focus) };
  const find = async (detector: DetectorName, expected: Float64Array[]): Promise<Findings> => {
    const findings = await findingsOf(
      { detector, expected, smoothing, threshold, shown: values },
      setting,
      work,
    );
    cell.hint("threshold", { auto: findings.automatic });
    return findings;
  };

  const instant = await find("reservoir", await work.run(predictByReservoir, watch));
  if (labelled && !instant.ranking)
    cell.warn(
      `The scores cannot be judged: “${labelled.name}” must mark some later rows, and not all of them.`,
    );
  const shown = { name: focus.channelName, series: focus.series, values, times };
  const result = { findings: [instant], chosen, channels, fitEnd, trainEnd, shown, labelled };
  if (chosen === "reservoir") return result;

  const lesson = { ...watch, window: windowFor(cell, watch), steps, seed };
  try {
    const model = await work.run(trainReconstructor, lesson, ({ fraction, label, live }) => {
      work.report({ fraction, label });
      cell.publish({ ...result, curves: live });
    });
    const { curves, bestStep, ending } = model.training;
    if (ending === "diverged")
      cell.warn(
        "The loss diverged, so training stopped and kept the best weights. Check the normal rows for extreme values.",
      );
    const trained = await find("entrope", await work.run(reconstruct, { model, channels: watch.channels }));
    return { ...result, findings: [trained, instant], curves, bestStep };
  } catch (error) {
    // Not published sooner, or the plot would flick to the instant scores on every move of a slider.
    if (error instanceof NeedsRun) cell.publish(result);
    throw error;
  }
}

function windowFor(cell: Cell, { fitEnd }: Watch): number {
  const automatic = Math.max(parameters.window.min, Math.min(LONGEST_CONTEXT, fitEnd >> 2));
  cell.hint("window", { auto: automatic, max: fitEnd });
  const window = cell.parameters.window ?? automatic;
  if (window <= fitEnd) return window;
  throw new InputError(
    `A window of ${formatCount(window)} needs as many rows to learn from, and there are ${formatCount(fitEnd)}. ` +
      "Shorten it, or raise the normal share.",
  );
}

function figuresOf({ detector, threshold, peak, ranking, detection }: Findings): Record<string, unknown> {
  return {
    detector,
    threshold,
    peak: peak ?? null,
    auc: ranking?.auc ?? null,
    prAuc: ranking?.prAuc ?? null,
    precision: detection?.precision ?? null,
    recall: detection?.recall ?? null,
    f1: detection?.f1 ?? null,
    pointAdjustedF1: detection?.pointAdjustedF1 ?? null,
  };
}
