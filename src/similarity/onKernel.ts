import type { Matrix } from "../math/matrix.ts";
import { type Job, plan, stage, type Work } from "../work/stage.ts";
import { formatCount } from "../work/words.ts";
import type { Classifier, ClassifierSettings, Task, Verdict } from "./classifier.ts";
import { inBlocks, spread } from "./indices.ts";
import type { KernelSettings } from "./kernel.ts";
import { KERNELS } from "./kernels.ts";
import { measure, measuringSeconds } from "./measure.ts";
import { type Scale, type Space, squaredTo } from "./space.ts";
import type { Split } from "./splits.ts";

/** The training series of one split, by their squared distances to each other. */
export interface Examples extends Scale {
  squared: Matrix;
  labels: Int32Array;
  classes: number;
}

/** How a setting did on training series that were left out. The lowest loss is chosen. */
export interface Trial {
  validation: number;
  loss: number;
  chosen: Record<string, number>;
}

export interface Learnt extends Trial {
  /** Classes for some series, from their squared distances to the examples. */
  predict(squared: Matrix): Int32Array;
}

export interface Learner extends Pick<Classifier, "label" | "reads"> {
  /** The most examples it learns from. Beyond that it takes a sample. */
  limit: number;
  seconds(examples: number, settings: ClassifierSettings): number;
  learn(examples: Examples, settings: ClassifierSettings, job: Job): Promise<Learnt>;
}

type Judged = Verdict & Trial;

/** Candidate spaces that are measured and judged at one time. */
const AT_ONCE = 4;

/**
 * A classifier from a learner that reads distances. With `tune`, each split tries the kernel's candidate
 * settings too, and keeps the one that did best on its own training series.
 */
export function onKernel(name: string, learner: Learner): Classifier {
  const judge = stage(
    `classify.${name}`,
    async (
      args: Omit<Task, "comparison" | "splits"> & { space: Space; split: Split },
      job,
    ): Promise<Judged> => {
      const { space, split, classes, settings } = args;
      const squaredFrom = squaredTo(space, split.training);
      const labels = split.training.map((i) => args.labels[i]);
      const examples = { ...space, squared: squaredFrom(split.training), labels, classes };
      const { predict, ...trial } = await learner.learn(examples, settings, job);
      const predictions = new Int32Array(split.test.length);
      for (const [block, start] of inBlocks(split.test)) {
        await job.checkpoint();
        predictions.set(predict(squaredFrom(block)), start);
      }
      return { ...trial, predictions };
    },
  );

  const judgeAll = async (
    { comparison, splits, ...rest }: Task,
    change: Partial<KernelSettings>,
    work: Work,
  ): Promise<Judged[]> => {
    const { space } = await measure({ ...comparison, settings: { ...comparison.settings, ...change } }, work);
    const verdicts = await Promise.all(splits.map((split) => work.run(judge, { ...rest, space, split })));
    return verdicts.map((verdict) => ({ ...verdict, chosen: { ...numbersIn(change), ...verdict.chosen } }));
  };

  const search = plan(
    `classify.${name}.search`,
    async (task: Task, work): Promise<Judged[]> => {
      const candidates = candidatesOf(task);
      if (candidates.length === 1) return judgeAll(task, candidates[0], work);
      const quiet: Work = {
        ...work,
        report: () => {},
        run: (step, args, listener) => work.run(step, args, listener ?? (() => {})),
      };
      const tried: Judged[][] = [];
      while (tried.length < candidates.length) {
        work.report({ fraction: tried.length / candidates.length, label: "Trying settings" });
        const some = candidates.slice(tried.length, tried.length + AT_ONCE);
        tried.push(...(await Promise.all(some.map((change) => judgeAll(task, change, quiet)))));
      }
      return task.splits.map((_, s) => bestOf(tried.map((verdicts) => verdicts[s])));
    },
    {
      seconds(task) {
        const learning = task.splits.reduce(
          (sum, { training }) => sum + learner.seconds(training.length, task.settings),
          0,
        );
        const { length } = candidatesOf(task);
        return (length * learning) / 2 + (length - 1) * measuringSeconds(task.comparison);
      },
    },
  );

  return {
    label: learner.label,
    reads: learner.reads,
    usesKernel: true,
    classify(task, work, note) {
      const splits = task.splits.map((split) => ({
        ...split,
        training: spread(split.training, learner.limit),
      }));
      if (task.splits.some(({ training }) => training.length > learner.limit))
        note(`${learner.label} learns from a sample of ${formatCount(learner.limit)} training series.`);
      return work.run(search, { ...task, splits });
    },
  };
}

/** The first of those with the lowest loss. */
export function bestOf<Tried extends Trial>(trials: Tried[]): Tried {
  return trials.reduce((best, trial) => (trial.loss < best.loss ? trial : best));
}

/** The values of γ to try: the one given, or none where the kernel has no γ, or else `grid`. */
export function gammasFor(
  { fromKernel }: Scale,
  given: number | null,
  grid: number[],
): (number | undefined)[] {
  return fromKernel ? [undefined] : given === null ? grid : [given];
}

function candidatesOf({ comparison, settings }: Task): Partial<KernelSettings>[] {
  return (settings.tune && KERNELS[comparison.kernel].candidates?.(comparison.settings)) || [{}];
}

function numbersIn({ reservoir, ...others }: Partial<KernelSettings>): Record<string, number> {
  const { cycleWeight, jumpWeight, spectralRadius, inputWeight } = reservoir ?? {};
  const weights = reservoir?.topology === "random" ? { spectralRadius } : { cycleWeight, jumpWeight };
  const entries = Object.entries({ ...weights, inputWeight, ...others });
  return Object.fromEntries(
    entries.filter((entry): entry is [string, number] => typeof entry[1] === "number"),
  );
}
