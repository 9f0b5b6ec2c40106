import { type Ahead, modelAhead } from "../../forecast/ahead.ts";
import type { FitContext, Stack } from "../../forecast/forecaster.ts";
import { FORECASTERS, type Model } from "../../forecast/forecasters.ts";
import { attentionAt, forecastPaths } from "../../forecast/forecasts.ts";
import { futureTimes } from "../../forecast/future.ts";
import { lastOrigin, nearestOrigin, type Paths } from "../../forecast/paths.ts";
import type { Span, Split } from "../../forecast/task.ts";
import { hashOf } from "../../work/hash.ts";
import type { Work } from "../../work/stage.ts";
import { type CellContext, from, type Kind, optional } from "../kind.ts";
import { dataKind } from "./data.ts";
import { focusedRows } from "./focus.ts";
import { forecastExports } from "./forecast/exports.ts";
import { parameters } from "./forecast/parameters.ts";
import { poseProblem, type Problem } from "./forecast/problem.ts";
import { type ForecastResult, summarise } from "./forecast/result.ts";
import { fitModel, scoreRun, settingsFor } from "./forecast/runs.ts";
import { patchesKind } from "./patches.ts";

export interface ForecastOutput extends Span {
  label: string;
  series: number;
  channels: string[];
  split: Split;
  model: Model;
  problem: Problem;
  /** Predicts one whole channel, given in the user's units, `step` rows ahead. */
  ahead(values: Float64Array, step: number, work: Work): Promise<Ahead>;
}

const inputs = { data: from(dataKind), patches: optional(from(patchesKind)) };

type Cell = CellContext<typeof parameters, typeof inputs, ForecastResult>;

/** The forecasts kept for dragging the origin. A longer test range keeps every second origin, and so on. */
const PATH_VALUES = 2 ** 21;

export const forecastKind: Kind<typeof parameters, typeof inputs, ForecastOutput, ForecastResult> = {
  name: "forecast",
  title: "Forecast",
  description: "Trains a forecaster and scores it beside simple baselines.",
  parameters,
  inputs,
  provide,
  run,
  summary: summarise,
  report: ({ run, naive, ridge, model, lookback, horizon, split, channels }, output) => ({
    model,
    ...run?.scores.test,
    windows: ridge.scores.windows,
    trainableParameters: run?.trainableParameters,
    lookback,
    horizon,
    ...output.model.fitted.chosen,
    split,
    channels,
    validation: run?.scores.validation,
    baselines: { naive: naive.scores.test, ridge: ridge.scores.test },
    mseByChannel: run?.scores.byChannel,
    mseByStep: run?.scores.byStep,
  }),
  metrics: {
    mse: {
      label: "Test MSE",
      read: ({ run }) => run?.scores.test.mse,
      better: "lower",
      chooseBy: "validationMse",
    },
    mae: {
      label: "Test MAE",
      read: ({ run }) => run?.scores.test.mae,
      better: "lower",
      chooseBy: "validationMae",
    },
    validationMse: {
      label: "Validation MSE",
      read: ({ run }) => run?.scores.validation.mse,
      better: "lower",
    },
    validationMae: {
      label: "Validation MAE",
      read: ({ run }) => run?.scores.validation.mae,
      better: "lower",
    },
    trainableParameters: { label: "Trainable parameters", read: ({ run }) => run?.trainableParameters },
  },
  exports: forecastExports,
};

async function provide(cell: Cell): Promise<ForecastOutput> {
  const name = cell.parameters.model;
  const problem = await poseProblem(cell, cell.inputs.data);
  const model = await fitModel(name, cell.parameters, problem, {
    work: cell.work,
    patcher: patcherFor(cell, problem),
    onStack: await preview(cell, problem),
  });
  const { lookback, horizon, warnings, chosen } = model.fitted;
  for (const warning of warnings) cell.warn(warning);
  for (const [setting, auto] of Object.entries({ ...settingsFor(name, {}, problem), ...chosen })) {
    if (typeof auto === "number" && cell.parameters[setting as keyof typeof parameters] === null)
      cell.hint(setting as keyof typeof parameters, { auto });
  }
  const { focus, channels, split } = problem;
  return {
    label: FORECASTERS[name].label,
    series: focus.series,
    channels,
    lookback,
    horizon,
    split,
    model,
    problem,
    ahead: (values, step, work) => work.run(modelAhead, { model, values, trainEnd: split.trainEnd, step }),
  };
}

