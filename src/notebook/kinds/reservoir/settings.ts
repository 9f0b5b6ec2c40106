import { ACTIVATIONS } from "../../../reservoir/activations.ts";
import { DEFAULT_RESERVOIR, type ReservoirSettings, TOPOLOGIES } from "../../../reservoir/topologies.ts";
import { choice, number, seed } from "../../parameters.ts";

const cyclic = { topology: ["cycle", "jumps"] };
const withJumps = { topology: ["jumps"] };
const drawn = { topology: ["random", "xesn"] };
const gated = { topology: ["xesn"] };

/** The parameters that define the reservoir itself: one for each of `ReservoirSettings`. */
export const settingParameters = {
  topology: choice(TOPOLOGIES, {
    label: "Topology",
    help: "How the units are wired to one another.",
    default: DEFAULT_RESERVOIR.topology,
    primary: true,
  }),
  cycleWeight: number({
    label: "Cycle weight",
    help: "What a unit passes to the next. Near 1, echoes last.",
    default: DEFAULT_RESERVOIR.cycleWeight,
    min: 0,
    max: 2,
    primary: true,
    when: cyclic,
  }),
  spectralRadius: number({
    label: "Spectral radius",
    help: "The size of the largest eigenvalue. Above 1, echoes can grow.",
    default: DEFAULT_RESERVOIR.spectralRadius,
    min: 0,
    max: 3,
    primary: true,
    when: drawn,
  }),
  inputWeight: number({
    label: "Input weight",
    help: "Small keeps the units nearly linear; large saturates them.",
    default: DEFAULT_RESERVOIR.inputWeight,
    min: 0.001,
    max: 10,
    log: true,
    primary: true,
  }),
  leakRate: number({
    label: "Leak rate",
    help: "The share of its state that a unit renews each step.",
    default: DEFAULT_RESERVOIR.leakRate,
    min: 0.01,
    max: 1,
    log: true,
    primary: true,
  }),
  units: number({
    label: "Units",
    help: "The size of the reservoir, and the most values it can remember.",
    default: DEFAULT_RESERVOIR.units,
    min: 2,
    max: 1000,
    integer: true,
    log: true,
    group: "Wiring",
  }),
  jump: number({
    label: "Jump size",
    help: "How many units each shortcut across the cycle spans.",
    default: DEFAULT_RESERVOIR.jump,
    min: 2,
    max: 500,
    integer: true,
    log: true,
    group: "Wiring",
    when: withJumps,
  }),
  jumpWeight: number({
    label: "Jump weight",
    help: "The weight of each shortcut, in both directions.",
    default: DEFAULT_RESERVOIR.jumpWeight,
    min: 0,
    max: 2,
    group: "Wiring",
    when: withJumps,
  }),
  density: number({
    label: "Density",
    help: "The share of all possible connections that exist.",
    default: DEFAULT_RESERVOIR.density,
    min: 0.005,
    max: 1,
    log: true,
    group: "Wiring",
    when: drawn,
  }),
  bias: number({
    label: "Bias",
    help: "Each unit gets a constant input, drawn within plus or minus this.",
    default: DEFAULT_RESERVOIR.bias,
    min: 0,
    max: 2,
    group: "Wiring",
  }),
  seed,
  gateSpread: number({
    label: "Gate spread",
    help: "How far below the leak rate a unit's own gate may lie.",
    default: DEFAULT_RESERVOIR.gateSpread,
    min: 0,
    max: 1,
    group: "X-ESN",
    when: gated,
  }),
  innerActivation: choice(ACTIVATIONS, {
    label: "Inner activation",
    help: "Applied to a unit's normalised input, before its gate.",
    default: DEFAULT_RESERVOIR.innerActivation,
    group: "X-ESN",
    when: gated,
  }),
  outerActivation: choice(ACTIVATIONS, {
    label: "Outer activation",
    help: "Applied to the new state, after the gate.",
    default: DEFAULT_RESERVOIR.outerActivation,
    group: "X-ESN",
    when: gated,
  }),
};

/** Without the laboratory's own parameters, so that those never recompute a later cell. */
export function settingsOf(values: ReservoirSettings): ReservoirSettings {
  const names = Object.keys(settingParameters) as (keyof ReservoirSettings)[];
  return { ...DEFAULT_RESERVOIR, ...Object.fromEntries(names.map((name) => [name, values[name]])) };
}
