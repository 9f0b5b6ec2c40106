import { type Divided, divideErrors } from "../../../conformal/errors.ts";
import { METHODS } from "../../../conformal/methods.ts";
import { type Ahead, ridgeAhead } from "../../../forecast/ahead.ts";
import { trainingRowsNeeded } from "../../../forecast/split.ts";
import type { Matrix } from "../../../math/matrix.ts";
import { InputError } from "../../../work/errors.ts";
import { counted, formatCount, formatLevel } from "../../../work/words.ts";
import { type CellContext, from, optional } from "../../kind.ts";
import { dataKind } from "../data.ts";
import { channelIndex, channelOptions, type Focus, focusedRows, focusOf } from "../focus.ts";
import { forecastKind, type ForecastOutput } from "../forecast.ts";
import type { parameters } from "./parameters.ts";
import type { BandsResult } from "./result.ts";

export const inputs = { data: from(dataKind), forecast: optional(from(forecastKind)) };
export type Cell = CellContext<typeof parameters, typeof inputs, BandsResult>;

const TRAINING_SHARE = 0.4;
const USUAL_LOOKBACK = 24;

/** The forecasts that the bands go around, and their errors. */
export interface Forecasted extends Source {
  focus: Focus;
  values: Float64Array;
  divided: Divided;
}

interface Source {
  forecaster: string;
  predictions: Float64Array;
  recent?: Matrix;
  unseenFrom?: number;
  testFrom?: number;
}

/** From the user's own column if one is named, else from the forecast cell, else from a ridge fitted here. */
export async function forecastsFor(cell: Cell): Promise<Forecasted> {
  const { data, forecast } = cell.inputs;
  const { prediction, horizon, covariates, series } = cell.parameters;
  const model = prediction ? undefined : forecast;
  const reserved = model ? data.channels.filter((name) => !model.channels.includes(name)) : [prediction];
  const focus = focusOf(
    { ...cell, parameters: { ...cell.parameters, series: model?.series ?? series } },
    data,
    reserved,
  );
  cell.hint("prediction", { auto: model?.label ?? "Ridge", ...channelOptions(data) });
  cell.hint("covariates", { auto: "None", ...channelOptions(data) });
  const column = (name: string): Float64Array => focusedRows(data.columns[channelIndex(data, name)], focus);
  const values = column(focus.channelName);
  if (prediction === focus.channelName)
    throw new InputError(
      `"${prediction}" is both the channel and its prediction. Choose another for one of them.`,
    );

  let source: Source;
  if (prediction) source = { forecaster: prediction, predictions: column(prediction) };
  else source = await (model ? fromForecastCell(cell, model, values) : fromOwnRidge(cell, values));
  const { predictions, unseenFrom, testFrom } = source;
  const forecasts = {
    values,
    predictions,
    horizon,
    unseenFrom,
    testFrom,
    covariates: covariates.map(column),
  };
  return { ...source, focus, values, divided: await cell.work.run(divideErrors, forecasts) };
}

/** Its validation rows chose its epoch or penalty, so they count as seen. */
async function fromForecastCell(cell: Cell, forecast: ForecastOutput, values: Float64Array): Promise<Source> {
  const { horizon } = cell.parameters;
  const [data] = cell.upstream("data");
  if (!cell.upstream("forecast").some((source) => source.cell.id === data.cell.id))
    throw new InputError(
      "The forecast cell reads other data than this cell. Choose the same data under Inputs.",
    );
  cell.hint("horizon", { max: forecast.horizon });
  if (horizon > forecast.horizon) {
    throw new InputError(
      `The forecast cell looks ${counted(forecast.horizon, "step")} ahead, not ${formatCount(horizon)}. Shorten the horizon here, or lengthen it there.`,
    );
  }
  const ahead = await forecast.ahead(values, horizon, cell.work);
  return { ...ahead, forecaster: forecast.label, unseenFrom: forecast.split.validationEnd };
}

async function fromOwnRidge(cell: Cell, values: Float64Array): Promise<Source> {
  const { horizon, method, alpha } = cell.parameters;
  const testFrom = cell.inputs.data.testFromRow;
  const trainEnd = Math.floor(testFrom === undefined ? TRAINING_SHARE * values.length : testFrom / 2);
  const usual = Math.max(2, Math.min(USUAL_LOOKBACK, Math.floor((trainEnd - horizon) / 4)));
  const lookback = cell.parameters.lookback ?? usual;
  cell.hint("lookback", { auto: usual });
  cell.hint("horizon", { max: Math.max(2, Math.floor(values.length / 10)) });

  const residuals = METHODS[method].needs(alpha, cell.parameters);
  const part = Math.max(trainingRowsNeeded({ lookback, horizon }), residuals + 2 * horizon - 1);
  if (testFrom === undefined && trainEnd < part) {
    throw new InputError(
      `${formatLevel(1 - alpha)} bands ${counted(horizon, "step")} ahead need ${counted(Math.ceil(part / TRAINING_SHARE), "row")}, ` +
        `to fit a forecaster and leave ${counted(residuals, "residual")} to calibrate on, and the series has ` +
        `${formatCount(values.length)}. Use a longer series, a shorter horizon or a higher miss rate.`,
    );
  }
  const ahead: Ahead = await cell.work.run(ridgeAhead, { values, trainEnd, lookback, horizon });
  return { ...ahead, forecaster: "Ridge", unseenFrom: trainEnd, testFrom };
}
