import { Cache, type Entry } from "./cache.ts";
import { Cancelled, Control, jobFor } from "./control.ts";
import { NeedsRun } from "./errors.ts";
import { hashOf, nameResult } from "./hash.ts";
import type { Models, Shelf } from "./shelf.ts";
import type { Parts, Progress, Stage, Step, Work } from "./stage.ts";

/** Where stages run: a pool, or this thread. */
export interface Executor {
  size: number;
  execute(
    stage: Stage<unknown, unknown>,
    args: unknown,
    control: Control,
    report: Listener,
  ): Promise<unknown>;
}

/** On whose behalf work is done. */
export interface Scope {
  control: Control;
  report: Listener;
  /** Steps expected to take longer throw NeedsRun. */
  allowedSeconds: number;
  /** Redo what was stopped early. */
  redo?: boolean;
  onStoppedEarly?(): void;
  /** Told the durable results that each step's result rests on. */
  onModels?(models: Models): void;
  /** Told +1 as a background stage starts and −1 as it ends. */
  onTraining?(change: number): void;
}

type Listener = (progress: Progress) => void;

/** A step being computed, shared by everyone who asks for it meanwhile. */
interface Flight {
  control: Control;
  background: boolean;
  listeners: Set<Listener>;
  latest?: Progress;
  orphanTimer?: ReturnType<typeof setTimeout>;
  done: Promise<Entry>;
}

const CACHE_BYTES = 768 * 2 ** 20;
/** Work that nobody waits for lives this long, so that a cell's next run can take it over. */
const ORPHAN_MS = 40;
/** Training is costly to lose, and its cell's next run may have quick stages to get through first. */
const ORPHANED_TRAINING_MS = 1500;

export const thisThread: Executor = {
  size: 1,
  execute: async (stage, args, control, report) => stage.compute(args, jobFor(control, report)),
};

/** Work with no notebook around it, for scripts and tests. */
export function createWork(executor = thisThread, report: Listener = () => {}, shelf?: Shelf): Work {
  return new Runner(executor, shelf).work({ control: new Control(), report, allowedSeconds: Infinity });
}

/** Runs steps once each: from the cache if it can, and never the same one twice at a time. */
export class Runner {
  private readonly flights = new Map<string, Flight>();
  private readonly modelsBehind = new WeakMap<Entry, Models>();

  constructor(
    private readonly executor: Executor,
    private readonly shelf?: Shelf,
    private readonly cache = new Cache(CACHE_BYTES),
  ) {}

  work(scope: Scope): Work {
    const withoutLive: Listener = ({ fraction, label }) => scope.report({ fraction, label });
    return {
      run: (step, args, onProgress) => this.run(step, args, scope, (onProgress as Listener) ?? withoutLive),
      split: (stage, parts) => this.split(stage, parts, scope),
      report: scope.report,
    };
  }

  private async run<Args, Result>(
    step: Step<Args, Result>,
    args: Args,
    scope: Scope,
    listener: Listener,
  ): Promise<Result> {
    scope.control.throwIfCancelled();
    const key = `${step.name}:${hashOf(args)}`;
    const usable = (entry?: Entry): Entry | undefined =>
      entry?.stoppedEarly && scope.redo ? undefined : entry;
    let entry = usable(this.cache.get(key));
    if (!entry && step.durable && !this.flights.has(key)) {
      const shelved = await this.shelf?.get(key);
      entry = usable(this.cache.get(key) ?? (shelved && this.keep(key, shelved)));
    }
    while (!entry) {
      const shared = this.flights.get(key);
      try {
        entry = await this.join(key, shared ?? this.launch(key, step, args, scope), scope, listener);
      } catch (error) {
        // A flight started by someone who had not pressed Run must not refuse someone who has.
        if (!(shared && error instanceof NeedsRun && error.seconds <= scope.allowedSeconds)) throw error;
      }
    }
    if (entry.stoppedEarly) scope.onStoppedEarly?.();
    scope.onModels?.(step.durable ? { [key]: entry } : (this.modelsBehind.get(entry) ?? {}));
    return entry.result as Result;
  }

