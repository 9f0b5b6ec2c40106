import type { LossCurves } from "../../../nn/train.ts";
import type { BoundarySettings } from "../../../patching/boundaries.ts";
import { findChangePoints } from "../../../patching/inspect.ts";
import type { Subject } from "../../../patching/lanes.ts";
import { fitReservoirModel, type Lesson, prepareLesson } from "../../../patching/learning.ts";
import type { EntropyModel } from "../../../patching/reading.ts";
import { trainEntropyTransformer } from "../../../patching/transformerTraining.ts";
import { InputError } from "../../../work/errors.ts";
import type { Work } from "../../../work/stage.ts";
import { type CellContext, from } from "../../kind.ts";
import { dataKind } from "../data.ts";
import { channelOptions, type Focus, focusOf } from "../focus.ts";
import type { parameters } from "./parameters.ts";
import type { ModelName, PatchesResult } from "./result.ts";

// What a patches cell's parameters come to on its data.

export const inputs = { data: from(dataKind) };
export type Cell = CellContext<typeof parameters, typeof inputs, PatchesResult>;

export function focusFor(cell: Cell): Focus {
  cell.hint("entropyColumn", { auto: "None", ...channelOptions(cell.inputs.data) });
  return focusOf(cell, cell.inputs.data, [cell.parameters.entropyColumn]);
}

export function boundariesOf(cell: Cell): BoundarySettings {
  const { rule, quantile, riseQuantile, maxLength } = cell.parameters;
  cell.hint("riseQuantile", { auto: quantile });
  cell.hint("otherMaxLength", { auto: maxLength });
  return { rule, quantile, riseQuantile, maxLength };
}

export function lessonFor(
  cell: Cell,
  focus: Focus,
  work = cell.work,
  scope = cell.parameters.scope,
): Promise<Lesson> {
  const { columns, offsets, testFrom, testFromRow } = cell.inputs.data;
  const lookback = scope === "lookback" ? cell.parameters.lookback : undefined;
  return work.run(prepareLesson, {
    column: columns[focus.channel],
    offsets,
    testFrom,
    testFromRow,
    lookback,
  });
}

export async function fitModel(
  name: ModelName,
  lesson: Lesson,
  { steps, seed }: Cell["parameters"],
  work: Work,
  onLosses?: (losses: LossCurves) => void,
): Promise<EntropyModel> {
  const { tokeniser, sequences } = lesson;
  if (name === "reservoir") return { tokeniser, model: await work.run(fitReservoirModel, lesson) };
  const model = await work.run(
    trainEntropyTransformer,
    { sequences, steps, seed },
    ({ live, ...progress }) => {
      work.report(progress);
      if (live) onLosses?.(live);
    },
  );
  return { tokeniser, model };
}

export function windowOf(cell: Cell, points: number): Subject["window"] {
  const { scope, lookback, windowStart } = cell.parameters;
  const last = Math.max(0, points - lookback);
  cell.hint("windowStart", { auto: last, max: last });
  if (scope === "series") return undefined;
  const start = Math.min(last, windowStart ?? last);
  return { start, end: Math.min(points, start + lookback) };
}

export async function changePointsFor(
  cell: Cell,
  focus: Focus,
  window: Subject["window"],
): Promise<PatchesResult["changePoints"]> {
  const { changePoints: given, tolerance } = cell.parameters;
  const all = cell.inputs.data.rowLabels ?? [];
  const options = all.map(({ name }) => ({ value: name, label: name }));
  cell.hint("changePoints", { auto: all[0]?.name ?? "None", options });
  const labels = given ? all.find(({ name }) => name === given) : all[0];
  if (given && !labels) {
    const remedy =
      all.length > 0 ? `Choose one of: ${all.map(({ name }) => name).join(", ")}.` : "This data has none.";
    throw new InputError(`There are no row labels "${given}". ${remedy}`);
  }
  if (!labels) return undefined;
  const [start, end] = window
    ? [focus.start + window.start, focus.start + window.end]
    : [focus.start, focus.end];
  const points = await cell.work.run(findChangePoints, { labels: labels.values, start, end });
  return points.length > 0 ? { name: labels.name, points, tolerance } : undefined;
}
