import { countObserved } from "../math/statistics.ts";
import { scale } from "../nn/arithmetic.ts";
import { huber, squaredError } from "../nn/losses.ts";
import { read, type Tensor } from "../nn/tensor.ts";
import { type Course, type LossCurve, type LossCurves, train, type Training } from "../nn/train.ts";
import { InputError } from "../work/errors.ts";
import type { Job } from "../work/stage.ts";
import { batchOf, collectExamples, type Example, inBatches, shuffledBatches, targetsOf } from "./batches.ts";
import type { Stack } from "./forecaster.ts";
import {
  assemble,
  type Assembly,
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
  quick: { windows: 2048, times: 8 },
  thorough: { windows: 3072, times: 20, patience: 6 },
};
const MOST_WINDOWS = 2 ** 20;
/** Reservoir states kept for training: 320 MB. */
const MOST_STATE_VALUES = 80e6;
const BASE_ALONE =
  "The weights that did best on validation are from before the reservoirs joined in, so this forecast does not use them.";

export async function trainModel<Settings, Prepared>(
  model: NetworkModel<Settings, Prepared>,
  blueprint: Blueprint<Settings, Prepared>,
  task: Task,
  job: Job<Stack>,
): Promise<Omit<NetworkFit<Settings, Prepared>, "seconds">> {
  const { settings } = blueprint;
  const assembly = assemble(model, blueprint);
  const { network, blocks, units, readerFor } = assembly;
  const { windows, times, patience } = VALIDATION[settings.effort];
  const learning = trainingWindows(task, Math.min(MOST_WINDOWS, Math.floor(MOST_STATE_VALUES / units)));
  const [examples, heldOut] = await collectExamples(
    task,
    [learning, validationWindows(task, windows)],
    readerFor,
    job,
  );
  if (heldOut.length === 0) {
    throw new InputError(
      "Every value in the validation rows is missing. Choose other channels, or another split.",
    );
  }

  const recipe = recipeOf(model, settings);
  const nextBatch = shuffledBatches(examples, recipe.batch, settings.seed);
  // A model with reservoirs first trains without their states. That result is among the second course's
  // candidates, so states that only add noise cannot make it worse on validation.
  const withStates = units > 0 ? [false, true] : [false];
  const steps = Math.ceil(recipe.steps / withStates.length);
  let training: Training | undefined;
  let baseSteps = 0;
  for (const [index, hasStates] of withStates.entries()) {
    const before = training;
    if (before?.ending === "finished" || before?.ending === "diverged") break;
    const [lossOn, errorOn] = [robustError, squaredError].map((measure) =>
      lossFunction(assembly, task, hasStates, measure),
    );
    const course: Course = {
      ...recipe,
      steps,
      patience,
      validateEvery: Math.ceil(steps / times),
      loss: () => lossOn(nextBatch()).loss,
      validate: () => meanLoss(assembly, errorOn, heldOut, job),
    };
    const report: Job<LossCurves>["report"] = ({ fraction, label, live }) =>
      job.report({
        fraction: (index + fraction) / withStates.length,
        label,
        live: { blocks, curves: live && curvesAfter(before, live) },
      });
    training = trainingAfter(before, await train(network, course, { ...job, report }));
    if (!hasStates) baseSteps = training.steps;
  }

  const { curves, bestStep, ending, advice } = training!;
  const isBaseAlone = units > 0 && bestStep <= baseSteps;
  return {
    ...blueprint,
    weights: network.save(),
    trainableParameters: network.trainableParameters,
    stack: { blocks, curves, bestStep, ending },
    chosen: { steps: recipe.steps, learningRate: recipe.learningRate },
    warnings: [
      ...samplingWarnings(learning),
      ...(advice ? [advice] : []),
      ...(isBaseAlone ? [BASE_ALONE] : []),
    ],
  };
}

/** Huber's loss, doubled: below one deviation it is the squared error by which validation chooses. */
function robustError(prediction: Tensor, targets: ArrayLike<number>): Tensor {
  return scale(huber(prediction, targets), 2);
}

/** The mean loss over a batch's observed targets, and how many those are. */
type LossFunction = (examples: Example[]) => { loss: Tensor; observed: number };

function lossFunction(
  { forecast }: Assembly,
  task: Task,
  hasStates: boolean,
  measure: typeof squaredError,
): LossFunction {
  return (examples) => {
    const batch = batchOf(examples, task.lookback);
    const targets = targetsOf(examples, batch, task);
    const prediction = forecast(hasStates ? batch : { ...batch, states: [] });
    return { loss: measure(prediction, targets), observed: countObserved(targets) };
  };
}

async function meanLoss(
  { network }: Assembly,
  lossOn: LossFunction,
  examples: Example[],
  job: Job<never>,
): Promise<number> {
  let [sum, count] = [0, 0];
  for (const some of inBatches(examples)) {
    network.infer(() => {
      const { loss, observed } = lossOn(some);
      sum += observed * read(loss)[0];
      count += observed;
    });
    await job.checkpoint();
  }
  return sum / count;
}

/** Two courses as one. The second starts from the best weights of the first. */
function trainingAfter(before: Training | undefined, next: Training): Training {
  if (!before) return next;
  const bestStep = next.bestStep === 0 ? before.bestStep : before.steps + next.bestStep;
  return { ...next, curves: curvesAfter(before, next.curves), bestStep, steps: before.steps + next.steps };
}

function curvesAfter(before: Training | undefined, next: LossCurves): LossCurves {
  if (!before) return next;
  const joined = (name: keyof LossCurves): LossCurve => ({
    steps: [...before.curves[name].steps, ...next[name].steps.map((step) => before.steps + step)],
    losses: [...before.curves[name].losses, ...next[name].losses],
  });
  return { training: joined("training"), validation: joined("validation") };
}
