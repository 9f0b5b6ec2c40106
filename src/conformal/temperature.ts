import { median } from "../math/statistics.ts";
import { plan, stage } from "../work/stage.ts";
import { DEFAULT_BANDS, type Errors, firstTarget, leastForTail } from "./method.ts";
import { type Calibration, METHODS } from "./methods.ts";
import { offsetsFor } from "./offsets.ts";

/** The last weighs all moments nearly alike. */
const TEMPERATURES = [DEFAULT_BANDS.temperature, 0.15, 0.2, 0.3, 0.5, 1, 3];
/** A typical band should rest on this many times the fewest residuals that its level needs. */
const RESERVE = 3;
const PROBED_SHARE = 0.25;
const MOST_PROBED = 256;

/** The lowest temperature at which the weights do not collapse, judged on the end of the calibration part. */
export const automaticTemperature = plan(
  "bands.temperature",
  async ({ alpha, ...calibration }: Calibration & { alpha: number }, work): Promise<number> => {
    for (const temperature of TEMPERATURES.slice(0, -1)) {
      const settings = { ...calibration.settings, temperature };
      const size = await work.run(typicalEffectiveSize, { ...calibration, settings }, () => {});
      if (size >= RESERVE * leastForTail(alpha / 2)) return temperature;
    }
    return TEMPERATURES.at(-1)!;
  },
);

const typicalEffectiveSize = stage(
  "bands.effectiveSize",
  async (request: Calibration, job): Promise<number> => {
    const errors = endOfCalibration(request.errors, request.settings.window);
    const targets = {
      from: firstTarget(errors),
      to: errors.residuals.length + errors.horizon - 1,
      alphas: [],
    };
    if (METHODS[request.method].has(errors) === 0) return 0;
    return median((await offsetsFor({ ...request, errors }, targets, job)).effectiveSize);
  },
);

/** The rows to probe, after one window of those before them. */
function endOfCalibration({ residuals, calibration, horizon }: Errors, window: number): Errors {
  const probed = Math.min(MOST_PROBED, Math.ceil(PROBED_SHARE * calibration));
  const first = Math.max(0, calibration - probed - window - horizon);
  return {
    residuals: residuals.slice(first, calibration),
    calibration: calibration - probed - first,
    horizon,
  };
}
