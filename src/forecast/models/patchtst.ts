import { dropout } from "../../nn/arithmetic.ts";
import { dense, type Layer, positions, transformerBlock } from "../../nn/layers.ts";
import type { Network } from "../../nn/network.ts";
import { flatten } from "../../nn/tensor.ts";
import { networkForecaster } from "../networkForecaster.ts";
import type { NetworkModel } from "../networkModel.ts";
import { patchCount, patches } from "../patches.ts";
import type { Span } from "../task.ts";

export const PATCH_SETTINGS = { width: 16, heads: 4, layers: 3, patchLength: 16, dropout: 0.2 };

export type PatchSettings = typeof PATCH_SETTINGS;

type PatchPlan = Span & { settings: PatchSettings };

const RECIPES = {
  quick: { steps: 1200, batch: 32, learningRate: 1e-3 },
  thorough: { steps: 2000, batch: 64, learningRate: 5e-4, weightDecay: 0.1 },
};

/** The feed-forward layer is this many times the width: 128 for 16. */
const EXPANSION = 8;
/** At full size a random block drowns the patches it reads, and a frozen one goes on doing so. */
const BRANCH_GAIN = 0.2;

/** PatchTST (Nie et al., 2023): overlapping patches, a transformer, and a linear head on all its tokens. */
export const patchtstModel: NetworkModel<PatchSettings> = {
  name: "patchtst",
  label: "PatchTST",
  settings: PATCH_SETTINGS,
  recipes: RECIPES,
  secondsPerWindow: patchSeconds,
  build: (network, plan) => patchTransformer(network, plan),
};

export const patchtst = networkForecaster(patchtstModel);

/** batch × 1 × lookback → batch × 1 × horizon. `makeEncoder` makes the layers between embedding and head. */
export function patchTransformer(
  network: Network,
  { lookback, horizon, settings }: PatchPlan,
  makeEncoder = (): Layer[] =>
    Array.from({ length: settings.layers }, (_, i) => encoderBlock(network, settings, i)),
): Layer {
  const { width, patchLength } = settings;
  const count = patchCount(lookback, patchLength);
  const embedding = network.block("Patch embedding");
  const embed = dense(embedding, patchLength, width);
  const place = positions(embedding, count, width);
  const encoder = makeEncoder();
  // Starting at zero, the first forecast is the window's mean and not noise.
  const head = dense(network.block("Linear head"), count * width, horizon, { gain: 0 });
  return (windows) => {
    const tokens = dropout(place(embed(patches(windows, patchLength))), settings.dropout);
    return head(flatten(encoder.reduce((x, layer) => layer(x), tokens)));
  };
}

export function encoderBlock(
  network: Network,
  settings: PatchSettings,
  index: number,
  frozen = false,
): Layer {
  const block = network.block(`Encoder ${index + 1}`, { frozen });
  return transformerBlock(block, { ...settings, hidden: EXPANSION * settings.width, gain: BRANCH_GAIN });
}

function patchSeconds({ lookback, horizon, settings }: PatchPlan): number {
  const { width, heads, layers, patchLength } = settings;
  const tokens = patchCount(lookback, patchLength);
  const products = tokens * width * (layers * (4 + 2 * EXPANSION) * width + horizon);
  return 2.5e-10 * products + 6e-9 * layers * heads * tokens ** 2;
}
