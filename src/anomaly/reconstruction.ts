// EntroPE's reconstructing head. Shown a whole window, the network could copy each value through its
// residual path, anomalies included. So stretches of the window are hidden, and it must fill them in.

import { randomStream } from "../math/random.ts";
import type { Scaling } from "../math/statistics.ts";
import { add, multiply } from "../nn/arithmetic.ts";
import { dense } from "../nn/layers.ts";
import { squaredError } from "../nn/losses.ts";
import { Network } from "../nn/network.ts";
import { normaliseWindow } from "../nn/normaliseWindow.ts";
import { flatten, read, type Tensor } from "../nn/tensor.ts";
import { type LossCurves, train, type Training } from "../nn/train.ts";
import { type CutWindow, DEFAULT_ENCODER, entropeEncoder } from "../patching/encoder.ts";
import { cutLookback, learnPatcher, LESSON_POINTS, type Patcher } from "../patching/lookback.ts";
import { bridgeGaps } from "../similarity/resample.ts";
import { type Job, stage } from "../work/stage.ts";
import type { Watch } from "./watch.ts";

/** A window is divided into this many stretches, and one in every `PHASES` is hidden at a time. */
const STRETCHES = 12;
const PHASES = 3;
const BATCH = 32;
const LEARNING_RATE = 0.003;
const VALIDATION_WINDOWS = 96;
const SECONDS_PER_POINT = 5e-6;

export interface Reconstructor {
  window: number;
  patcher: Patcher;
  weights: Float32Array;
  training: Training;
}

interface Lesson extends Watch {
  window: number;
  steps: number;
  seed: number;
}

/** A window with the stretches of one phase hidden. */
interface Puzzle extends Scaling {
  /** Normalised by what is left, with straight lines across hidden and missing points. */
  bridged: Float32Array;
  /** The same with those points missing, as the patcher reads it. */
  visible: Float32Array;
  /** The hidden values, less `centre`. The rest are NaN. */
  answers: Float32Array;
}

export const trainReconstructor = stage("anomaly.train", learn, {
  background: true,
  durable: true,
  seconds: ({ steps, window }) => 3 + steps * BATCH * window * SECONDS_PER_POINT,
});

async function learn(lesson: Lesson, job: Job<LossCurves>): Promise<Reconstructor> {
  const { channels, fitEnd, trainEnd, window, steps, seed } = lesson;
  const random = randomStream(seed, "puzzles");
  const draw = (count: number, from: number, to: number): Puzzle[] =>
    Array.from({ length: count }, () => {
      const start = from + random.integer(to - window - from + 1);
      const values = channels[random.integer(channels.length)];
      return puzzleOf(values.subarray(start, start + window), random.integer(PHASES));
    });
  const sample = draw(Math.ceil(LESSON_POINTS / window), 0, fitEnd).map(({ visible }) => visible);
  const patcher = await learnPatcher(sample, seed, job);

  const network = new Network(seed);
  const solve = reconstructingModel(network, window);
  const lossOn = (puzzles: (Puzzle & CutWindow)[]): Tensor =>
    squaredError(
      solve(puzzles),
      puzzles.flatMap(({ answers }) => [...answers]),
    );
  const heldBack = cut(patcher, draw(VALIDATION_WINDOWS, Math.min(fitEnd, trainEnd - window), trainEnd));
  const course = {
    label: "Training EntroPE",
    steps,
    learningRate: LEARNING_RATE,
    validateEvery: Math.ceil(steps / 15),
    loss: () => lossOn(cut(patcher, draw(BATCH, 0, fitEnd))),
    validate: () => network.infer(() => read(lossOn(heldBack))[0]),
  };
  const training = await train(network, course, job);
  return { window, patcher, weights: network.save(), training };
}

/** Each value as the network fills it in when it is hidden: the mean over the windows that hold it. */
export const reconstruct = stage(
  "anomaly.reconstruct",
  async ({ model, channels }: { model: Reconstructor; channels: Float64Array[] }, job) => {
    const { window, patcher, weights } = model;
    const network = new Network(0);
    const solve = reconstructingModel(network, window);
    network.load(weights);
    const rows = channels[0].length;
    // An odd stride, so that a point does not always fall at the same place in its stretch.
    const stride = (window >> 1) | 1;
    // The first and last stretch are seen from one side only. Their errors are larger, and are not used.
    const edge = Math.ceil(window / STRETCHES);
    const expected: Float64Array[] = [];
    for (const values of channels) {
      const [sums, counts] = [new Float64Array(rows), new Int32Array(rows)];
      for (let next = 0; next < rows - window + stride; next += stride) {
        const start = Math.min(next, rows - window);
        const puzzles = Array.from({ length: PHASES }, (_, phase) =>
          puzzleOf(values.subarray(start, start + window), phase),
        );
        const filled = network.infer(() => read(solve(cut(patcher, puzzles))));
        for (let t = edge; t < window - edge; t++) {
          const phase = phaseOf(t, window);
          sums[start + t] += puzzles[phase].centre + filled[phase * window + t];
          counts[start + t]++;
        }
        job.report({ fraction: (expected.length + start / rows) / channels.length, label: "Reconstructing" });
        await job.checkpoint();
      }
      expected.push(sums.map((sum, t) => sum / counts[t]));
    }
    return expected;
  },
  { seconds: ({ channels }) => 2 * PHASES * channels.length * channels[0].length * SECONDS_PER_POINT },
);

/** Makes the layers. The result maps puzzles to whole windows, less each one's centre. */
export function reconstructingModel(
  network: Network,
  window: number,
): (puzzles: (Puzzle & CutWindow)[]) => Tensor {
  const encode = entropeEncoder(network, window, { ...DEFAULT_ENCODER, dropout: 0 });
  const head = dense(network.block("Linear head"), window * DEFAULT_ENCODER.width, window, { gain: 0 });
  return (puzzles) => {
    const bridged = network.input([puzzles.length, 1, window], (into) =>
      puzzles.forEach((puzzle, i) => into.set(puzzle.bridged, i * window)),
    );
    const scales = network.input(
      [puzzles.length, 1, 1],
      puzzles.map(({ scale }) => scale),
    );
    return multiply(add(bridged, head(flatten(encode(bridged, puzzles)))), scales);
  };
}

export function puzzleOf(values: Float64Array, phase: number): Puzzle {
  const isHidden = (t: number): boolean => phaseOf(t, values.length) === phase;
  const shown = values.map((value, t) => (isHidden(t) ? NaN : value));
  const bridged = new Float32Array(values.length);
  const { centre, scale } = normaliseWindow(bridgeGaps(shown), bridged);
  const visible = bridged.map((value, t) => (Number.isNaN(shown[t]) ? NaN : value));
  const answers = bridged.map((_, t) => (isHidden(t) ? values[t] - centre : NaN));
  return { centre, scale, bridged, visible, answers };
}

function phaseOf(t: number, window: number): number {
  return Math.floor((t * STRETCHES) / Math.max(window, STRETCHES)) % PHASES;
}

function cut(patcher: Patcher, puzzles: Puzzle[]): (Puzzle & CutWindow)[] {
  return puzzles.map((puzzle) => ({ ...puzzle, ...cutLookback(patcher, puzzle.visible) }));
}
