import { activate, add, linear, scale } from "../nn/arithmetic.ts";
import { dense, type Layer, multiHeadAttention } from "../nn/layers.ts";
import type { Block, Network } from "../nn/network.ts";
import { flatten, reshape, type Tensor } from "../nn/tensor.ts";
import { WIDTH } from "./echoGroup.ts";

export const COMBINERS = {
  attention: "Cross-attention",
  concatenation: "Concatenation",
  average: "Average",
};

export interface CombinerSettings {
  combiner: keyof typeof COMBINERS;
  groupSize: number;
}

const HEADS = 2;

/**
 * Equations 3, 8 and 4: embeds each of `length` values, joins it to the readouts, decodes it, and adds that to
 * the value. The join's last map starts at zero, so at first the values pass through unchanged.
 */
export function combiner(
  network: Network,
  name: string,
  length: number,
  settings: CombinerSettings,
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

const JOINS: Record<CombinerSettings["combiner"], Join> = {
  attention: (_, block) => multiHeadAttention(block, { width: WIDTH, heads: HEADS, gain: 0 }),
  concatenation(_, block, groupSize) {
    // A layer over a token and all the readouts side by side is the sum of a layer over each.
    const fromToken = dense(block, WIDTH, WIDTH);
    const fromReadouts = dense(block, groupSize * WIDTH, WIDTH, { bias: false });
    const output = dense(block, WIDTH, WIDTH, { gain: 0 });
    return (tokens, readouts) =>
      output(activate(add(fromToken(tokens), fromReadouts(flatten(readouts))), "gelu"));
  },
  average(network, block, groupSize) {
    const output = dense(block, WIDTH, WIDTH, { gain: 0 });
    const shares = new Float32Array(groupSize * WIDTH * WIDTH).map((_, at) =>
      Math.floor(at / WIDTH) % WIDTH === at % WIDTH ? 1 / groupSize : 0,
    );
    return (tokens, readouts) => {
      const mean = linear(flatten(readouts), network.input([1, groupSize * WIDTH, WIDTH], shares));
      return output(scale(add(tokens, mean), 0.5));
    };
  },
};
