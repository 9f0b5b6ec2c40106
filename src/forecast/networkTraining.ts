import { countObserved } from "../math/statistics.ts";
import { squaredError } from "../nn/losses.ts";
import { read, type Tensor } from "../nn/tensor.ts";
import { type Course, type LossCurves, train } from "../nn/train.ts";
import { InputError } from "../work/errors.ts";
import type { Job } from "../work/stage.ts";
import { batchOf, collectExamples, type Example, inBatches, shuffledBatches, targetsOf } from "./batches.ts";
import type { Stack } from "./forecaster.ts";
import {
  assemble,
  type Blueprint,
  type Effort,
  type NetworkFit,
  type NetworkModel,
  recipeOf,
} from "./networkModel.ts";
import type { Task } from "./task.ts";
import { samplingWarnings, trainingWindows, validationWindows } from "./windows.ts";

/** A fixed sample of the validation windows is scored `times` times in the course of training. */
const VALIDATION: Record<Effort, { windows: number; times: number; patience?: number }> = {
  quick: { windows: 2048, times: 12 },
  thorough: { windows: 4096, times: 30, patience: 6 },
};
const MOST_WINDOWS = 2 ** 20;
/** Reservoir states kept for training: 320 MB. */
const MOST_STATE_VALUES = 80e6;

export async function trainModel<Settings, Prepared>(
  model: NetworkModel<Settings, Prepared>,
  blueprint: Blueprint<Settings, Prepared>,
  task: Task,
  job: Job<Stack>,
): Promise<Omit<NetworkFit<Settings, Prepared>, "seconds">> {
  const { lookback, settings } = blueprint;
  const { network, blocks, units, readerFor, forecast } = assemble(model, blueprint);
  const { windows, times, patience } = VALIDATION[settings.effort];
  const learning = trainingWindows(task, Math.min(MOST_WINDOWS, Math.floor(MOST_STATE_VALUES / units)));
  const [examples, heldOut] = await collectExamples(
    task,
    [learning, validationWindows(task, windows)],
    readerFor,
    job,
  );
  const recipe = recipeOf(model, settings);
  const nextBatch = shuffledBatches(examples, recipe.batch, settings.seed);
  const { loss = squaredError } = model;
  const lossOn = (some: Example[]): { value: Tensor; targets: Float32Array } => {
    const batch = batchOf(some, lookback);
    const targets = targetsOf(some, batch, task);
    return { value: loss(forecast(batch), targets), targets };
  };
  const course: Course = {
    ...recipe,
    patience,
    validateEvery: Math.ceil(recipe.steps / times),
    loss: () => lossOn(nextBatch()).value,
    async validate() {
      let [sum, count] = [0, 0];
      for (const some of inBatches(heldOut)) {
        network.infer(() => {
          const { value, targets } = lossOn(some);
          const observed = countObserved(targets);
          [sum, count] = [sum + observed * read(value)[0], count + observed];
        });
        await job.checkpoint();
      }
      return sum / count;
    },
  };
  if (heldOut.length === 0) {
    throw new InputError(
      "Every value in the validation rows is missing. Choose other channels, or another split.",
    );
  }
  const report: Job<LossCurves>["report"] = (progress) =>
    job.report({ ...progress, live: { blocks, curves: progress.live } });
  const { curves, bestStep, ending, advice } = await train(network, course, { ...job, report });
  return {
    ...blueprint,
    weights: network.save(),
    trainableParameters: network.trainableParameters,
    stack: { blocks, curves, bestStep, ending },
    chosen: { steps: recipe.steps, learningRate: recipe.learningRate },
    warnings: [...samplingWarnings(learning), ...(advice ? [advice] : [])],
  };
}
