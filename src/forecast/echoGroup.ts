import { randomStream } from "../math/random.ts";
import { activate, add, dropout, linear, scale } from "../nn/arithmetic.ts";
import { concatenate } from "../nn/arrange.ts";
import { dense, type Layer, multiHeadAttention } from "../nn/layers.ts";
import type { Block, Network } from "../nn/network.ts";
import { flatten, reshape, type Tensor } from "../nn/tensor.ts";
import type { Activation } from "../reservoir/activations.ts";
import { buildReservoir, type Reservoir } from "../reservoir/topologies.ts";
import type { Batch } from "./batches.ts";

export const ACTIVATION_CHOICES = {
  random: "A random pair each",
  tanh: "tanh",
  sigmoid: "Sigmoid",
  relu: "ReLU",
  classic: "tanh and none, as in a plain ESN",
};

export const COMBINERS = {
  attention: "Cross-attention",
  concatenation: "Concatenation",
  average: "Average",
};

export interface EchoSettings {
  groupSize: number;
  activations: keyof typeof ACTIVATION_CHOICES;
  combiner: keyof typeof COMBINERS;
}

const DRAWN_ACTIVATIONS: Activation[] = ["tanh", "sigmoid", "relu", "leaky-relu"];
/** The largest gate of each member in turn, so that even a small group has short and long memories. */
const GATES = [0.1, 1, 0.03, 0.3, 0.01];
/** The features of a readout, and of an embedded value. */
const WIDTH = 8;
const HEADS = 2;
const STATE_DROPOUT = 0.1;

/** The paper's table 6: each member is larger, denser and of smaller radius than the last. */
export function echoGroup({ groupSize, activations, seed }: EchoSettings & { seed: number }): Reservoir[] {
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

/** Equations 6 and 7: each X-ESN's state through a layer of its own, as batch × groupSize × WIDTH. */
export function groupReadouts(network: Network, { groupSize }: EchoSettings): (batch: Batch) => Tensor {
  const block = network.block("MLP readouts");
  const readouts = Array.from({ length: groupSize }, (_, member) =>
    dense(block, unitsOfMember(member), WIDTH),
  );
  return ({ size, states }) => {
    let offset = 0;
    const tokens = readouts.map((readout, member) => {
      const units = unitsOfMember(member);
      const own = network.input([size, 1, units], (into) =>
        states.forEach((row, item) => into.set(row.subarray(offset, offset + units), item * units)),
      );
      offset += units;
      return activate(readout(dropout(own, STATE_DROPOUT)), "relu");
    });
    return concatenate(tokens, "tokens");
  };
}

/**
 * Equations 3, 8 and 4: embeds each of `length` values, joins it to the readouts, decodes it, and adds that to
 * the value. The join's last map starts at zero, so at first the values pass through unchanged.
 */
export function combiner(
  network: Network,
  name: string,
  length: number,
  settings: EchoSettings,
): (values: Tensor, readouts: Tensor) => Tensor {
  const embed = scalarEmbedding(network.block("Scalar embedding"), length);
  const join = JOINS[settings.combiner](network, network.block(name), settings.groupSize);
  const decode = dense(network.block("Decoder"), WIDTH, 1, { bias: false });
  return (values, readouts) => {
    const tokens = embed(reshape(values, [values.shape[0], length, 1]));
    return add(values, flatten(decode(join(tokens, readouts))));
  };
}

/** value × a vector + a bias. Each position has its own bias, which starts as slow waves along the positions. */
function scalarEmbedding(block: Block, length: number): Layer {
  const spread = dense(block, 1, WIDTH, { bias: false });
  const biases = block.weight([1, length, WIDTH], (_, at) =>
    Math.cos((Math.PI * ((at % WIDTH) + 1) * (Math.floor(at / WIDTH) + 0.5)) / length),
  );
  return (values) => add(spread(values), biases);
}

type Join = (
  network: Network,
  block: Block,
  groupSize: number,
) => (tokens: Tensor, readouts: Tensor) => Tensor;

const JOINS: Record<EchoSettings["combiner"], Join> = {
  attention: (_, block) => multiHeadAttention(block, { width: WIDTH, heads: HEADS, zero: true }),
  concatenation(_, block, groupSize) {
    // A layer over a token and all the readouts side by side is the sum of a layer over each.
    const fromToken = dense(block, WIDTH, WIDTH);
    const fromReadouts = dense(block, groupSize * WIDTH, WIDTH, { bias: false });
    const output = dense(block, WIDTH, WIDTH, { zero: true });
    return (tokens, readouts) =>
      output(activate(add(fromToken(tokens), fromReadouts(flatten(readouts))), "gelu"));
  },
  average(network, block, groupSize) {
    const output = dense(block, WIDTH, WIDTH, { zero: true });
    const shares = new Float32Array(groupSize * WIDTH * WIDTH).map((_, at) =>
      Math.floor(at / WIDTH) % WIDTH === at % WIDTH ? 1 / groupSize : 0,
    );
    return (tokens, readouts) => {
      const mean = linear(flatten(readouts), network.input([1, groupSize * WIDTH, WIDTH], shares));
      return output(scale(add(tokens, mean), 0.5));
    };
  },
};
