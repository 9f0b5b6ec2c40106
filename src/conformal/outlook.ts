import type { Matrix } from "../math/matrix.ts";
import { stage } from "../work/stage.ts";
import type { BandSettings } from "./method.ts";
import { type Calibration, type MethodName, METHODS, shortfall } from "./methods.ts";
import type { Band } from "./offsets.ts";

export interface OutlookRequest {
  method: MethodName;
  settings: BandSettings;
  /** Row i holds the forecasts made once `actual[i]` was known; the last row is the one past the end. */
  paths: Matrix;
  actual: Float64Array;
  covariates?: Float64Array[];
  alphas: number[];
  /** The levels to ask for, where the method has moved them. */
  asked: number[];
}

/** The forecast past the end of the data, one entry a step. */
export interface Outlook {
  forecast: Float64Array;
  bands: Band[];
}

/** Step k is calibrated on the errors of earlier k-step forecasts, so the fan widens as they do. */
export const bandsPastTheEnd = stage(
  "bands.outlook",
  async (request: OutlookRequest, job): Promise<Outlook> => {
    const { method, settings, paths, alphas, asked } = request;
    const steps = paths.columns;
    const forecast = paths.data.slice(-steps);
    const missing = (): Float64Array => new Float64Array(steps).fill(NaN);
    const bands = alphas.map((alpha) => ({ alpha, lower: missing(), upper: missing() }));
    for (let step = 1; step <= steps; step++) {
      const calibration = calibrationAt(request, step);
      const from = calibration.errors.calibration + step - 1;
      if (shortfall(calibration, alphas[0])) break;
      const [belief] = METHODS[method].beliefs(calibration.errors, settings, { from, to: from + 1, alphas });
      bands.forEach(({ alpha, lower, upper }, k) => {
        if (shortfall(calibration, alpha)) return;
        [lower[step - 1], upper[step - 1]] = belief
          .offsets(asked[k])
          .map((offset) => forecast[step - 1] + offset);
      });
      job.report({ fraction: step / steps, label: "Bands past the end" });
      await job.checkpoint();
    }
    return { forecast, bands };
  },
);

function calibrationAt(
  { method, settings, paths, actual, covariates }: OutlookRequest,
  step: number,
): Calibration {
  const residuals = actual.subarray(step).map((value, i) => value - paths.data[i * paths.columns + step - 1]);
  const errors = {
    residuals,
    calibration: residuals.length,
    horizon: step,
    covariates: covariates?.map((covariate) => covariate.subarray(step)),
  };
  return { method, settings, errors };
}
