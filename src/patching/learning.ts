import { countObserved } from "../math/statistics.ts";
import { InputError } from "../work/errors.ts";
import { stage } from "../work/stage.ts";
import { type Corpus, corpusOf, type Division, inLookbacks, joined } from "./corpus.ts";
import { type EntropyModel, read } from "./reading.ts";
import { fitReservoirEntropy } from "./reservoirEntropy.ts";
import { fitTokeniser, NO_TOKEN, tokenise, type Tokeniser, VOCABULARY } from "./tokeniser.ts";

/** What an entropy model learns from. */
export interface Lesson extends Corpus {
  tokeniser: Tokeniser;
  /** The training values as tokens. */
  sequences: Int16Array[];
}

/** Cross-entropies on held-out points, in nats. Missing where there are none. */
export interface Examination {
  points: number;
  model: number;
  /** Of the training tokens' frequencies, which know nothing of order. */
  frequencies: number;
}

/** With a `lookback`, the model is to read windows that are normalised by themselves, so it learns from such. */
export const prepareLesson = stage(
  "patches.lesson",
  ({ lookback, ...division }: Division & { lookback?: number }): Lesson => {
    let corpus = corpusOf(division);
    const training = joined(corpus.training);
    if (countObserved(training) === 0)
      throw new InputError(
        "This channel has no values in the part that is learnt from. Choose another channel.",
      );
    const tokeniser = fitTokeniser(training);
    if (lookback) {
      corpus = inLookbacks(corpus, lookback, tokeniser);
      tokeniser.radius = fitTokeniser(joined(corpus.training)).radius;
    }
    return { ...corpus, tokeniser, sequences: corpus.training.map((values) => tokenise(values, tokeniser)) };
  },
);

export const fitReservoirModel = stage("patches.fitReservoir", ({ training, tokeniser }: Lesson) =>
  fitReservoirEntropy(training, tokeniser),
);

export const examine = stage(
  "patches.examine",
  async ({ source, lesson }: { source: EntropyModel; lesson: Lesson }, job): Promise<Examination> => {
    // One is added to every count, so that an unseen token is not infinitely surprising.
    const counts = new Float64Array(VOCABULARY).fill(1);
    for (const tokens of lesson.sequences)
      for (const token of tokens) if (token !== NO_TOKEN) counts[token]++;
    const total = counts.reduce((sum, count) => sum + count);
    let [points, model, frequencies] = [0, 0, 0];
    const visit = (_: number, probabilities: Float32Array, token: number): void => {
      points++;
      model -= Math.log(Math.max(probabilities[token], 1e-30));
      frequencies -= Math.log(counts[token] / total);
    };
    for (const values of lesson.heldOut) await read(source, values, { visit }, job);
    return { points, model: model / points, frequencies: frequencies / points };
  },
);
