import { FORECASTERS, type ModelName } from "../../../forecast/forecasters.ts";
import { COMBINERS } from "../../../forecast/echoCombiner.ts";
import { ACTIVATION_CHOICES } from "../../../forecast/echoGroup.ts";
import { PATCHINGS } from "../../../forecast/models/entrope.ts";
import { FREEZING_SCHEMES } from "../../../forecast/models/freezetst.ts";
import { EFFORTS } from "../../../forecast/networkModel.ts";
import { POOLINGS } from "../../../patching/encoder.ts";
import { autoNumber, choice, list, number, seed, toggle } from "../../parameters.ts";
import { focusParameters } from "../focus.ts";

/** A parameter applies to the models that list it among their settings. */
function usedBy(setting: string): { model: ModelName[] } {
  const names = Object.keys(FORECASTERS) as ModelName[];
  return { model: names.filter((name) => setting in FORECASTERS[name].settings) };
}

const taskParameters = {
  model: choice(FORECASTERS, {
    label: "Model",
    help: "It is scored beside ridge and the last value.",
    default: "ridge",
    primary: true,
  }),
  lookback: autoNumber({
    label: "Look-back",
    help: "Rows read before each forecast.",
    min: 2,
    max: 2048,
    integer: true,
    log: true,
    primary: true,
    perData: true,
  }),
  horizon: autoNumber({
    label: "Horizon",
    help: "How many rows ahead it forecasts.",
    min: 1,
    max: 1024,
    integer: true,
    log: true,
    primary: true,
    perData: true,
  }),
  effort: choice(EFFORTS, {
    label: "Effort",
    help: "Thorough trains until validation stops improving.",
    default: "quick",
    primary: true,
    when: usedBy("effort"),
  }),
  series: focusParameters.series,
  channels: list({
    label: "Channels to forecast",
    help: "One model forecasts each from its own past. Automatic is all.",
    perData: true,
    group: "Signal",
  }),
  channel: {
    ...focusParameters.channel,
    label: "Channel shown",
    help: "The one that is drawn. Scores cover them all.",
  },
  split: choice(
    { fractions: "By fractions", ett: "ETT benchmark" },
    {
      label: "Split",
      help: "The parts follow in time. ETT takes 12, 4 and 4 months.",
      default: "fractions",
      perData: true,
      group: "Split",
    },
  ),
  trainFraction: number({
    label: "Training share",
    help: "The first rows, to learn from.",
    default: 0.7,
    min: 0.1,
    max: 0.9,
    when: { split: ["fractions"] },
    group: "Split",
  }),
  validationFraction: number({
    label: "Validation share",
    help: "The next rows, to choose the best fit. The rest are the test.",
    default: 0.1,
    min: 0.02,
    max: 0.4,
    when: { split: ["fractions"] },
    group: "Split",
  }),
  origin: autoNumber({
    label: "Origin",
    help: "The first row of the forecast that is drawn.",
    min: 0,
    max: 2 ** 31 - 1,
    integer: true,
    perData: true,
    hidden: true,
  }),
};

const modelParameters = {
  period: autoNumber({
    label: "Period",
    help: "The rows in one season. Automatic finds it in the training rows.",
    min: 1,
    max: 10_000,
    integer: true,
    log: true,
    perData: true,
    when: usedBy("period"),
    group: "Model",
  }),
  penalty: autoNumber({
    label: "Ridge penalty",
    help: "Keeps the weights small. Automatic is chosen on validation.",
    min: 1e-6,
    max: 1e6,
    log: true,
    when: usedBy("penalty"),
    group: "Model",
  }),
  units: autoNumber({
    label: "Reservoir units",
    help: "In all. The echo state network shares them among short and long memories; FreezeTST gives them to its echo state layer.",
    min: 16,
    max: 1024,
    integer: true,
    log: true,
    when: usedBy("units"),
    group: "Model",
  }),
  width: autoNumber({
    label: "Width",
    help: "The features that stand for each token.",
    min: 4,
    max: 128,
    integer: true,
    log: true,
    when: usedBy("width"),
    group: "Model",
  }),
  heads: autoNumber({
    label: "Attention heads",
    help: "They share the width between them.",
    min: 1,
    max: 8,
    integer: true,
    when: usedBy("heads"),
    group: "Model",
  }),
  layers: autoNumber({
    label: "Layers",
    help: "How many blocks are stacked.",
    min: 1,
    max: 8,
    integer: true,
    when: usedBy("layers"),
    group: "Model",
  }),
  patchLength: autoNumber({
    label: "Patch length",
    help: "The rows in each patch, where their length is fixed.",
    min: 2,
    max: 64,
    integer: true,
    log: true,
    when: usedBy("patchLength"),
    group: "Model",
  }),
};

