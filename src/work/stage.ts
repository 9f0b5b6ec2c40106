/**
 * The engine's two units of work. Both are pure functions of one argument, are cached by its hash, and
 * take and return plain data (objects, arrays, typed arrays) that nobody changes afterwards.
 *
 * - A stage runs on a pool worker and does the arithmetic.
 * - A plan runs beside the scheduler. It splits work into stages and joins their results.
 */

export interface Progress<Live = unknown> {
  /** 0 to 1. */
  fraction: number;
  label: string;
  /** Everything a view needs to draw the work so far. Reports may be dropped, so never a delta. */
  live?: Live;
}

/** What a running stage can do besides compute. */
export interface Job<Live = unknown> {
  report(progress: Progress<Live>): void;
  /**
   * Await this in long loops; it is cheap. It lets messages in, waits while the job is paused and throws
   * once it is cancelled. "finish" asks for the best result so far, and may be ignored.
   */
  checkpoint(): Promise<"continue" | "finish">;
}

/** What a plan or a cell can do. */
export interface Work<Live = unknown> {
  /** With no `onProgress`, the step's fraction and label are shown as the caller's own. */
  run<Args, Result, StepLive>(
    step: Step<Args, Result, StepLive>,
    args: Args,
    onProgress?: (progress: Progress<StepLive>) => void,
  ): Promise<Result>;
  /**
   * Spreads `count` calls over the pool, a few at a time, and hands each result to `collect` in index
   * order. The parts are not cached unless `cache` is set. To keep answers the same on every machine,
   * how work is cut must not depend on the number of workers.
   */
  split<Args, Result>(stage: Stage<Args, Result>, parts: Parts<Args, Result>): Promise<void>;
  report(progress: Progress<Live>): void;
}

export interface Parts<Args, Result> {
  label: string;
  count: number;
  args(index: number): Args;
  collect(result: Result, index: number): void;
  cache?: boolean;
}

export interface StepOptions<Args> {
  /** A rough duration. Unless the result is cached, work of more than a few seconds waits for Run. */
  seconds?(args: Args): number;
  /** Keep the result across reloads. For trained weights and the like: slow to make and small. */
  durable?: boolean;
}

export interface Stage<Args, Result, Live = unknown> extends StepOptions<Args> {
  type: "stage";
  name: string;
  /** Runs on a second pool, so that sliders stay live during training. */
  background?: boolean;
  compute(args: Args, job: Job<Live>): Result | Promise<Result>;
}

export interface Plan<Args, Result, Live = unknown> extends StepOptions<Args> {
  type: "plan";
  name: string;
  compute(args: Args, work: Work<Live>): Result | Promise<Result>;
}

export type Step<Args, Result, Live = unknown> = Stage<Args, Result, Live> | Plan<Args, Result, Live>;

const steps = new Map<string, Step<unknown, unknown>>();

function register<Defined extends Step<unknown, unknown>>(step: Defined): Defined {
  if (steps.has(step.name)) throw new Error(`Two steps are named "${step.name}".`);
  steps.set(step.name, step);
  return step;
}

/** Call at the top level of a statically imported module: that is how a worker finds it by name. */
export function stage<Args, Result, Live = unknown>(
  name: string,
  compute: (args: Args, job: Job<Live>) => Result | Promise<Result>,
  options: StepOptions<Args> & { background?: boolean } = {},
): Stage<Args, Result, Live> {
  return register<Stage<Args, Result, Live>>({ type: "stage", name, compute, ...options });
}

export function plan<Args, Result, Live = unknown>(
  name: string,
  compute: (args: Args, work: Work<Live>) => Result | Promise<Result>,
  options: StepOptions<Args> = {},
): Plan<Args, Result, Live> {
  return register<Plan<Args, Result, Live>>({ type: "plan", name, compute, ...options });
}

export function stageNamed(name: string): Stage<unknown, unknown> {
  const found = steps.get(name);
  if (found?.type !== "stage") throw new Error(`No stage is named "${name}".`);
  return found;
}

/** For calling a stage's function directly, with nobody watching. */
export const unwatched: Job = { report: () => {}, checkpoint: async () => "continue" };
