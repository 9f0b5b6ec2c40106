import { InputError } from "../work/errors.ts";
import { plan, stage } from "../work/stage.ts";
import type { Model } from "./forecasters.ts";
import { eachForecast } from "./forecasts.ts";
import { originsBetween, type Split } from "./task.ts";

/** Means over every observed target of every window, on the scale standardised by the training rows. */
export interface Errors {
  mse: number;
  mae: number;
}

export interface Scores {
  test: Errors;
  validation: Errors;
  /** Test windows in each channel. */
  windows: number;
  /** Test MSE at each step ahead. */
  byStep: Float64Array;
  /** Test MSE of each channel. */
  byChannel: Float64Array;
}

/** One entry a step ahead. */
interface Sums {
  squared: Float64Array;
  absolute: Float64Array;
  count: Float64Array;
}

export const scoreModel = plan(
  "forecast.score",
  async (args: { model: Model; columns: Float64Array[]; split: Split }, work): Promise<Scores> => {
    const { model, columns, split } = args;
    const { horizon } = model.fitted;
    const [validation, test] = [emptySums(horizon), emptySums(horizon)];
    const byChannel = new Float64Array(columns.length);
    await work.split(sumErrors, {
      label: "Scoring",
      count: columns.length,
      args: (channel) => ({ model, values: columns[channel].slice(0, split.testEnd), split }),
      collect(sums, channel) {
        addTo(validation, sums.validation);
        addTo(test, sums.test);
        byChannel[channel] = errorsOf(sums.test).mse;
      },
    });
    if (total(test.count) === 0) {
      throw new InputError(
        "Every value in the test rows is missing. Choose other channels, or another split.",
      );
    }
    return {
      test: errorsOf(test),
      validation: errorsOf(validation),
      windows: split.testEnd - split.validationEnd - horizon + 1,
      byStep: test.squared.map((sum, step) => sum / test.count[step]),
      byChannel,
    };
  },
  { durable: true },
);

const sumErrors = stage(
  "forecast.sumErrors",
  async ({ model, values, split }: { model: Model; values: Float64Array; split: Split }, job) => {
    const { trainEnd, validationEnd, testEnd } = split;
    const { horizon } = model.fitted;
    const [validation, test] = [emptySums(horizon), emptySums(horizon)];
    const origins = originsBetween(trainEnd, testEnd - horizon).filter(
      (origin) => origin + horizon <= validationEnd || origin >= validationEnd,
    );
    await eachForecast({ model, values, trainEnd }, origins, job, (forecast, origin, actual) => {
      const { squared, absolute, count } = origin < validationEnd ? validation : test;
      for (let step = 0; step < horizon; step++) {
        if (Number.isNaN(actual[origin + step])) continue;
        const error = forecast[step] - actual[origin + step];
        squared[step] += error * error;
        absolute[step] += Math.abs(error);
        count[step]++;
      }
    });
    return { validation, test };
  },
);

function emptySums(horizon: number): Sums {
  const [squared, absolute, count] = [0, 1, 2].map(() => new Float64Array(horizon));
  return { squared, absolute, count };
}

function addTo(sums: Sums, more: Sums): void {
  for (const name of ["squared", "absolute", "count"] as const)
    more[name].forEach((value, step) => (sums[name][step] += value));
}

function errorsOf({ squared, absolute, count }: Sums): Errors {
  return { mse: total(squared) / total(count), mae: total(absolute) / total(count) };
}

function total(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0);
}
