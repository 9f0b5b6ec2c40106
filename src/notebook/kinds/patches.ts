import type { LossCurves } from "../../nn/train.ts";
import { learntRows } from "../../patching/corpus.ts";
import type { Subject } from "../../patching/lanes.ts";
import { examine } from "../../patching/learning.ts";
import type { Patcher } from "../../patching/lookback.ts";
import type { EntropyModel } from "../../patching/reading.ts";
import { disturb, measureStability } from "../../patching/stability.ts";
import { InputError } from "../../work/errors.ts";
import { isReadySoon } from "../../work/soon.ts";
import type { Work } from "../../work/stage.ts";
import { formatNumber, formatPercent } from "../../work/words.ts";
import type { Kind } from "../kind.ts";
import { channelIndex, type Focus, focusedRows } from "./focus.ts";
import { analyse } from "./patches/analyse.ts";
import { parameters } from "./patches/parameters.ts";
import {
  cutsExport,
  entropyExport,
  type ModelName,
  type PatchesResult,
  report,
  summarise,
} from "./patches/result.ts";
import {
  boundariesOf,
  type Cell,
  fitModel,
  focusFor,
  inputs,
  lessonFor,
  windowOf,
} from "./patches/setting.ts";

export interface PatchesOutput {
  /** How many rows, from the first, the entropy model learns from. Undefined for a collection. */
  learntRows?: number;
  /** Fits the entropy model if need be, so only a cell that uses the patcher waits for it. */
  patcher(work: Work): Promise<Patcher>;
}

/** A model must beat the token frequencies by this many nats to count as having learnt something. */
const LEAST_GAIN = 0.05;
const MOST_CLIPPED = 0.05;
const LOSSES_SHOWN_MS = 200;

export const patchesKind: Kind<typeof parameters, typeof inputs, PatchesOutput, PatchesResult> = {
  name: "patches",
  title: "Patches",
  description: "Cuts a series where it turns hard to predict, and says why each cut fell where it did.",
  parameters,
  inputs,
  provide: (cell) => ({
    learntRows: learntRows(cell.inputs.data),
    async patcher(work) {
      if (cell.parameters.entropyColumn)
        throw new InputError("An entropy column cannot cut new windows. Clear it in the patches cell.");
      const lesson = await lessonFor(cell, focusFor(cell), work, "lookback");
      const fitted = await fitModel(cell.parameters.entropyModel, lesson, cell.parameters, work);
      return { ...fitted, boundaries: boundariesOf(cell) };
    },
  }),
  run,
  summary: summarise,
  report,
  metrics: {
    count: { label: "Patches", read: ({ cuts }) => cuts.starts.length },
    meanLength: { label: "Mean length", read: ({ cuts }) => cuts.comparison.entropy.meanLength },
    contrast: {
      label: "Entropy at cuts less inside",
      read: ({ cuts: { comparison } }) => comparison.entropy.entropyAtCuts - comparison.entropy.entropyInside,
    },
    attentionCost: { label: "Attention cost", read: ({ cuts }) => cuts.comparison.entropy.attentionCost },
    precision: { label: "Precision", read: ({ cuts }) => cuts.comparison.entropy.match?.precision },
    recall: { label: "Recall", read: ({ cuts }) => cuts.comparison.entropy.match?.recall },
    crossEntropy: {
      label: "Held-out cross-entropy",
      read: ({ examination }) => examination?.model,
      better: "lower",
    },
  },
  exports: { cuts: cutsExport, entropy: entropyExport },
};

async function run(cell: Cell): Promise<PatchesResult> {
  const { data } = cell.inputs;
  const { entropyColumn, stability, noise, seed } = cell.parameters;
  const focus = focusFor(cell);
  const values = focusedRows(data.columns[focus.channel], focus);
  const stretch = { values, window: windowOf(cell, values.length) };
  const { subject, result } = await (entropyColumn ? fromColumn : fromModel)(cell, focus, stretch);
  if (!stability) return result;

  const measured = cell.work
    .run(disturb, { subject, noise, seed })
    .then((trials) =>
      cell.work.run(measureStability, { trials, starts: result.cuts.starts, settings: result.settings }),
    );
  if (!(await isReadySoon(measured))) cell.publish(result);
  return { ...result, stability: await measured };
}

