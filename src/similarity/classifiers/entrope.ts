import { type Dataset, lengthOf, seriesAt } from "../../data/dataset.ts";
import { rowOf } from "../../math/matrix.ts";
import { randomStream } from "../../math/random.ts";
import { mean, median } from "../../math/statistics.ts";
import { dropout } from "../../nn/arithmetic.ts";
import { dense } from "../../nn/layers.ts";
import { crossEntropy } from "../../nn/losses.ts";
import { Network } from "../../nn/network.ts";
import { read, reshape, type Tensor } from "../../nn/tensor.ts";
import { train } from "../../nn/train.ts";
import { type CutWindow, DEFAULT_ENCODER, entropeEncoder } from "../../patching/encoder.ts";
import { cutLookback, learnPatcher, LESSON_POINTS, type Patcher } from "../../patching/lookback.ts";
import { requireMemory } from "../../work/errors.ts";
import { type Job, plan, stage } from "../../work/stage.ts";
import { counted } from "../../work/words.ts";
import type { Classifier, Verdict } from "../classifier.ts";
import { inBlocks, largestAt, spread } from "../indices.ts";
import { BRIDGED_GAPS, bridgeGaps, resample } from "../resample.ts";
import { foldsAtRandom, type Split } from "../splits.ts";

const LONGEST = 256;
const STEPS = 400;
const BATCH = 16;
const LEARNING_RATE = 0.01;
const WEIGHT_DECAY = 0.1;
/** One training series in this many is kept back, to choose the best weights. */
const VALIDATION_FOLDS = 6;
const MOST_VALIDATION = 256;

interface Lesson {
  collection: Dataset;
  labels: Int32Array;
  classes: number;
  /** Every series is brought to this many points. */
  length: number;
  seed: number;
}

/** EntroPE's classifying head: each channel is encoded alone, and one linear map reads them all. */
export const entrope: Classifier = {
  label: "EntroPE network",
  reads: [],
  usesKernel: false,
  classify({ comparison: { collection }, labels, classes, splits, settings: { seed } }, work, note) {
    const lengths = splits[0].training.map((i) => lengthOf(collection, i));
    const length = Math.max(2, Math.min(LONGEST, Math.round(median(lengths))));
    if (labels.some((_, i) => lengthOf(collection, i) !== length))
      note(`EntroPE reads every series stretched or shrunk to ${counted(length, "point")}.`);
    if (collection.missing > 0) note(BRIDGED_GAPS);
    return work.run(everySplit, { collection, labels, classes, length, seed, splits });
  },
};

const everySplit = plan(
  "classify.entrope",
  ({ splits, ...lesson }: Lesson & { splits: Split[] }, work) =>
    Promise.all(splits.map((split) => work.run(oneSplit, { ...lesson, split }))),
  {
    durable: true,
    seconds: ({ splits, collection, length }) =>
      splits.length * (3 + 2e-6 * STEPS * BATCH * collection.columns.length * length),
  },
);

const oneSplit = stage("classify.entrope.split", learnAndPredict, { background: true });

async function learnAndPredict(lesson: Lesson & { split: Split }, job: Job): Promise<Verdict> {
  const { collection, labels, classes, length, seed, split } = lesson;
  const points = collection.columns.length * length;
  requireMemory(12 * points * labels.length, "Use fewer series or channels.");
  const channelsOf = (index: number): Float32Array[] =>
    seriesAt(collection, index).map((values) => new Float32Array(bridgeGaps(resample(values, length))));
  const [learning, validation] = holdBack(split.training, labels, seed);
  const sample = Array.from(spread(learning, Math.ceil(LESSON_POINTS / points)));
  const network = new Network(seed);
  const logitsOf = classifyingModel(network, { ...lesson, channels: collection.columns.length });
  const seriesFor = cutter(await learnPatcher(sample.flatMap(channelsOf), seed, job), channelsOf);

  const lossOn = (some: Int32Array): Tensor =>
    crossEntropy(
      logitsOf(Array.from(some, seriesFor)),
      some.map((i) => labels[i]),
    );
  const eachBlock = async (indices: Int32Array, work: (block: Int32Array) => number[]): Promise<number[]> => {
    const results: number[] = [];
    for (const [block] of inBlocks(indices, BATCH)) {
      results.push(...network.infer(() => work(block)));
      await job.checkpoint();
    }
    return results;
  };
  const predict = (indices: Int32Array): Promise<number[]> =>
    eachBlock(indices, (block) => {
      const logits = {
        rows: block.length,
        columns: classes,
        data: read(logitsOf(Array.from(block, seriesFor))),
      };
      return Array.from(block, (_, row) => largestAt(rowOf(logits, row)));
    });

  const random = randomStream(seed, "batches");
  const course = {
    label: "Training EntroPE",
    steps: STEPS,
    // The head sums over every point, and Adam moves all its weights at once.
    learningRate: LEARNING_RATE * Math.min(1, Math.sqrt(100 / points)),
    weightDecay: WEIGHT_DECAY,
    validateEvery: STEPS / 10,
    loss: () => lossOn(new Int32Array(BATCH).map(() => learning[random.integer(learning.length)])),
    validate: async () =>
      mean(await eachBlock(validation, (block) => Array(block.length).fill(read(lossOn(block))[0]))),
  };
  const { bestStep } = await train(network, course, job);
  const right = (await predict(validation)).filter((label, i) => label === labels[validation[i]]);
  return {
    predictions: Int32Array.from(await predict(split.test)),
    validation: validation === learning ? undefined : right.length / validation.length,
    chosen: { length, bestStep },
  };
}

/** One channel of one series. */
export type Channel = CutWindow & { values: Float32Array };

/** Makes the layers. The result maps series, each a list of channels, to their classes' logits. */
export function classifyingModel(
  network: Network,
  { length, channels, classes }: { length: number; channels: number; classes: number },
): (series: Channel[][]) => Tensor {
  const features = channels * length * DEFAULT_ENCODER.width;
  const encode = entropeEncoder(network, length, DEFAULT_ENCODER);
  const head = dense(network.block("Linear head"), features, classes, { gain: 0 });
  return (series) => {
    const windows = series.flat();
    const values = network.input([windows.length, 1, length], (into) =>
      windows.forEach((window, i) => into.set(window.values, i * length)),
    );
    const encoded = reshape(encode(values, windows), [series.length, 1, features]);
    return head(dropout(encoded, DEFAULT_ENCODER.dropout));
  };
}

/** Cuts each series the first time it is asked for. */
function cutter(
  patcher: Patcher,
  channelsOf: (index: number) => Float32Array[],
): (index: number) => Channel[] {
  const known: Channel[][] = [];
  return (index) =>
    (known[index] ??= channelsOf(index).map((values) => {
      const { tokens, starts } = cutLookback(patcher, values);
      return { values, tokens, starts };
    }));
}

/** The first series of each class is always learnt from. With none to spare, both parts are the whole. */
function holdBack(training: Int32Array, labels: Int32Array, seed: number): [Int32Array, Int32Array] {
  const own = training.map((i) => labels[i]);
  const foldOf = foldsAtRandom(own, VALIDATION_FOLDS, seed);
  const spare = training.filter((_, at) => foldOf[at] === VALIDATION_FOLDS - 1 && own.indexOf(own[at]) < at);
  const kept = new Set(spread(spare, MOST_VALIDATION));
  return kept.size > 0 ? [training.filter((i) => !kept.has(i)), Int32Array.from(kept)] : [training, training];
}
