import { type Endpoint, proxy, type Remote, wrap } from "comlink";
import { Cancelled, type Control } from "./control.ts";
import { InputError } from "./errors.ts";
import type { Executor } from "./runner.ts";
import type { Progress, Stage } from "./stage.ts";
import type { StageServer } from "./stageServer.ts";

/** Starts a worker. `onDeath` is called if it fails to load, crashes or is killed. */
export type Spawn = (onDeath: (cause: string) => void) => { endpoint: Endpoint; terminate(): void };

export interface Pool extends Executor {
  close(): void;
}

/** A stage that has not noticed its cancellation by then is stopped by ending its worker. */
const CANCEL_GRACE_MS = 120;
const OUT_OF_MEMORY =
  /out of memory|allocation fail|maximum memory|unable to grow|failed to grow|invalid (typed )?array (buffer )?length/i;

/** Past eight workers, the copies of the data that each needs cost more than they gain. */
export function poolSize(cores: number): number {
  return Math.min(8, Math.max(1, cores));
}

/** `size` workers for ordinary stages, and as many again, started on demand, for background ones. */
export function createPool(spawn: Spawn, size: number): Pool {
  const foreground = new Workers(spawn, size);
  const background = new Workers(spawn, size);
  foreground.fill();
  return {
    size,
    execute: (stage, args, control, report) =>
      new Promise((resolve, reject) =>
        (stage.background ? background : foreground).enqueue({
          stage,
          args,
          control,
          report,
          resolve,
          reject,
        }),
      ),
    close: () => [foreground, background].forEach((workers) => workers.close()),
  };
}

interface Task {
  stage: Stage<unknown, unknown>;
  args: unknown;
  control: Control;
  report(progress: Progress): void;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

interface Slot {
  server: Remote<StageServer>;
  terminate(): void;
  running?: Task & { call: number; release(): void };
}

class Workers {
  private readonly slots = new Set<Slot>();
  private readonly queue: Task[] = [];
  private calls = 0;
  private closed = false;

  constructor(
    private readonly spawn: Spawn,
    private readonly size: number,
  ) {}

  fill(): void {
    while (this.slots.size < this.size) this.start();
  }

  enqueue(task: Task): void {
    this.queue.push(task);
    this.dispatch();
  }

  close(): void {
    this.closed = true;
    for (const task of this.queue.splice(0)) task.reject(new Cancelled());
    for (const slot of this.slots) this.retire(slot, new Cancelled());
  }

  private dispatch(): void {
    while (this.queue.length > 0) {
      if (this.closed || this.queue[0].control.command === "cancel") {
        this.queue.shift()!.reject(new Cancelled());
        continue;
      }
      const idle = [...this.slots].find((slot) => !slot.running);
      if (!idle && this.slots.size === this.size) return;
      const task = this.queue.shift()!;
      try {
        this.assign(idle ?? this.start(), task);
      } catch (error) {
        task.reject(revive(error));
      }
    }
  }

  private start(): Slot {
    const { endpoint, terminate } = this.spawn((cause) => this.retire(slot, new Error(cause)));
    const slot: Slot = { server: wrap<StageServer>(endpoint), terminate };
    void slot.server.listen(
      proxy((call: number, progress: Progress) => {
        if (slot.running?.call === call) slot.running.report(progress);
      }),
    );
    this.slots.add(slot);
    return slot;
  }

  private assign(slot: Slot, task: Task): void {
    const call = this.calls++;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const settle = (deliver: () => void): void => {
      if (slot.running?.call !== call) return;
      slot.running.release();
      slot.running = undefined;
      deliver();
      this.dispatch();
    };
    slot.server.execute(call, task.stage.name, task.args).then(
      (result) => settle(() => task.resolve(result)),
      (error: unknown) => {
        const cause = revive(error);
        if (cause instanceof InputError || !OUT_OF_MEMORY.test(cause.message))
          return settle(() => task.reject(cause));
        this.retire(
          slot,
          new Error("A worker ran out of memory. Close other tabs, or use smaller settings."),
        );
      },
    );
    const unfollow = task.control.follow((command) => {
      void slot.server.command(call, command);
      if (command === "cancel") timer = setTimeout(() => this.retire(slot, new Cancelled()), CANCEL_GRACE_MS);
    });
    const release = (): void => {
      unfollow();
      clearTimeout(timer);
    };
    slot.running = { ...task, call, release };
  }

  /** Its replacement starts with the next task, so a script that cannot load causes no loop. */
  private retire(slot: Slot, reason: Error): void {
    if (!this.slots.delete(slot)) return;
    slot.terminate();
    slot.running?.release();
    slot.running?.reject(reason);
    slot.running = undefined;
    this.dispatch();
  }
}

/** An error keeps its name, but not its class, on the way from a worker. */
function revive(error: unknown): Error {
  if (!(error instanceof Error)) return new Error(String(error));
  if (error.name === "InputError") return new InputError(error.message);
  return error.name === "Cancelled" ? new Cancelled() : error;
}
