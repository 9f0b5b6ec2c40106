import type { Job } from "../work/stage.ts";
import { type BoundarySettings, DEFAULT_BOUNDARIES, patchStarts } from "./boundaries.ts";
import { joined } from "./corpus.ts";
import { reservoirEntropy, type ReservoirEntropyModel } from "./reservoirEntropy.ts";
import { fitTokeniser, tokenise, type Tokeniser } from "./tokeniser.ts";
import { type EntropyTransformer, transformerEntropy } from "./transformer.ts";
import { DEFAULT_ENTROPY_STEPS, fitEntropyTransformer } from "./transformerTraining.ts";

/** About this many points, in whole windows, are enough to teach an entropy model. */
export const LESSON_POINTS = 300_000;

/** All that decides where a window is cut. */
export interface Patcher {
  tokeniser: Tokeniser;
  model: EntropyTransformer | ReservoirEntropyModel;
  boundaries: BoundarySettings;
}

export interface Lookback {
  tokens: Int16Array;
  entropy: Float64Array;
  starts: Int32Array;
}

/**
 * One window as EntroPE sees it, given after `normaliseWindow`. The entropy model reads nothing before the
 * window, and the thresholds are quantiles over the window alone.
 */
export function cutLookback(
  { tokeniser, model, boundaries }: Patcher,
  normalised: ArrayLike<number>,
): Lookback {
  const bins = lookbackTokeniser(tokeniser);
  const tokens = tokenise(normalised, bins);
  const entropy =
    "weights" in model
      ? transformerEntropy(model, tokens)
      : reservoirEntropy({ ...model, tokeniser: bins }, normalised).entropy;
  return { tokens, entropy, starts: patchStarts(entropy, boundaries) };
}

/** The same bins, for values that are normalised already. */
export function lookbackTokeniser({ radius }: Tokeniser): Tokeniser {
  return { centre: 0, scale: 1, radius };
}

/** Bins that suit these normalised windows, and the windows' tokens, for an entropy model to learn from. */
export function tokeniseLookbacks(windows: Float32Array[]): {
  tokeniser: Tokeniser;
  sequences: Int16Array[];
} {
  const tokeniser = lookbackTokeniser(fitTokeniser(joined(windows)));
  return { tokeniser, sequences: windows.map((values) => tokenise(values, tokeniser)) };
}

/** The paper's patcher, for windows like these. */
export async function learnPatcher(windows: Float32Array[], seed: number, job: Job<never>): Promise<Patcher> {
  const { tokeniser, sequences } = tokeniseLookbacks(windows);
  const report: Job["report"] = ({ fraction, label }) => job.report({ fraction, label });
  const lesson = { sequences, steps: DEFAULT_ENTROPY_STEPS, seed };
  const model = await fitEntropyTransformer(lesson, { ...job, report });
  return { tokeniser, model, boundaries: DEFAULT_BOUNDARIES };
}
