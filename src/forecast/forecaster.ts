import type { Matrix } from "../math/matrix.ts";
import type { AttentionMap } from "../nn/attention.ts";
import type { BlockSummary } from "../nn/network.ts";
import type { LossCurves, Training } from "../nn/train.ts";
import type { Patcher } from "../patching/lookback.ts";
import { type Job, stage, type Stage, type StepOptions, type Work } from "../work/stage.ts";
import type { Span, Task, Track } from "./task.ts";

/** Channels are independent and share one model, so a fitted model forecasts one channel at a time. */
export interface Forecaster<Settings = ModelSettings, Fitted extends Fit = Fit> {
  label: string;
  /** The cell's parameters that it reads, each with what "automatic" comes to. Null leaves that to `fit`. */
  settings: Settings;
  /** The longest look-back that "automatic" may come to. */
  usualLookback?: number;
  /** Glue, run beside the scheduler: the arithmetic belongs in a `fitting` stage. */
  fit(task: Task, settings: Settings, context: FitContext): Fitted | Promise<Fitted>;
  predictor(fitted: Fitted, track: Track): Predict;
  attention?(fitted: Fitted, track: Track, origin: number): AttentionMap[];
}

export type ModelSettings = Record<string, number | string | boolean | null>;

export interface FitContext {
  work: Work;
  /** From a `patches` cell, for a model that cuts its windows by entropy. */
  patcher?(): Promise<Patcher>;
  /** Hears of a network before it trains, and as it does. */
  onStack?(stack: Stack): void;
}

/** A network's blocks, and how its training has gone so far. */
export interface Stack {
  blocks: BlockSummary[];
  curves?: LossCurves;
  bestStep?: number;
  ending?: Training["ending"];
}

/** What every fitted model holds, as plain data. */
export interface Fit extends Span {
  trainableParameters: number;
  seconds: number;
  warnings: string[];
  /** What its automatic settings came to. */
  chosen?: Record<string, number>;
  stack?: Stack;
}

/**
 * origins × horizon, on the standardised scale. Origins rise, within a call and from call to call, so that
 * a reservoir reads the series once.
 */
export type Predict = (origins: Int32Array) => Matrix;

/** A stage that fits a model and notes how long that took, pauses aside. */
export function fitting<Args, Untimed, Live = unknown>(
  name: string,
  fit: (args: Args, job: Job<Live>) => Promise<Untimed>,
  options?: StepOptions<Args> & { background?: boolean },
): Stage<Args, Untimed & { seconds: number }, Live> {
  const timed = async (args: Args, job: Job<Live>): Promise<Untimed & { seconds: number }> => {
    let started = performance.now();
    const checkpoint: Job["checkpoint"] = async () => {
      const before = performance.now();
      const command = await job.checkpoint();
      started += performance.now() - before;
      return command;
    };
    const fitted = await fit(args, { ...job, checkpoint });
    return { ...fitted, seconds: (performance.now() - started) / 1000 };
  };
  return stage(`forecast.${name}`, timed, options);
}
