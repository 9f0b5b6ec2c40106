import { type Matrix, zeros } from "../math/matrix.ts";
import { InputError } from "../work/errors.ts";
import { type Job, stage } from "../work/stage.ts";
import { counted, formatCount } from "../work/words.ts";
import { eachForecast, type Subject } from "./forecasts.ts";
import { fitRidgeForecaster } from "./models/ridge.ts";
import { trainingRowsNeeded } from "./split.ts";
import { originsBetween, type Span, standardised, trainingScale } from "./task.ts";

/** One channel's forecasts at a fixed distance, in the user's units. */
export interface Ahead {
  /** One a row: what was predicted for it `step` rows earlier. NaN where that was within the training rows. */
  predictions: Float64Array;
  /** The first steps of the forecasts from the latest origins. The last row is the one past the end. */
  recent: Matrix;
}

/** There are no validation rows to choose by, and a few lags of one channel need little. */
const LIGHT_PENALTY = 1;
const RECENT_ORIGINS = 3000;
const RECENT_STEPS = 96;

export const modelAhead = stage("forecast.ahead", predictAhead);

/** Fits ridge to one channel's first `trainEnd` rows, and predicts the rest `horizon` steps ahead. */
export const ridgeAhead = stage(
  "forecast.ridgeAhead",
  async (args: Span & { values: Float64Array; trainEnd: number }, job): Promise<Ahead> => {
    const { values, trainEnd, lookback, horizon } = args;
    if (trainEnd < trainingRowsNeeded(args)) {
      throw new InputError(
        `Forecasting ${counted(horizon, "step")} ahead needs ${counted(trainingRowsNeeded(args), "training row")}, ` +
          `and there are ${formatCount(trainEnd)}. Shorten the horizon, or use a longer series.`,
      );
    }
    const channels = [standardised(values.subarray(0, trainEnd), trainEnd)];
    const task = { channels, lookback, horizon, trainEnd };
    const fitted = { ...(await fitRidgeForecaster({ task, penalty: LIGHT_PENALTY }, job)), seconds: 0 };
    return predictAhead({ model: { name: "ridge", fitted }, values, trainEnd, step: horizon }, job);
  },
);

async function predictAhead(args: Subject & { step: number }, job: Job): Promise<Ahead> {
  const { values, trainEnd, step } = args;
  const { centre, scale } = trainingScale(values, trainEnd);
  const predictions = new Float64Array(values.length).fill(NaN);
  const first = Math.max(trainEnd, values.length + 1 - RECENT_ORIGINS);
  const recent = zeros(values.length + 1 - first, Math.min(RECENT_STEPS, args.model.fitted.horizon));
  await eachForecast(args, originsBetween(trainEnd, values.length), job, (forecast, origin) => {
    if (origin + step <= values.length) predictions[origin + step - 1] = centre + scale * forecast[step - 1];
    for (let k = 0; origin >= first && k < recent.columns; k++)
      recent.data[(origin - first) * recent.columns + k] = centre + scale * forecast[k];
  });
  return { predictions, recent };
}
