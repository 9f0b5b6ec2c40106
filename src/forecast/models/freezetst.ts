import { gram, transpose } from "../../math/matrix.ts";
import { spectralRadius } from "../../math/spectralRadius.ts";
import { activate, add, linear, normalise, scale } from "../../nn/arithmetic.ts";
import { concatenate, slice } from "../../nn/arrange.ts";
import { dense, type Layer } from "../../nn/layers.ts";
import type { Block, Network } from "../../nn/network.ts";
import { type Tensor, valuesOf } from "../../nn/tensor.ts";
import { DEFAULT_RESERVOIR, recurrentWeights } from "../../reservoir/topologies.ts";
import { networkForecaster } from "../networkForecaster.ts";
import type { NetworkModel } from "../networkModel.ts";
import { patchCount } from "../patches.ts";
import {
  encoderBlock,
  PATCH_SETTINGS,
  patchtstModel,
  type PatchSettings,
  patchTransformer,
} from "./patchtst.ts";

export const FREEZING_SCHEMES = {
  alternate: { label: "Every second block", freezes: (index: number) => index % 2 === 1 },
  first: { label: "The first block", freezes: (index: number) => index === 0 },
  "first-last": {
    label: "The first and the last",
    freezes: (index: number, layers: number) => index === 0 || index === layers - 1,
  },
  all: { label: "All blocks", freezes: () => true },
  none: { label: "None", freezes: () => false },
};

export interface FreezeSettings extends PatchSettings {
  freeze: keyof typeof FREEZING_SCHEMES;
  rescale: boolean;
  echoState: boolean;
  /** Of the echo-state reservoir. */
  units: number;
}

// The paper's best setting.
const SPECTRAL_RADIUS = 0.9;
const LEAK_RATE = 0.99;

/** FreezeTST (Singh et al., 2025): PatchTST with some blocks left at their random start. */
export const freezetstModel: NetworkModel<FreezeSettings> = {
  name: "freezetst",
  label: "FreezeTST",
  settings: { ...PATCH_SETTINGS, freeze: "alternate", rescale: false, echoState: false, units: 64 },
  recipes: patchtstModel.recipes,
  secondsPerWindow(plan) {
    const { echoState, units, patchLength } = plan.settings;
    return (
      patchtstModel.secondsPerWindow(plan) +
      (echoState ? 2e-10 * patchCount(plan.lookback, patchLength) * units ** 2 : 0)
    );
  },
  build: (network, plan) =>
    patchTransformer(network, plan, () => partlyFrozenEncoder(network, plan.settings)),
};

export const freezetst = networkForecaster(freezetstModel);

function partlyFrozenEncoder(network: Network, settings: FreezeSettings): Layer[] {
  const encoder: Layer[] = [];
  for (let index = 0; index < settings.layers; index++) {
    const frozen = FREEZING_SCHEMES[settings.freeze].freezes(index, settings.layers);
    encoder.push(encoderBlock(network, settings, index, frozen));
    if (frozen && settings.rescale) rescale(network.blocks.at(-1)!);
    if (settings.echoState && index === Math.max(0, Math.floor(settings.layers / 2) - 1)) {
      encoder.push(echoState(network, settings));
    }
  }
  return encoder;
}

/** Brings each of a block's matrices to spectral norm 1. */
function rescale(block: Block): void {
  for (const weight of block.weights.filter(({ shape }) => shape[1] > 1)) {
    const [, rows, columns] = weight.shape;
    const matrix = { rows, columns, data: valuesOf(weight) };
    const norm = Math.sqrt(spectralRadius(gram(rows < columns ? transpose(matrix) : matrix)));
    matrix.data.set(matrix.data.map((value) => value / norm));
  }
}

/** Scans h ← (1 − λ) h + λ tanh(h W + z V) over the tokens z, and adds a learned readout of h to each. */
function echoState(network: Network, { width, units }: FreezeSettings): Layer {
  const reservoir = network.block("Echo state reservoir", { frozen: true });
  const drive = dense(reservoir, width, units, { bias: false });
  const { data } = recurrentWeights({
    ...DEFAULT_RESERVOIR,
    topology: "random",
    units,
    spectralRadius: SPECTRAL_RADIUS,
    seed: network.seed,
  });
  const recurrent = reservoir.weight([1, units, units], (_, index) => data[index]);
  const readout = dense(network.block("Echo state readout"), units, width, { gain: 0 });

  return (tokens) => {
    const [batch, count] = tokens.shape;
    const inputs = normalise(tokens);
    const states: Tensor[] = [];
    let state = network.input([batch, 1, units], () => {});
    for (let t = 0; t < count; t++) {
      const excited = activate(
        add(linear(state, recurrent), drive(slice(inputs, "tokens", t, t + 1))),
        "tanh",
      );
      states.push((state = add(scale(state, 1 - LEAK_RATE), scale(excited, LEAK_RATE))));
    }
    return add(tokens, readout(concatenate(states, "tokens")));
  };
}
