import { autoNumber, choice, list, number, seed, text } from "../../parameters.ts";
import { focusParameters } from "../focus.ts";

export const DETECTORS = { entrope: "EntroPE reconstruction", reservoir: "Reservoir prediction" };

export type DetectorName = keyof typeof DETECTORS;

const network = { when: { detector: ["entrope"] }, group: "Network" };

export const parameters = {
  detector: choice(DETECTORS, {
    label: "Detector",
    help: "EntroPE fills in hidden stretches. The reservoir predicts ahead.",
    default: "entrope",
    primary: true,
  }),
  threshold: autoNumber({
    label: "Threshold",
    help: "Flags rows whose error is this many times the usual.",
    min: 0.5,
    max: 1000,
    log: true,
    primary: true,
    perData: true,
  }),
  trainFraction: autoNumber({
    label: "Normal share",
    help: "The first rows, taken as normal and learnt from.",
    min: 0.01,
    max: 0.95,
    primary: true,
    perData: true,
  }),
  smoothing: number({
    label: "Smoothing",
    help: "Rows averaged: about the length of an anomaly.",
    default: 16,
    min: 1,
    max: 256,
    integer: true,
    log: true,
    primary: true,
  }),
  labels: text({
    label: "Labels",
    help: "The column that marks anomalies. It only judges the scores.",
    perData: true,
    group: "Signal",
  }),
  series: focusParameters.series,
  channels: list({
    label: "Channels to watch",
    help: "Each is judged alone. Automatic is all of them.",
    perData: true,
    group: "Signal",
  }),
  channel: {
    ...focusParameters.channel,
    label: "Channel shown",
    help: "The one that is drawn. Scores cover all that are watched.",
  },
  window: autoNumber({
    label: "Window",
    help: "Rows read at a time. Each hidden stretch is a twelfth of it.",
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
