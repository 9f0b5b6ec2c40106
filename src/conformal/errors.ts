import { InputError } from "../work/errors.ts";
import { stage } from "../work/stage.ts";
import { counted } from "../work/words.ts";
import { type Errors, firstTarget, observedRows } from "./method.ts";

/** Of the rows that the forecaster never saw. After 40% for training, this makes the paper's 40/40/20. */
const CALIBRATION_SHARE = 2 / 3;

/** How much of the running size of the errors each new one replaces. */
const ROUGHNESS_RATE = 0.15;

export interface Forecasts {
  values: Float64Array;
  predictions: Float64Array;
  horizon: number;
  /** The first row that the forecaster never saw. By default, the first with a prediction. */
  unseenFrom?: number;
  /** Where the data itself says that its test part starts. */
  testFrom?: number;
  covariates: Float64Array[];
}

export interface Divided {
  /** Row 0 of the errors is this row of the series. */
  calibrationStart: number;
  /** The first row with a band. */
  testStart: number;
  errors: Errors;
  /** From `calibrationStart` on. */
  unseen: Float64Array;
  /** From `testStart` on. */
  test: { actual: Float64Array; predicted: Float64Array };
  /** The test row that is forecast just after the largest errors. It is explained until another is chosen. */
  roughest: number;
}

/** Divides the rows that a forecaster never saw into a calibration and a test part. */
export const divideErrors = stage("bands.errors", (forecasts: Forecasts): Divided => {
  const { values, predictions, horizon, unseenFrom, testFrom, covariates } = forecasts;
  const residuals = values.map((value, t) => value - predictions[t]);
  const scored = observedRows(residuals, unseenFrom);
  if (scored.length === 0)
    throw new InputError("No row has both a value and a prediction. Choose another channel or prediction.");
  const start = unseenFrom ?? scored[0];
  const end = scored[scored.length - 1] + 1;
  const errors = {
    residuals: residuals.slice(start),
    calibration: testFrom === undefined ? Math.round(CALIBRATION_SHARE * (end - start)) : testFrom - start,
    horizon,
    covariates: covariates.map((covariate) => covariate.slice(start)),
  };
  const testStart = start + firstTarget(errors);
  if (testStart >= end) {
    throw new InputError(
      `The ${counted(end - start, "predicted row")} leave none to test ${counted(horizon, "step")} ahead; ` +
        `that needs ${counted(3 * horizon, "row")} or more. Shorten the horizon, or use a longer series.`,
    );
  }
  const test = { actual: values.slice(testStart), predicted: predictions.slice(testStart) };
  const roughest = start + roughestRow(errors);
  return { calibrationStart: start, testStart, errors, unseen: values.slice(start), test, roughest };
});

function roughestRow(errors: Errors): number {
  const { residuals, horizon } = errors;
  let roughest = firstTarget(errors);
  for (let t = roughest, size = 0, most = 0; t < residuals.length; t++) {
    size += ROUGHNESS_RATE * ((Math.abs(residuals[t - horizon]) || 0) - size);
    if (size > most && !Number.isNaN(residuals[t])) [roughest, most] = [t, size];
  }
  return roughest;
}
