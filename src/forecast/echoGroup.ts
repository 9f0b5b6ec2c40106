import { columnOf, fromRows, toRows } from "../math/matrix.ts";
import { randomStream } from "../math/random.ts";
import { deviation, mean } from "../math/statistics.ts";
import { activate, dropout } from "../nn/arithmetic.ts";
import { concatenate } from "../nn/arrange.ts";
import { dense } from "../nn/layers.ts";
import type { Network } from "../nn/network.ts";
import type { Tensor } from "../nn/tensor.ts";
import type { Activation } from "../reservoir/activations.ts";
import { buildReservoir, type Reservoir } from "../reservoir/topologies.ts";
import { stage } from "../work/stage.ts";
import type { Batch } from "./batches.ts";
import { stateReader } from "./stateReader.ts";
import { originsBetween, trackOf } from "./task.ts";

export const ACTIVATION_CHOICES = {
  random: "A random pair each",
  tanh: "tanh",
  sigmoid: "Sigmoid",
  relu: "ReLU",
  classic: "tanh and none, as in a plain ESN",
};

export interface GroupSettings {
  groupSize: number;
  activations: keyof typeof ACTIVATION_CHOICES;
}

/** For each unit of the group. */
export interface StateScaling {
  centres: Float32Array;
  factors: Float32Array;
}

const DRAWN_ACTIVATIONS: Activation[] = ["tanh", "sigmoid", "relu", "leaky-relu"];
/** The largest gate of each member in turn, so that even a small group has short and long memories. */
const GATES = [0.1, 1, 0.03, 0.3, 0.01];
/** The features of a readout, and of an embedded value. */
export const WIDTH = 8;
/** The first training rows of the first channels show how much each unit moves. */
const SCALING_ROWS = 4096;
const SCALING_CHANNELS = 4;
/** Added to each unit's deviation, so that one which hardly moved there is not magnified without end. */
const LEAST_DEVIATION = 0.02;

/** The paper's table 6: each member is larger, denser and of smaller radius than the last. */
export function echoGroup({ groupSize, activations, seed }: GroupSettings & { seed: number }): Reservoir[] {
  const random = randomStream(seed, "activations");
  // The outer functions are dealt in turn: a sigmoid there forgets at once, so not all may draw it.
  const dealt = random.permutation(DRAWN_ACTIVATIONS.length);
  return Array.from({ length: groupSize }, (_, member) => {
    const drawn = [random.integer(dealt.length), dealt[member % dealt.length]].map(
      (at) => DRAWN_ACTIVATIONS[at],
    );
    const [innerActivation, outerActivation]: Activation[] =
      activations === "random"
        ? drawn
        : activations === "classic"
          ? ["tanh", "identity"]
          : [activations, activations];
    const rank = member % 10;
    return buildReservoir(
      {
        topology: "xesn",
        units: unitsOfMember(member),
        spectralRadius: 0.9 - 0.05 * rank,
        density: 0.4 + 0.05 * rank,
        inputWeight: 1,
        bias: 1,
        leakRate: GATES[member % GATES.length],
        innerActivation,
        outerActivation,
        seed: seed + 1000 * member,
      },
      1,
    );
  });
}

function unitsOfMember(member: number): number {
  return 100 + 5 * (member % 10);
}

/** A slow unit moves little about a large offset, so a readout learns from it only once it is standardised. */
export const measureStates = stage(
  "forecast.measureStates",
  (args: GroupSettings & { seed: number; channels: Float64Array[]; trainEnd: number }): StateScaling => {
    const group = echoGroup(args);
    const rows = Math.min(args.trainEnd, SCALING_ROWS);
    // The first rows are left out: there the states are still leaving zero.
    const origins = originsBetween(Math.ceil(rows / 8), rows, rows > 512 ? 13 : 1);
    const states = fromRows(
      args.channels
        .slice(0, SCALING_CHANNELS)
        .flatMap((values) => toRows(stateReader(group, trackOf(values.subarray(0, rows)))(origins))),
    );
    const units = Array.from({ length: states.columns }, (_, unit) => columnOf(states, unit));
    return {
      centres: Float32Array.from(units, (values) => mean(values)),
      factors: Float32Array.from(units, (values) => 1 / (deviation(values) + LEAST_DEVIATION)),
    };
  },
);

/** Equations 6 and 7: each X-ESN's state through a layer of its own, as batch × groupSize × WIDTH. */
export function groupReadouts(
  network: Network,
  { groupSize, echoDropout }: GroupSettings & { echoDropout: number },
  { centres, factors }: StateScaling,
): (batch: Batch) => Tensor {
  const block = network.block("MLP readouts");
  const readouts = Array.from({ length: groupSize }, (_, member) =>
    dense(block, unitsOfMember(member), WIDTH),
  );
  return ({ size, states }) => {
    let end = 0;
    const tokens = readouts.map((readout, member) => {
      const start = end;
      end += unitsOfMember(member);
      const own = network.input([size, 1, end - start], (into) => {
        let at = 0;
        for (const row of states)
          for (let unit = start; unit < end; unit++) into[at++] = (row[unit] - centres[unit]) * factors[unit];
      });
      return activate(readout(dropout(own, echoDropout)), "relu");
    });
    return concatenate(tokens, "tokens");
  };
}
