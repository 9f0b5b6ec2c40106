import { InputError } from "../work/errors.ts";
import { counted, formatCount, formatLevel } from "../work/words.ts";
import { type BandSettings, DEFAULT_BANDS, type Errors, leastForTail, type Method } from "./method.ts";
import { nexcp } from "./nexcp.ts";
import { adaptive, rescp } from "./rescp.ts";
import { rescqr } from "./rescqr.ts";
import { split } from "./split.ts";

export const METHODS = { adaptive, rescp, rescqr, nexcp, split } satisfies Record<string, Method>;
export type MethodName = keyof typeof METHODS;
export const METHOD_NAMES = Object.keys(METHODS) as MethodName[];

/** A method with its errors and settings. */
export interface Calibration {
  method: MethodName;
  errors: Errors;
  settings: BandSettings;
}

/** Keeps only what the method reads, so that nothing else makes its cached bands stale. */
export function calibrationFor(
  method: MethodName,
  errors: Errors,
  given: Partial<BandSettings>,
): Calibration {
  const { reads, readsCovariates } = METHODS[method];
  const read = Object.fromEntries(reads.map((name) => [name, given[name] ?? DEFAULT_BANDS[name]]));
  return {
    method,
    errors: readsCovariates ? errors : { ...errors, covariates: undefined },
    settings: { ...DEFAULT_BANDS, ...read },
  };
}

/** Why there can be no finite band at this level, if there cannot. */
export function shortfall({ method, errors, settings }: Calibration, alpha: number): string | undefined {
  const { label, reads, needs, has } = METHODS[method];
  const needed = needs(alpha, settings);
  const asked = `${label} bands at ${formatLevel(1 - alpha)} need ${counted(needed, "residual")}`;
  if (has(errors) < needed)
    return `${asked} to calibrate on, and there are ${formatCount(has(errors))}. Raise the miss rate, or use a longer series.`;
  if (reads.includes("window") && settings.window < needed)
    return `${asked}, and the window holds ${formatCount(settings.window)}. Raise the window or the miss rate.`;
  return undefined;
}

export function requireResiduals(calibration: Calibration, alpha: number): void {
  const problem = shortfall(calibration, alpha);
  if (problem) throw new InputError(problem);
}

/** Whether a weighing method's weights rest on fewer residuals than two tails at this level need. */
export function hasCollapsed(method: MethodName, effectiveSize: number, alpha: number): boolean {
  return METHODS[method].reads.includes("window") && effectiveSize < leastForTail(alpha / 2);
}

/** Rough seconds for `targets` bands: driving the reservoir, and weighing the pool for each. */
export function secondsFor({ method, errors, settings }: Calibration, targets: number): number {
  const { reads } = METHODS[method];
  const rows = errors.residuals.length;
  const units = reads.includes("units") ? settings.units : 0;
  const pool = reads.includes("window") ? Math.min(rows, settings.window) : 0;
  return 1.5e-8 * rows * units + 5e-11 * targets * pool * (units + 20);
}
