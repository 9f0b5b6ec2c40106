import { multiply } from "../nn/arithmetic.ts";
import { type BlockSummary, Network } from "../nn/network.ts";
import type { Tensor } from "../nn/tensor.ts";
import type { Reservoir } from "../reservoir/topologies.ts";
import { counted } from "../work/words.ts";
import type { Batch } from "./batches.ts";
import type { Fit, FitContext } from "./forecaster.ts";
import { type StateReader, stateReader, unitsOf } from "./stateReader.ts";
import type { Span, Task, Track } from "./task.ts";

export const EFFORTS = { quick: "Quick", thorough: "Thorough" };

export type Effort = keyof typeof EFFORTS;

export interface Recipe {
  /** Quick takes them all. Thorough stops sooner if validation stops improving. */
  steps: number;
  batch: number;
  learningRate: number;
  weightDecay?: number;
}

export interface TrainingSettings {
  effort: Effort;
  /** Null takes the recipe's. */
  steps: number | null;
  learningRate: number | null;
  seed: number;
}

/** All that is needed to build a network again. */
export interface Blueprint<Settings, Prepared = undefined> extends Span {
  settings: Settings & TrainingSettings;
  prepared: Prepared;
}

/** From normalised windows, batch × 1 × lookback, to forecasts on that scale, batch × 1 × horizon. */
export type Forward = (windows: Tensor, batch: Batch) => Tensor;

export interface NetworkModel<Settings, Prepared = undefined> {
  name: string;
  label: string;
  settings: Settings;
  usualLookback?: number;
  recipes: Record<Effort, Recipe>;
  /** The rough cost of training on one window. */
  secondsPerWindow(blueprint: Blueprint<Settings, Prepared>): number;
  /** Work to be done before training. Its result is plain data. */
  prepare?(task: Task, settings: Settings & TrainingSettings, context: FitContext): Promise<Prepared>;
  /** What `prepare` made, for the diagram. */
  preparedBlocks?(prepared: Prepared): BlockSummary[];
  /** Reservoirs that read each channel from its start. Their states come with each batch. */
  reservoirs?(settings: Settings & TrainingSettings): Reservoir[];
  build(network: Network, blueprint: Blueprint<Settings, Prepared>): Forward;
}

export interface NetworkFit<Settings, Prepared> extends Fit, Blueprint<Settings, Prepared> {
  weights: Float32Array;
}

export interface Assembly {
  network: Network;
  blocks: BlockSummary[];
  units: number;
  readerFor(track: Track): StateReader | undefined;
  /** On the standardised scale, less each window's mean. Call it within a pass. */
  forecast(batch: Batch): Tensor;
}

export function assemble<Settings, Prepared>(
  model: NetworkModel<Settings, Prepared>,
  blueprint: Blueprint<Settings, Prepared>,
  weights?: Float32Array,
): Assembly {
  const network = new Network(blueprint.settings.seed);
  const forward = model.build(network, blueprint);
  if (weights) network.load(weights);
  const reservoirs = model.reservoirs?.(blueprint.settings);
  return {
    network,
    blocks: [
      ...(model.preparedBlocks?.(blueprint.prepared) ?? []),
      ...(reservoirs ? [reservoirBlock(reservoirs)] : []),
      ...network.summary(),
    ],
    units: unitsOf(reservoirs ?? []),
    readerFor: (track) => reservoirs && stateReader(reservoirs, track),
    forecast(batch) {
      const windows = network.input([batch.size, 1, blueprint.lookback], batch.values);
      const scales = batch.scalings.map(({ scale }) => scale);
      return multiply(forward(windows, batch), network.input([batch.size, 1, 1], scales));
    },
  };
}

export function recipeOf(
  { recipes }: { recipes: Record<Effort, Recipe> },
  settings: TrainingSettings,
): Recipe {
  const recipe = recipes[settings.effort];
  return {
    ...recipe,
    steps: settings.steps ?? recipe.steps,
    learningRate: settings.learningRate ?? recipe.learningRate,
  };
}

function reservoirBlock(reservoirs: Reservoir[]): BlockSummary {
  const weights = reservoirs.flatMap(({ recurrent, input, bias, gating }) => [
    recurrent.data,
    input.data,
    bias,
    gating?.gates ?? new Float64Array(),
  ]);
  const parameters = weights.reduce((sum, some) => sum + some.filter(Boolean).length, 0);
  return { name: counted(reservoirs.length, "reservoir"), parameters, frozen: true };
}