  private keep(key: string, entry: Entry): Entry {
    // Where work was stopped depends on the moment, so such a result cannot go by its call.
    nameResult(entry.result, entry.stoppedEarly ? hashOf(entry.result) : key);
    this.cache.set(key, entry);
    return entry;
  }

  private launch(key: string, step: Step<unknown, unknown>, args: unknown, caller: Scope): Flight {
    caller.control.throwIfCancelled();
    const seconds = step.seconds?.(args) ?? 0;
    if (seconds > caller.allowedSeconds) throw new NeedsRun(seconds);

    const control = new Control();
    let stoppedEarly = false;
    const report: Listener = (progress) => {
      flight.latest = progress;
      for (const listener of flight.listeners) listener(progress);
    };
    const compute = async (): Promise<Entry> => {
      const models: Models = {};
      const scope: Scope = {
        ...caller,
        control,
        report,
        onStoppedEarly: () => (stoppedEarly = true),
        onModels: (used) => Object.assign(models, used),
      };
      const result = await (step.type === "plan"
        ? step.compute(args, this.work(scope))
        : this.executor.execute(step, args, control, report));
      const entry = this.keep(key, { result, stoppedEarly: stoppedEarly || control.command === "finish" });
      this.modelsBehind.set(entry, models);
      if (step.durable) await this.shelf?.put(key, entry);
      return entry;
    };
    const done = Promise.resolve()
      .then(compute)
      .finally(() => this.land(key, flight));
    const background = step.type === "stage" && step.background === true;
    const flight: Flight = { control, background, listeners: new Set(), done };
    this.flights.set(key, flight);
    return flight;
  }

  private land(key: string, flight: Flight, replaced = false): void {
    if (this.flights.get(key) === flight) this.flights.delete(key);
    // After a failure, this stops the stages that a plan left running.
    flight.control.cancel(replaced);
  }

  private join(key: string, flight: Flight, scope: Scope, listener: Listener): Promise<Entry> {
    const own: Listener = (progress) => listener(progress);
    flight.listeners.add(own);
    if (flight.latest) own(flight.latest);
    if (flight.background) scope.onTraining?.(1);
    return new Promise<Entry>((resolve, reject) => {
      let last = scope.control.command;
      const unfollow = scope.control.follow((command) => {
        if (command !== "cancel") return flight.control.set((last = command));
        // Nobody else would resume what this caller paused.
        if (last === "pause") flight.control.set("run");
        flight.listeners.delete(own);
        const { replaced } = scope.control;
        clearTimeout(flight.orphanTimer);
        flight.orphanTimer = setTimeout(
          () => flight.listeners.size === 0 && this.land(key, flight, replaced),
          replaced && flight.background ? ORPHANED_TRAINING_MS : ORPHAN_MS,
        );
        reject(new Cancelled());
      });
      flight.done.then(resolve, reject).finally(unfollow);
    }).finally(() => flight.background && scope.onTraining?.(-1));
  }

  private async split<Args, Result>(
    stage: Stage<Args, Result>,
    parts: Parts<Args, Result>,
    scope: Scope,
  ): Promise<void> {
    const { count, label } = parts;
    const pending = new Map<number, Promise<Result>>();
    const ignore: Listener = () => {};
    const start = (index: number): void => {
      const args = parts.args(index);
      const result = parts.cache
        ? this.run(stage, args, scope, ignore)
        : (this.executor.execute(stage, args, scope.control, ignore) as Promise<Result>);
      // It is awaited in its turn; until then a failure must not count as unhandled.
      result.catch(() => {});
      pending.set(index, result);
    };
    // Enough ahead that no worker idles behind a slow part, and few enough to bound memory.
    const ahead = 3 * this.executor.size;
    for (let index = 0, next = 0; index < count; index++) {
      await scope.control.whilePaused();
      scope.control.throwIfCancelled();
      while (next < Math.min(count, index + ahead)) start(next++);
      const result = await pending.get(index)!;
      pending.delete(index);
      scope.report({ fraction: (index + 1) / count, label });
      parts.collect(result, index);
    }
  }
}
