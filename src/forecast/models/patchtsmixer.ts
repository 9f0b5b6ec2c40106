import { add, dropout, multiply, softmax } from "../../nn/arithmetic.ts";
import { transpose } from "../../nn/arrange.ts";
import { dense, feedForward, type Layer, layerNorm } from "../../nn/layers.ts";
import type { Block } from "../../nn/network.ts";
import { flatten } from "../../nn/tensor.ts";
import { networkForecaster } from "../networkForecaster.ts";
import { patchCount, patches } from "../patches.ts";

interface MixerSettings {
  width: number;
  layers: number;
  patchLength: number;
  dropout: number;
}

/** PatchTSMixer (Ekambaram et al., 2023): gated MLPs mix along the patches, then along the features. */
export const patchtsmixer = networkForecaster<MixerSettings>({
  name: "patchtsmixer",
  label: "PatchTSMixer",
  settings: { width: 16, layers: 2, patchLength: 16, dropout: 0.2 },
  recipes: {
    quick: { steps: 800, batch: 64, learningRate: 1e-3 },
    thorough: { steps: 2500, batch: 64, learningRate: 3e-4 },
  },
  secondsPerWindow({ lookback, horizon, settings: { width, layers, patchLength } }) {
    const count = patchCount(lookback, patchLength);
    return 3e-10 * count * width * (horizon + 6 * layers * (count + width));
  },
  build(network, { lookback, horizon, settings: { width, layers, patchLength, dropout: rate } }) {
    const count = patchCount(lookback, patchLength);
    const embed = dense(network.block("Patch embedding"), patchLength, width);
    const mixers = Array.from({ length: layers }, (_, index) =>
      mixerLayer(network.block(`Mixer ${index + 1}`), count, width, rate),
    );
    const head = dense(network.block("Head"), count * width, horizon, { gain: 0 });
    return (windows) => {
      const mixed = mixers.reduce((tokens, mix) => mix(tokens), embed(patches(windows, patchLength)));
      return head(dropout(flatten(mixed), rate));
    };
  },
});

function mixerLayer(block: Block, count: number, width: number, rate: number): Layer {
  const [beforePatches, alongPatches] = [layerNorm(block, width), gatedMlp(block, count, rate)];
  const [beforeFeatures, alongFeatures] = [layerNorm(block, width), gatedMlp(block, width, rate)];
  return (x) => {
    const mixed = add(x, transpose(alongPatches(transpose(beforePatches(x)))));
    return add(mixed, alongFeatures(beforeFeatures(mixed)));
  };
}

/** z · softmax(W z + b), where z = MLP(x). */
function gatedMlp(block: Block, width: number, rate: number): Layer {
  const mlp = feedForward(block, { width, hidden: 2 * width });
  const gate = dense(block, width, width);
  return (x) => {
    const z = dropout(mlp(x), rate);
    return multiply(z, softmax(gate(z)));
  };
}
