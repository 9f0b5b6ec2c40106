import { InputError } from "../work/errors.ts";
import { plan, stage } from "../work/stage.ts";
import { type BandSettings, type Errors, firstTarget } from "./method.ts";
import { type Calibration, METHODS, secondsFor, shortfall } from "./methods.ts";
import { offsetsFor } from "./offsets.ts";
import { scoresOf } from "./scores.ts";

const VALIDATION_SHARE = 0.1;

/** The values tried, within the ranges of the paper's search. */
const CANDIDATES = {
  temperature: [0.03, 0.05, 0.1, 0.2, 0.5, 1],
  window: [300, 1000, 3000, 10_000],
  penalty: [1, 10, 100, 1000],
  inputWeight: [0.1, 0.25, 0.5, 1],
  spectralRadius: [0.5, 0.75, 0.95, 1.2],
  leakRate: [0.5, 0.8, 1],
  decayRate: [0.95, 0.98, 0.99, 0.995, 0.999],
  scores: ["absolute", "signed"],
} satisfies { [Name in keyof BandSettings]?: BandSettings[Name][] };

export type Tunable = keyof typeof CANDIDATES;
export const TUNABLE = Object.keys(CANDIDATES) as Tunable[];

export interface Tuning {
  /** Every setting that was searched. */
  settings: Partial<BandSettings>;
  /** Winkler scores on the validation rows. */
  before: number;
  after: number;
}

type Request = Calibration & { alpha: number };

/** Searches one setting at a time, by Winkler score on the last tenth of the calibration part. */
export const tuneBands = plan(
  "bands.tune",
  async (request: Request, work): Promise<Tuning> => {
    let best = request;
    const before = await work.run(validationScore, best, () => {});
    if (Number.isNaN(before))
      throw new InputError("The calibration part is too short to tune on its last tenth. Turn tuning off.");
    let after = before;
    const names = searched(request);
    for (const [step, name] of names.entries()) {
      work.report({ fraction: step / names.length, label: "Tuning" });
      const trials = CANDIDATES[name].map((value) => ({
        ...best,
        settings: { ...best.settings, [name]: value },
      }));
      const scores = await Promise.all(trials.map((trial) => work.run(validationScore, trial, () => {})));
      scores.forEach((score, i) => score < after && ([after, best] = [score, trials[i]]));
    }
    return {
      settings: Object.fromEntries(names.map((name) => [name, best.settings[name]])),
      before,
      after,
    };
  },
  {
    seconds: (request) =>
      searched(request).flatMap((name): unknown[] => CANDIDATES[name]).length *
      secondsFor(
        { ...request, errors: validationOf(request.errors) },
        VALIDATION_SHARE * request.errors.calibration,
      ),
  },
);

/** The Winkler score on the last tenth of the calibration part. Missing where that part is too short. */
export const validationScore = stage("bands.validate", async (request: Request, job): Promise<number> => {
  const errors = validationOf(request.errors);
  const shortened = { ...request, errors };
  const targets = { from: firstTarget(errors), to: errors.residuals.length, alphas: [request.alpha] };
  if (targets.from >= targets.to || shortfall(shortened, request.alpha)) return NaN;
  const { bands } = await offsetsFor(shortened, targets, job);
  return scoresOf(errors.residuals.subarray(targets.from), bands[0]).winkler;
});

function searched({ method, settings }: Calibration): Tunable[] {
  const { reads } = METHODS[method];
  const ignoresRate = reads.includes("decay") && settings.decay !== "exponential";
  return TUNABLE.filter((name) => reads.includes(name) && !(name === "decayRate" && ignoresRate));
}

/** The test part is cut away, so nothing in it can reach the choice. */
function validationOf({ residuals, calibration, horizon, covariates }: Errors): Errors {
  return {
    residuals: residuals.slice(0, calibration),
    calibration: Math.floor((1 - VALIDATION_SHARE) * calibration),
    horizon,
    covariates: covariates?.map((covariate) => covariate.slice(0, calibration)),
  };
}