async function run(cell: Cell, { model, problem }: ForecastOutput): Promise<ForecastResult> {
  const [result, scored, paths] = await Promise.all([
    baselines(cell, problem),
    scoreRun(model, cell.parameters, problem, cell.work),
    pathsOf(cell, model, problem),
  ]);
  const { values, origin } = result.shown;
  const attention = await cell.work.run(attentionAt, {
    model,
    values,
    trainEnd: problem.split.trainEnd,
    origin,
  });
  return { ...result, run: scored, stack: model.fitted.stack, shown: { ...result.shown, paths, attention } };
}

function patcherFor(
  { inputs: { patches }, parameters: given, work, warn }: Cell,
  { split }: Problem,
): FitContext["patcher"] {
  if (!patches) return undefined;
  if (given.model !== "entrope" || given.patching !== "entropy") {
    warn("Only EntroPE with entropy patches reads the patches cell.");
  } else if ((patches.learntRows ?? Infinity) > split.validationEnd) {
    warn(
      "The entropy model of the patches cell may have learnt from rows that are tested on here. " +
        "For a strict score, remove that input: EntroPE then trains its own.",
    );
  }
  return () => patches.patcher(work);
}

/** While a network trains or waits for Run, the cell shows it beside the baselines. */
async function preview(cell: Cell, problem: Problem): Promise<((stack: Stack) => void) | undefined> {
  if (!("effort" in FORECASTERS[cell.parameters.model].settings)) return undefined;
  const result = await baselines(cell, problem);
  return (stack) => cell.publish({ ...result, stack });
}

/** All of the result that does not need the chosen model. */
async function baselines(cell: Cell, problem: Problem): Promise<ForecastResult> {
  const { work, parameters: given } = cell;
  const { focus, times, columns, channels, split, task } = problem;
  const { lookback, horizon } = task;
  const [naive, ridge] = await Promise.all([
    fitModel("naive", {}, problem, { work }),
    fitModel("ridge", {}, problem, { work }),
  ]);
  if (given.model !== "ridge")
    for (const warning of ridge.fitted.warnings) cell.warn(`Plain ridge: ${warning}`);
  const [naiveRun, ridgeRun, ridgePaths] = await Promise.all([
    scoreRun(naive, {}, problem, work),
    scoreRun(ridge, {}, problem, work),
    pathsOf(cell, ridge, problem),
  ]);
  return {
    model: given.model,
    label: FORECASTERS[given.model].label,
    lookback,
    horizon,
    split,
    contest: hashOf({ columns, split, horizon }),
    channels,
    naive: naiveRun,
    ridge: ridgeRun,
    shown: {
      name: focus.channelName,
      series: focus.series,
      values: shownValues(cell, problem),
      times,
      futureTimes: times && futureTimes(times.values, times.kind, horizon),
      origin: nearestOrigin(ridgePaths, given.origin ?? (ridgePaths.first + lastOrigin(ridgePaths)) / 2),
      ridgePaths,
    },
  };
}

function pathsOf(cell: Cell, model: Model, problem: Problem): Promise<Paths> {
  const { trainEnd, validationEnd: first, testEnd } = problem.split;
  const { horizon } = problem.task;
  const last = testEnd - horizon;
  const stride = Math.ceil(((last - first + 1) * horizon) / PATH_VALUES);
  const values = shownValues(cell, problem);
  return cell.work.run(forecastPaths, { model, values, trainEnd, first, last, stride });
}

function shownValues(cell: Cell, { focus }: Problem): Float64Array {
  return focusedRows(cell.inputs.data.columns[focus.channel], focus);
}
