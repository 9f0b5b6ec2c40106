import { randomStream, type Random } from "../math/random.ts";
import { countBelow } from "../math/statistics.ts";
import { crossEntropy } from "../nn/losses.ts";
import { Network } from "../nn/network.ts";
import { read, type Tensor } from "../nn/tensor.ts";
import { type LossCurves, train } from "../nn/train.ts";
import { InputError } from "../work/errors.ts";
import { type Job, stage } from "../work/stage.ts";
import { type EntropyTransformer, LONGEST_CONTEXT, nextTokenModel, windowsOf } from "./transformer.ts";

export const DEFAULT_ENTROPY_STEPS = 300;
const BATCH = 16;
const LEARNING_RATE = 0.02;
const WEIGHT_DECAY = 0.05;
const VALIDATION_SHARE = 0.1;
const VALIDATION_WINDOWS = 48;
const VALIDATIONS = 12;
const SECONDS_PER_STEP = 0.012;

export interface EntropyLesson {
  /** Training tokens. Their last tenth is kept back to choose the best weights. */
  sequences: Int16Array[];
  steps: number;
  seed: number;
}

export const trainEntropyTransformer = stage("patching.trainEntropyTransformer", fitEntropyTransformer, {
  durable: true,
  background: true,
  seconds: ({ steps }) => steps * SECONDS_PER_STEP,
});

export async function fitEntropyTransformer(
  { sequences, steps, seed }: EntropyLesson,
  job: Job<LossCurves>,
): Promise<EntropyTransformer> {
  const usable = sequences.filter((tokens) => tokens.length > 1);
  if (usable.length === 0) {
    throw new InputError("The entropy transformer needs 2 training points in a row. Use a longer series.");
  }
  const [learning, validation] = holdBack(usable);
  const context = Math.min(
    LONGEST_CONTEXT,
    learning.reduce((most, { length }) => Math.max(most, length - 1), 1),
  );
  const network = new Network(seed);
  const logitsOf = nextTokenModel(network, context);
  const lossOn = (places: Place[]): Tensor => {
    const following = places.map(({ tokens, start }) => ({ tokens, start: start + 1 }));
    return crossEntropy(logitsOf(windowsOf(places, context)), windowsOf(following, context));
  };
  const draw = sampler(learning, context, randomStream(seed, "entropy windows"));
  const heldBack = sampler(validation, context, randomStream(0, "entropy validation"))(VALIDATION_WINDOWS);

  const training = await train(
    network,
    {
      label: "Training the entropy model",
      steps,
      learningRate: LEARNING_RATE,
      weightDecay: WEIGHT_DECAY,
      loss: () => lossOn(draw(BATCH)),
      validate: () => network.infer(() => read(lossOn(heldBack))[0]),
      validateEvery: Math.ceil(steps / VALIDATIONS),
    },
    job,
  );
  return { context, weights: network.save(), training };
}

/** Whole sequences where there are many, else the end of each. With too little to spare, nothing is kept back. */
function holdBack(sequences: Int16Array[]): [learning: Int16Array[], validation: Int16Array[]] {
  const count = Math.floor(VALIDATION_SHARE * sequences.length);
  if (count > 0) return [sequences.slice(0, -count), sequences.slice(-count)];
  const cutOf = ({ length }: Int16Array): number => length - Math.floor(VALIDATION_SHARE * length);
  const ends = sequences.map((tokens) => tokens.subarray(cutOf(tokens))).filter(({ length }) => length > 1);
  if (ends.length === 0) return [sequences, sequences];
  return [sequences.map((tokens) => tokens.subarray(0, cutOf(tokens))), ends];
}

interface Place {
  tokens: Int16Array;
  start: number;
}

/** Draws evenly from all the windows of all the sequences. */
function sampler(sequences: Int16Array[], context: number, random: Random): (count: number) => Place[] {
  const windowsIn = ({ length }: Int16Array): number => Math.max(1, length - context);
  let total = 0;
  const ends = Float64Array.from(sequences, (tokens) => (total += windowsIn(tokens)));
  return (count) =>
    Array.from({ length: count }, () => {
      const tokens = sequences[countBelow(ends, random.integer(total) + 1)];
      return { tokens, start: random.integer(windowsIn(tokens)) };
    });
}
