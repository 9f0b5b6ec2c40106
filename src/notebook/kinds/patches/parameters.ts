import { DEFAULT_BOUNDARIES, RULES } from "../../../patching/boundaries.ts";
import { DEFAULT_ENTROPY_STEPS } from "../../../patching/transformerTraining.ts";
import { autoNumber, choice, number, seed, text, toggle } from "../../parameters.ts";
import { focusParameters } from "../focus.ts";
import { MODEL_LABELS } from "./result.ts";

const ANY_ROW = { min: 0, max: 2 ** 31 - 1, integer: true, perData: true };
const A_LENGTH = { min: 2, max: 10_000, integer: true, log: true };

export const parameters = {
  entropyModel: choice(MODEL_LABELS, {
    label: "Entropy model",
    help: "The reservoir is instant; the paper's transformer trains first.",
    default: "reservoir",
    primary: true,
    when: { entropyColumn: [""] },
  }),
  quantile: number({
    label: "Quantile",
    help: "Sets the thresholds. Higher makes fewer cuts.",
    default: DEFAULT_BOUNDARIES.quantile,
    min: 0,
    max: 1,
    primary: true,
  }),
  rule: choice(RULES, {
    label: "Rule",
    help: "What the entropy must be for a cut.",
    default: DEFAULT_BOUNDARIES.rule,
    primary: true,
  }),
  maxLength: number({
    label: "Maximum length",
    help: "A patch this long is cut whatever the entropy.",
    default: DEFAULT_BOUNDARIES.maxLength,
    ...A_LENGTH,
    primary: true,
  }),
  riseQuantile: autoNumber({
    label: "Quantile for the rise",
    help: "Sets the rise's threshold apart. Automatic follows the quantile.",
    min: 0,
    max: 1,
    group: "Cutting",
    when: { rule: ["both", "rise"] },
  }),
  scope: choice(
    { series: "Whole series", lookback: "One look-back" },
    {
      label: "Scope",
      help: "A look-back is normalised, read and cut by itself, as EntroPE does.",
      default: "series",
      group: "Cutting",
    },
  ),
  lookback: number({
    label: "Look-back",
    help: "The length of the window.",
    default: 96,
    ...A_LENGTH,
    group: "Cutting",
    when: { scope: ["lookback"] },
  }),
  windowStart: autoNumber({
    label: "Window start",
    help: "The window's first row. Automatic is the last window.",
    ...ANY_ROW,
    group: "Cutting",
    when: { scope: ["lookback"] },
  }),
  ...focusParameters,
  entropyColumn: text({
    label: "Entropy column",
    help: "Your own model's uncertainty about each row, given those before.",
    perData: true,
    group: "Signal",
  }),
  compare: choice(
    { fixed: "Fixed patches", random: "Random cuts", model: "The other model", setting: "Another setting" },
    {
      label: "Compare with",
      help: "The cuts whose differences are marked.",
      default: "fixed",
      group: "Comparison",
    },
  ),
  otherQuantile: number({
    label: "Other quantile",
    help: "The quantile of the setting compared with.",
    default: 0.9,
    min: 0,
    max: 1,
    group: "Comparison",
    when: { compare: ["setting"] },
  }),
  otherRule: choice(RULES, {
    label: "Other rule",
    help: "The rule of the setting compared with.",
    default: DEFAULT_BOUNDARIES.rule,
    group: "Comparison",
    when: { compare: ["setting"] },
  }),
  otherMaxLength: autoNumber({
    label: "Other maximum length",
    help: "Automatic is the same as here.",
    ...A_LENGTH,
    group: "Comparison",
    when: { compare: ["setting"] },
  }),
  fixedLength: number({
    label: "Fixed length",
    help: "The length of the fixed patches.",
    default: 16,
    ...A_LENGTH,
    group: "Comparison",
  }),
  fixedStride: number({
    label: "Fixed stride",
    help: "The steps from one fixed patch to the next.",
    default: 8,
    ...A_LENGTH,
    min: 1,
    group: "Comparison",
  }),
  changePoints: text({
    label: "Change points",
    help: "The row labels whose changes the cuts are scored against.",
    perData: true,
    group: "Comparison",
  }),
  tolerance: number({
    label: "Tolerance",
    help: "How many steps from a change point a cut may lie and still count.",
    default: 3,
    min: 0,
    max: 100,
    integer: true,
    group: "Comparison",
  }),
  stability: toggle({
    label: "Measure stability",
    help: "Cuts again under noise and shifts, and counts how often each cut survives.",
    default: false,
    group: "Stability",
  }),
  noise: number({
    label: "Noise",
    help: "Its deviation, as a share of the series' own.",
    default: 0.02,
    min: 0.001,
    max: 1,
    log: true,
    group: "Stability",
    when: { stability: [true] },
  }),
  steps: number({
    label: "Training steps",
    help: "For the transformer.",
    default: DEFAULT_ENTROPY_STEPS,
    min: 10,
    max: 5000,
    integer: true,
    log: true,
    group: "Training",
  }),
  seed,
  point: autoNumber({
    label: "Row to explain",
    help: "The row that gets a verdict. Automatic is where entropy rises most.",
    ...ANY_ROW,
    hidden: true,
  }),
};
