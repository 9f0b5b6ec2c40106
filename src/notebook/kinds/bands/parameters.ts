import { type BandSettings, DEFAULT_BANDS } from "../../../conformal/method.ts";
import { METHOD_NAMES, METHODS } from "../../../conformal/methods.ts";
import { SIMILARITIES } from "../../../conformal/similarity.ts";
import { TUNABLE } from "../../../conformal/tune.ts";
import { autoNumber, choice, list, number, seed, text, toggle } from "../../parameters.ts";
import { focusParameters } from "../focus.ts";

/** A setting applies with the methods that read it, and gives way to tuning where that searches it. */
function setting<Name extends keyof BandSettings>(
  name: Name,
  group: string,
): { default: BandSettings[Name]; group: string; when: Record<string, (string | boolean)[]> } {
  const method = METHOD_NAMES.filter((one) => METHODS[one].reads.includes(name));
  const searched = TUNABLE.some((one) => one === name);
  return { default: DEFAULT_BANDS[name], group, when: searched ? { method, tune: [false] } : { method } };
}

export const parameters = {
  method: choice(METHODS, {
    label: "Method",
    help: "How past errors are turned into a band.",
    default: "adaptive",
    primary: true,
  }),
  alpha: number({
    label: "Miss rate α",
    help: "The share allowed outside: 0.1 gives 90% bands.",
    default: 0.1,
    min: 0.001,
    max: 0.9,
    log: true,
    primary: true,
  }),
  horizon: number({
    label: "Horizon",
    help: "How many steps ahead each band is made.",
    default: 1,
    min: 1,
    max: 1000,
    integer: true,
    log: true,
    primary: true,
  }),
  ...focusParameters,
  prediction: text({
    label: "Prediction column",
    help: "Your own forecast. Its first two thirds calibrate.",
    perData: true,
    group: "Signal",
  }),
  lookback: autoNumber({
    label: "Look-back",
    help: "The lags of the ridge that is used with no forecast cell.",
    min: 2,
    max: 1000,
    integer: true,
    log: true,
    group: "Signal",
    when: { prediction: [""] },
  }),
  levels: list({
    label: "Fan",
    help: "Further levels of coverage to draw, such as 0.5 and 0.99.",
    flag: "level",
    group: "Show",
  }),
  compare: toggle({
    label: "Compare all methods",
    help: "Runs the other methods too, for the table and the calibration curves.",
    default: true,
    group: "Show",
  }),
  temperature: autoNumber({
    label: "Temperature",
    help: "Low trusts only the most similar moments; high trusts all alike.",
    min: 0.005,
    max: 10,
    log: true,
    group: "Weights",
    when: setting("temperature", "Weights").when,
    primary: true,
  }),
  similarity: choice(SIMILARITIES, {
    label: "Similarity",
    help: "How two reservoir states are compared.",
    ...setting("similarity", "Weights"),
  }),
  window: number({
    label: "Window",
    help: "How many of the latest residuals are weighed.",
    min: 10,
    max: 50_000,
    integer: true,
    log: true,
    ...setting("window", "Weights"),
  }),
  decay: choice(
    { ramp: "Ramp", exponential: "Exponential", none: "None" },
    { label: "Decay", help: "How weight falls with age across the window.", ...setting("decay", "Weights") },
  ),
  decayRate: number({
    label: "Decay rate ρ",
    help: "For NexCP and exponential decay: weights fall as ρ to the age.",
    min: 0.9,
    max: 1,
    ...setting("decayRate", "Weights"),
  }),
  tails: choice(
    { equal: "Equal", narrowest: "Narrowest" },
    {
      label: "Tails",
      help: "Narrowest is the paper's, and covers a point or two less.",
      ...setting("tails", "Weights"),
    },
  ),
  scores: choice(
    { absolute: "Absolute", signed: "Signed" },
    {
      label: "Residuals",
      help: "Absolute gives a symmetric band; signed calibrates each side apart.",
      ...setting("scores", "Weights"),
    },
  ),
  adaptationRate: number({
    label: "Adaptation rate",
    help: "How far each hit or miss moves the level asked for.",
    min: 0,
    max: 0.1,
    ...setting("adaptationRate", "Weights"),
  }),
  covariates: list({
    label: "Other inputs",
    help: "Other channels for ResCQR's reservoir to read.",
    flag: "covariate",
    perData: true,
    group: "Reservoir",
    when: { method: ["rescqr"] },
  }),
  penalty: number({
    label: "Readout penalty",
    help: "The ridge penalty of the quantile readout.",
    min: 0.01,
    max: 10_000,
    log: true,
    ...setting("penalty", "Reservoir"),
  }),
  units: number({
    label: "Units",
    help: "The size of the reservoir that reads the residuals.",
    min: 4,
    max: 1024,
    integer: true,
    log: true,
    ...setting("units", "Reservoir"),
  }),
  spectralRadius: number({
    label: "Spectral radius",
    help: "Higher remembers the residuals for longer.",
    min: 0,
    max: 1.5,
    ...setting("spectralRadius", "Reservoir"),
  }),
  leakRate: number({
    label: "Leak rate",
    help: "How much of the state each step replaces.",
    min: 0.01,
    max: 1,
    ...setting("leakRate", "Reservoir"),
  }),
  inputWeight: number({
    label: "Input weight",
    help: "How hard the standardised residuals drive the units.",
    min: 0.01,
    max: 3,
    log: true,
    ...setting("inputWeight", "Reservoir"),
  }),
  seed,
  tune: toggle({
    label: "Tune",
    help: "Chooses the settings by Winkler score on the last tenth of the calibration part.",
    default: false,
    hidden: true,
  }),
  point: autoNumber({
    label: "Row to explain",
    help: "A test row. Automatic is the one after the largest errors.",
    min: 0,
    max: 2 ** 31 - 1,
    integer: true,
    perData: true,
    hidden: true,
  }),
};