type Stretch = Omit<Subject, "source">;
type Found = { subject: Subject; result: PatchesResult };

async function fromColumn(cell: Cell, focus: Focus, stretch: Stretch): Promise<Found> {
  const { data } = cell.inputs;
  const { entropyColumn, compare } = cell.parameters;
  const entropy = focusedRows(data.columns[channelIndex(data, entropyColumn)], focus);
  const subject = { ...stretch, source: { entropy } };
  const fit = async (): Promise<EntropyModel> =>
    fitModel("reservoir", await lessonFor(cell, focus), cell.parameters, cell.work);
  const other = compare === "model" ? { name: "reservoir" as const, model: await fit() } : undefined;
  const result = await analyse(cell, { focus, subject, source: "column", other });
  if (result.ranked.level.length === 0)
    cell.warn(
      `"${entropyColumn}" has no values here, so only the maximum length cuts. Choose another column.`,
    );
  return { subject, result };
}

async function fromModel(cell: Cell, focus: Focus, stretch: Stretch): Promise<Found> {
  const { work, parameters: given } = cell;
  const lesson = await lessonFor(cell, focus);
  const foundBy = async (
    name: ModelName,
    models: Partial<Record<ModelName, EntropyModel>>,
  ): Promise<Found> => {
    const source = models[name]!;
    const subject = { ...stretch, source };
    const otherName = name === "reservoir" ? "transformer" : "reservoir";
    const model = given.compare === "model" ? models[otherName] : undefined;
    const [result, examination] = await Promise.all([
      analyse(cell, { focus, subject, source: name, other: model && { name: otherName, model } }),
      work.run(examine, { source, lesson }),
    ]);
    return { subject, result: { ...result, examination } };
  };

  const reservoir = await fitModel("reservoir", lesson, given, work);
  let transformer: EntropyModel | undefined;
  if (given.entropyModel === "transformer" || given.compare === "model") {
    const preview = async (): Promise<PatchesResult> => (await foundBy("reservoir", { reservoir })).result;
    transformer = await trainWhileShowing(cell, preview, (onLosses) =>
      fitModel("transformer", lesson, given, work, onLosses),
    );
  }
  const { subject, result } = await foundBy(given.entropyModel, { reservoir, transformer });
  const training = transformer && "weights" in transformer.model ? transformer.model.training : undefined;
  if (training?.advice) cell.warn(training.advice);
  warnAbout(cell, result);
  return { subject, result: { ...result, losses: training?.curves, trained: true } };
}

/** Unless the transformer is trained already, shows the reservoir's result meanwhile, with the live loss. */
async function trainWhileShowing(
  cell: Cell,
  preview: () => Promise<PatchesResult>,
  train: (onLosses: (losses: LossCurves) => void) => Promise<EntropyModel>,
): Promise<EntropyModel> {
  let shown: PatchesResult | undefined;
  let shownAt = 0;
  const trained = train((losses) => {
    if (!shown || performance.now() - shownAt < LOSSES_SHOWN_MS) return;
    shownAt = performance.now();
    cell.publish({ ...shown, losses });
  });
  if (!(await isReadySoon(trained))) {
    shown = { ...(await preview()), provisional: cell.parameters.entropyModel === "transformer" };
    cell.publish(shown);
  }
  return trained;
}

function warnAbout(cell: Cell, { examination, lanes, source }: PatchesResult): void {
  if (examination && examination.model > examination.frequencies - LEAST_GAIN) {
    const remedy =
      source === "transformer"
        ? "Train it for more steps, or try the reservoir."
        : "Try another channel, or the transformer.";
    cell.warn(
      `The entropy model has learnt nothing that carries over, so its cuts mean little: held-out cross-entropy is ` +
        `${formatNumber(examination.model)} nats, against ${formatNumber(examination.frequencies)} from token frequencies alone. ${remedy}`,
    );
  }
  if (lanes.clipped > MOST_CLIPPED) {
    const whole = cell.parameters.scope === "series";
    cell.warn(
      `${formatPercent(lanes.clipped)} of the values lie beyond the tokeniser's range, where entropy and cuts mean little. ` +
        (whole
          ? "Remove the trend in the data cell, or cut one look-back, which is normalised by itself."
          : "Try a longer look-back."),
      whole ? { label: "Cut one look-back", parameters: { scope: "lookback" } } : undefined,
    );
  }
}