const freezeParameters = {
  freeze: choice(FREEZING_SCHEMES, {
    label: "Frozen blocks",
    help: "They keep their random weights, and still pass gradients on.",
    default: "alternate",
    when: usedBy("freeze"),
    group: "FreezeTST",
  }),
  rescale: toggle({
    label: "Spectral rescaling",
    help: "Scales each matrix of a frozen block to spectral norm 1.",
    default: false,
    when: usedBy("rescale"),
    group: "FreezeTST",
  }),
  echoState: toggle({
    label: "Echo state layer",
    help: "A fixed reservoir along the patches, with a learned readout.",
    default: false,
    when: usedBy("echoState"),
    group: "FreezeTST",
  }),
};

const entropeParameters = {
  patching: choice(PATCHINGS, {
    label: "Cut patches",
    help: "Where the next value is hard to predict, or evenly.",
    default: "entropy",
    when: usedBy("patching"),
    group: "EntroPE",
  }),
  pooling: choice(POOLINGS, {
    label: "Encode patches by",
    help: "How the points of a patch become one vector.",
    default: "attention",
    when: usedBy("pooling"),
    group: "EntroPE",
  }),
  fusion: toggle({
    label: "Fusion decoder",
    help: "Points attend to all patches, and not just take their own.",
    default: true,
    when: usedBy("fusion"),
    group: "EntroPE",
  }),
};

const echoParameters = {
  groupSize: autoNumber({
    label: "Group size",
    help: "How many X-ESNs read the whole history.",
    min: 1,
    max: 16,
    integer: true,
    when: usedBy("groupSize"),
    group: "Echo Flow",
  }),
  activations: choice(ACTIVATION_CHOICES, {
    label: "Activations",
    help: "The two functions in each X-ESN's update.",
    default: "random",
    when: usedBy("activations"),
    group: "Echo Flow",
  }),
  combiner: choice(COMBINERS, {
    label: "Combine streams by",
    help: "How the reservoirs' readouts meet the window or the forecast.",
    default: "attention",
    when: usedBy("combiner"),
    group: "Echo Flow",
  }),
  echoDropout: autoNumber({
    label: "Echo dropout",
    help: "Dropout on the states. Raise it for noisy signals.",
    min: 0,
    max: 0.9,
    when: usedBy("echoDropout"),
    group: "Echo Flow",
  }),
};

const trainingParameters = {
  steps: autoNumber({
    label: "Training steps",
    help: "The most batches to learn from.",
    min: 10,
    max: 100_000,
    integer: true,
    log: true,
    when: usedBy("steps"),
    group: "Training",
  }),
  learningRate: autoNumber({
    label: "Learning rate",
    help: "Its peak: it rises, then falls to nearly zero by the last step.",
    min: 1e-5,
    max: 10,
    log: true,
    when: usedBy("learningRate"),
    group: "Training",
  }),
  dropout: autoNumber({
    label: "Dropout",
    help: "The share of features that are zeroed at each training step.",
    min: 0,
    max: 0.8,
    when: usedBy("dropout"),
    group: "Training",
  }),
};

export const parameters = {
  ...taskParameters,
  ...modelParameters,
  ...freezeParameters,
  ...entropeParameters,
  ...echoParameters,
  ...trainingParameters,
  seed,
};
