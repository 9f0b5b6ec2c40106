import { dropout } from "../../nn/arithmetic.ts";
import { dense } from "../../nn/layers.ts";
import { normaliseWindow } from "../../nn/normaliseWindow.ts";
import { flatten } from "../../nn/tensor.ts";
import { DEFAULT_BOUNDARIES } from "../../patching/boundaries.ts";
import {
  type CutWindow,
  DEFAULT_ENCODER,
  type EncoderSettings,
  entropeEncoder,
} from "../../patching/encoder.ts";
import {
  cutLookback,
  LESSON_POINTS,
  lookbackTokeniser,
  type Patcher,
  tokeniseLookbacks,
} from "../../patching/lookback.ts";
import { tokenise, type Tokeniser } from "../../patching/tokeniser.ts";
import { LONGEST_CONTEXT } from "../../patching/transformer.ts";
import { DEFAULT_ENTROPY_STEPS, trainEntropyTransformer } from "../../patching/transformerTraining.ts";
import { stage } from "../../work/stage.ts";
import type { Batch } from "../batches.ts";
import { networkForecaster } from "../networkForecaster.ts";
import type { Blueprint, NetworkModel } from "../networkModel.ts";
import { type Task, trackOf } from "../task.ts";
import { trainingWindows } from "../windows.ts";

export const PATCHINGS = { entropy: "By entropy", fixed: "At a fixed length" };

export interface EntropeSettings extends EncoderSettings {
  patching: keyof typeof PATCHINGS;
  /** For fixed patches. */
  patchLength: number;
}

/** Fixed patches need no entropy model. */
type Prepared = Patcher | { tokeniser: Tokeniser };

const entropyLesson = stage("forecast.entrope.lesson", (task: Task) => {
  const { origins } = trainingWindows(task, Math.ceil(LESSON_POINTS / task.lookback));
  const windows = task.channels.flatMap((values, channel) => {
    const { held } = trackOf(values);
    return Array.from(origins[channel], (origin) => {
      const normalised = new Float32Array(task.lookback);
      normaliseWindow(held.subarray(origin - task.lookback, origin), normalised);
      return { origin, normalised };
    });
  });
  // In time order, so that the tenth which the entropy model keeps back comes from every channel.
  return tokeniseLookbacks(windows.sort((a, b) => a.origin - b.origin).map(({ normalised }) => normalised));
});

/** EntroPE (Abeywickrama et al.): a frozen entropy model cuts each window, and a transformer reads the patches. */
export const entropeModel: NetworkModel<EntropeSettings, Prepared> = {
  name: "entrope",
  label: "EntroPE",
  settings: {
    ...DEFAULT_ENCODER,
    patching: "entropy",
    patchLength: 8,
  },
  usualLookback: LONGEST_CONTEXT,
  recipes: {
    quick: { steps: 800, batch: 32, learningRate: 2e-3 },
    thorough: { steps: 2500, batch: 64, learningRate: 1e-3, weightDecay: 0.1 },
  },
  secondsPerWindow: ({ lookback, horizon, settings: { width, layers } }) =>
    lookback * (3e-6 + 2.5e-10 * width * (horizon + (8 + 3 * layers) * width + lookback)),

  async prepare(task, { patching, seed }, { work, patcher }) {
    if (patching === "entropy" && patcher) return patcher();
    const { tokeniser, sequences } = await work.run(entropyLesson, task);
    if (patching === "fixed") return { tokeniser };
    const model = await work.run(trainEntropyTransformer, { sequences, steps: DEFAULT_ENTROPY_STEPS, seed });
    return { tokeniser, model, boundaries: DEFAULT_BOUNDARIES };
  },

  preparedBlocks(prepared) {
    if (!("model" in prepared)) return [];
    const { model } = prepared;
    const parameters =
      "weights" in model ? model.weights.length : model.change.data.length + model.logError.data.length;
    return [{ name: "Entropy model", parameters, frozen: true }];
  },

  build(network, blueprint) {
    const { lookback, horizon, settings } = blueprint;
    const cut = cutter(blueprint);
    const encode = entropeEncoder(network, lookback, settings);
    const head = dense(network.block("Linear head"), lookback * settings.width, horizon, { gain: 0 });
    return (windows, batch) => head(flatten(dropout(encode(windows, cut(batch)), settings.dropout)));
  },
};

export const entrope = networkForecaster(entropeModel);

/** The entropy model is frozen, so each window is cut once, however often training meets it. */
function cutter({
  lookback,
  settings,
  prepared,
}: Blueprint<EntropeSettings, Prepared>): (batch: Batch) => CutWindow[] {
  const bins = lookbackTokeniser(prepared.tokeniser);
  const { patchLength } = settings;
  const fixed = Int32Array.from({ length: Math.ceil(lookback / patchLength) }, (_, i) => i * patchLength);
  const known = new Map<number, Int32Array>();
  return ({ values, keys }) =>
    keys.map((key, row) => {
      const normalised = values.subarray(row * lookback, (row + 1) * lookback);
      if ("model" in prepared && !known.has(key)) known.set(key, cutLookback(prepared, normalised).starts);
      return { tokens: tokenise(normalised, bins), starts: known.get(key) ?? fixed };
    });
}
