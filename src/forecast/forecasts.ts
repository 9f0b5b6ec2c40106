import type { AttentionMap } from "../nn/attention.ts";
import { type Job, stage } from "../work/stage.ts";
import { FORECASTERS, type Model } from "./forecasters.ts";
import type { Paths } from "./paths.ts";
import { originsBetween, standardised, trackOf, trainingScale } from "./task.ts";
import { inBlocks } from "./windows.ts";

/** A model and one whole channel, in the user's units. */
export interface Subject {
  model: Model;
  values: Float64Array;
  trainEnd: number;
}

const BLOCK_ORIGINS = 256;

/** Hands `visit` the forecast from each origin in turn, on the standardised scale. */
export async function eachForecast(
  { model, values, trainEnd }: Subject,
  origins: Int32Array,
  job: Job,
  visit: (forecast: Float64Array, origin: number, actual: Float64Array) => void,
): Promise<void> {
  const track = trackOf(standardised(values, trainEnd));
  const { horizon } = model.fitted;
  const predict = FORECASTERS[model.name].predictor(model.fitted, track);
  let done = 0;
  for (const block of inBlocks(origins, BLOCK_ORIGINS)) {
    const { data } = predict(block);
    block.forEach((origin, row) =>
      visit(data.subarray(row * horizon, (row + 1) * horizon), origin, track.values),
    );
    job.report({ fraction: (done += block.length) / origins.length, label: "Forecasting" });
    await job.checkpoint();
  }
}

export const forecastPaths = stage(
  "forecast.paths",
  async (args: Subject & { first: number; last: number; stride: number }, job): Promise<Paths> => {
    const { values, first, last, stride } = args;
    const columns = args.model.fitted.horizon;
    const origins = originsBetween(first, last, stride);
    const { centre, scale } = trainingScale(values, args.trainEnd);
    const data = new Float64Array((origins.length + 1) * columns);
    let at = 0;
    await eachForecast(args, withEnd(origins, values), job, (forecast) => {
      for (const value of forecast) data[at++] = centre + scale * value;
    });
    const forecasts = { rows: origins.length, columns, data: data.subarray(0, -columns) };
    return { first, stride, forecasts, future: data.slice(-columns) };
  },
);

export const attentionAt = stage(
  "forecast.attention",
  ({ model, values, trainEnd, origin }: Subject & { origin: number }): AttentionMap[] =>
    FORECASTERS[model.name].attention?.(model.fitted, trackOf(standardised(values, trainEnd)), origin) ?? [],
);

/** The origins, then the one that forecasts past the end of the data. */
function withEnd(origins: Int32Array, values: Float64Array): Int32Array {
  const extended = new Int32Array(origins.length + 1).fill(values.length);
  extended.set(origins);
  return extended;
}
