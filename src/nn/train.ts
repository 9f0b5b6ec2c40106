import type { Job } from "../work/stage.ts";
import { formatCount, formatNumber } from "../work/words.ts";
import type { Network } from "./network.ts";
import { adamW, oneCycle, WARM_UP } from "./optimiser.ts";
import type { Tensor } from "./tensor.ts";

export interface LossCurve {
  steps: number[];
  losses: number[];
}

export interface LossCurves {
  training: LossCurve;
  validation: LossCurve;
}

export interface Course {
  steps: number;
  /** The peak of one cycle over all the steps. */
  learningRate: number;
  weightDecay?: number;
  /** Draws a batch and returns its loss. */
  loss(step: number): Tensor;
  /** The loss on held-out data. It is first called before any step, so the start can be the best. */
  validate(): number | Promise<number>;
  validateEvery: number;
  /** Stop after this many validations with no new best. Those during the warm-up do not count. */
  patience?: number;
  label?: string;
}

export interface Training {
  curves: LossCurves;
  bestStep: number;
  bestLoss: number;
  /** Those that were taken. */
  steps: number;
  /** "finished" is the user's Stop. */
  ending: "completed" | "converged" | "finished" | "diverged";
  advice?: string;
}

/** The training curve has at most this many points, each the mean of the steps since the last. */
const CURVE_POINTS = 200;
/** A validation loss this many times the untrained one has diverged, unless it is still tiny. */
const DIVERGED_FACTOR = 50;
const TINY_LOSS = 0.01;

/** However it ends, the network is left with the weights that did best on validation. */
export async function train(network: Network, course: Course, job: Job<LossCurves>): Promise<Training> {
  const { steps, learningRate, validateEvery, patience = Infinity, label = "Training" } = course;
  const update = adamW(network, course.weightDecay ?? 0);
  const curves: LossCurves = { training: { steps: [], losses: [] }, validation: { steps: [], losses: [] } };
  const noteTrainingLoss = averaging(curves.training, Math.ceil(steps / CURVE_POINTS));

  const best = { step: 0, loss: await course.validate(), weights: network.save() };
  const ceiling = DIVERGED_FACTOR * Math.max(best.loss, TINY_LOSS);
  extend(curves.validation, 0, best.loss);

  let step = 0;
  let ending: Training["ending"] | undefined;
  while (!ending && step < steps) {
    const loss = network.differentiate(() => course.loss(step));
    update(learningRate * oneCycle(step / steps));
    step++;
    if (Number.isFinite(loss)) noteTrainingLoss(step, loss);
    else ending = "diverged";
    if ((await job.checkpoint()) === "finish") ending ??= "finished";

    if (ending === "finished" || step % validateEvery === 0 || step === steps) {
      const heldOut = await course.validate();
      extend(curves.validation, step, heldOut);
      if (heldOut < best.loss)
        Object.assign(best, { step, loss: heldOut, weights: network.save(best.weights) });
      if (!(heldOut <= ceiling)) ending = "diverged";
      if (step - Math.max(best.step, WARM_UP * steps) >= patience * validateEvery) ending ??= "converged";
    }
    job.report({ fraction: step / steps, label, live: curves });
  }

  network.load(best.weights);
  const training = { curves, bestStep: best.step, bestLoss: best.loss, steps: step };
  if (ending !== "diverged") return { ...training, ending: ending ?? "completed" };
  const advice =
    `The loss diverged at step ${formatCount(step)}, so training stopped and kept the best weights, from step ` +
    `${formatCount(best.step)}. Try a learning rate below ${formatNumber(learningRate / 3, 1)}, and check the data for extreme values.`;
  return { ...training, ending, advice };
}

function extend(curve: LossCurve, step: number, loss: number): void {
  if (!Number.isFinite(loss)) return;
  curve.steps.push(step);
  curve.losses.push(loss);
}

function averaging(curve: LossCurve, every: number): (step: number, loss: number) => void {
  let sum = 0;
  return (step, loss) => {
    sum += loss;
    if (step % every !== 0) return;
    extend(curve, step, sum / every);
    sum = 0;
  };
}
