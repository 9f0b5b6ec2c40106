import { rowOf } from "../math/matrix.ts";
import { holdLast, standardise } from "../math/statistics.ts";
import { normaliseWindow } from "../nn/normaliseWindow.ts";
import type { Job } from "../work/stage.ts";
import { lookbackTokeniser, type Patcher } from "./lookback.ts";
import { normalOverTokens, reservoirEntropy } from "./reservoirEntropy.ts";
import { NO_TOKEN, tokenise, type Tokeniser, VOCABULARY } from "./tokeniser.ts";
import { expectations } from "./transformer.ts";

export type EntropyModel = Pick<Patcher, "tokeniser" | "model">;

/** What an entropy model made of some values. */
export interface Reading {
  /** Maps these tokens back to the data's units. */
  tokeniser: Tokeniser;
  tokens: Int16Array;
  /** Missing at point 0 and in gaps. */
  entropy: Float64Array;
  /** The reservoir model's expected token, from which its distributions follow. */
  expected?: Float32Array;
}

export interface ReadOptions {
  /** Treat the values as one look-back window of EntroPE: gaps held, then normalised by themselves. */
  lookback?: boolean;
  /** Is shown every `stride`-th point's distribution over tokens. The array is reused. */
  visit?(t: number, probabilities: Float32Array, token: number): void;
  stride?: number;
}

export async function read(
  source: EntropyModel,
  series: Float64Array,
  { lookback, visit, stride = 1 }: ReadOptions,
  job: Job,
): Promise<Reading> {
  const { model } = source;
  const { values, bins, tokeniser } = lookback
    ? asLookback(series, source.tokeniser)
    : { values: series, bins: source.tokeniser, tokeniser: source.tokeniser };
  const tokens = tokenise(values, bins);
  const reading: Reading = { tokeniser, tokens, entropy: new Float64Array(tokens.length).fill(NaN) };
  const show = (t: number, probabilities: () => Float32Array): void => {
    if (t % stride === 0 && tokens[t] !== NO_TOKEN) visit?.(t, probabilities(), tokens[t]);
  };
  if ("weights" in model) {
    for (const { start, entropy, probabilities } of expectations(model, tokens)) {
      reading.entropy.set(entropy, start);
      entropy.forEach((_, i) => show(start + i, () => rowOf(probabilities, i)));
      job.report({ fraction: start / tokens.length, label: "Reading the entropy" });
      await job.checkpoint();
    }
  } else {
    const { entropy, expected } = reservoirEntropy({ ...model, tokeniser: bins }, values);
    const probabilities = new Float32Array(VOCABULARY);
    for (let t = 1; visit && t < tokens.length; t++) {
      show(t, () => normalOverTokens(expected[t], entropy[t], probabilities));
      if (t % 4096 === 0) await job.checkpoint();
    }
    Object.assign(reading, { entropy, expected });
  }
  tokens.forEach((token, t) => token === NO_TOKEN && (reading.entropy[t] = NaN));
  return reading;
}

/** The distribution over tokens behind `entropy[t]`, where there is one. */
export function distributionAt(
  { model }: EntropyModel,
  { tokens, entropy, expected }: Reading,
  t: number,
): Float32Array | undefined {
  if (Number.isNaN(entropy[t])) return undefined;
  if (!("weights" in model)) return normalOverTokens(expected![t], entropy[t], new Float32Array(VOCABULARY));
  const [{ probabilities }] = expectations(model, tokens, t, t + 1);
  return probabilities.data.slice();
}

function asLookback(
  series: Float64Array,
  trained: Tokeniser,
): { values: Float32Array; bins: Tokeniser; tokeniser: Tokeniser } {
  const values = new Float32Array(series.length);
  const own = normaliseWindow(holdLast(standardise(series, trained)), values);
  const tokeniser = {
    centre: trained.centre + trained.scale * own.centre,
    scale: trained.scale * own.scale,
    radius: trained.radius,
  };
  return { values, bins: lookbackTokeniser(trained), tokeniser };
}
