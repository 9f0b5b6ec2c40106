import { SYSTEMS } from "../../../reservoir/freeRun.ts";
import { STIMULI } from "../../../reservoir/stimulus.ts";
import { choice, number, text } from "../../parameters.ts";
import { focusParameters } from "../focus.ts";

export const PANELS = {
  activity: "Activity",
  stability: "Stability",
  memory: "Memory",
  compare: "Side by side",
  "free-run": "Free run",
};

const driven = { panel: ["activity", "stability", "memory", "compare"] };
const onData = { ...driven, stimulus: ["data"] };

/** What the laboratory does with the reservoir. None of these reaches a later cell. */
export const experimentParameters = {
  panel: choice(PANELS, {
    label: "Experiment",
    help: "Which measurements to make. Only these are computed.",
    default: "activity",
    hidden: true,
  }),
  compared: text({
    label: "Setting to compare",
    help: "Shown at low, middle and high, with all else the same.",
    primary: true,
    when: { panel: ["compare"] },
  }),
  system: choice(SYSTEMS, {
    label: "System",
    help: "The chaotic system that the readout learns and then continues.",
    default: "mackey-glass",
    primary: true,
    when: { panel: ["free-run"] },
  }),
  readoutRidge: number({
    label: "Readout ridge",
    help: "The penalty on the free-running readout. Too little, and small errors blow up.",
    default: 1e-3,
    min: 1e-9,
    max: 10,
    log: true,
    primary: true,
    when: { panel: ["free-run"] },
  }),
  stimulus: choice(STIMULI, {
    label: "Input",
    help: "What the plots in this cell are driven by. Later cells always read the data.",
    default: "data",
    group: "Signal",
    when: driven,
  }),
  series: { ...focusParameters.series, when: onData },
  channel: { ...focusParameters.channel, when: onData },
  firstStep: number({
    label: "First step",
    help: "Where the excerpt starts, counting from 0.",
    default: 0,
    min: 0,
    max: 2 ** 31 - 1,
    integer: true,
    perData: true,
    group: "Signal",
    when: onData,
  }),
  shownSteps: number({
    label: "Steps shown",
    help: "The length of the excerpt.",
    default: 240,
    min: 20,
    max: 2000,
    integer: true,
    log: true,
    group: "Signal",
    when: driven,
  }),
};
