import { type Matrix, rowOf } from "../math/matrix.ts";
import { stage } from "../work/stage.ts";
import type { BandSettings } from "./method.ts";
import { type Calibration, type MethodName, METHODS, shortfall } from "./methods.ts";
import type { Band } from "./offsets.ts";

export interface OutlookRequest {
  method: MethodName;
  settings: BandSettings;
  /** The forecasts from the latest origins, one a row. The last is the one past the end. */
  paths: Matrix;
  /** The rows that the forecaster never saw, up to the end. */
  actual: Float64Array;
  covariates?: Float64Array[];
  steps: number;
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
    const { method, settings, paths, steps, alphas, asked } = request;
    const forecast = rowOf(paths, paths.rows - 1).slice(0, steps);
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
  const count = Math.max(0, Math.min(paths.rows - step, actual.length - step + 1));
  const latest = (values: Float64Array): Float64Array => values.subarray(values.length - count);
  const first = paths.rows - step - count;
  const residuals = latest(actual).map((value, i) => value - rowOf(paths, first + i)[step - 1]);
  const errors = { residuals, calibration: count, horizon: step, covariates: covariates?.map(latest) };
  return { method, settings, errors };
}
