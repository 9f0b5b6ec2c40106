import { autoNumber, choice, list, number, seed, text } from "../../parameters.ts";
import { focusParameters } from "../focus.ts";

export const DETECTORS = { entrope: "EntroPE reconstruction", reservoir: "Reservoir prediction" };

export type DetectorName = keyof typeof DETECTORS;

const network = { when: { detector: ["entrope"] }, group: "Network" };

export const parameters = {
  detector: choice(DETECTORS, {
    label: "Detector",
    help: "EntroPE learns to fill in hidden stretches. The reservoir predicts one row ahead, at once.",
    default: "entrope",
    primary: true,
  }),
  threshold: autoNumber({
    label: "Threshold",
    help: "Rows are flagged where the error is this many times the usual. Automatic is set on normal rows.",
    min: 0.5,
    max: 1000,
    log: true,
    primary: true,
    perData: true,
  }),
  trainFraction: autoNumber({
    label: "Normal share",
    help: "The first rows, which are taken as normal and learnt from. Automatic is the training file, or 0.3.",
    min: 0.01,
    max: 0.95,
    primary: true,
    perData: true,
  }),
  smoothing: number({
    label: "Smoothing",
    help: "The rows over which errors are averaged. About the length of the anomalies you expect.",
    default: 16,
    min: 1,
    max: 256,
    integer: true,
    log: true,
    primary: true,
  }),
  labels: text({
    label: "Labels",
    help: "The column that marks anomalies, used only to judge the scores. Automatic is a label with two classes.",
    perData: true,
    group: "Signal",
  }),
  series: focusParameters.series,
  channels: list({
    label: "Channels to watch",
    help: "Each is judged from its own values, and their errors are pooled. Automatic is all of them.",
    perData: true,
    group: "Signal",
  }),
  channel: {
    ...focusParameters.channel,
    label: "Channel shown",
    help: "The one that is drawn. Scores cover every channel that is watched.",
  },
  window: autoNumber({
    label: "Window",
    help: "The rows that the network reads at a time. Each stretch that it fills in is a twelfth of this.",
    min: 12,
    max: 512,
    integer: true,
    log: true,
    perData: true,
    ...network,
  }),
  steps: number({
    label: "Training steps",
    help: "The batches to learn from.",
    default: 400,
    min: 10,
    max: 20_000,
    integer: true,
    log: true,
    ...network,
  }),
  seed: { ...seed, ...network },
};
