import { Cancelled, Control } from "../work/control.ts";
import { InputError, messageOf, NeedsRun } from "../work/errors.ts";
import type { Runner, Scope } from "../work/runner.ts";
import type { Models } from "../work/shelf.ts";
import type { Progress } from "../work/stage.ts";
import { formatSeconds } from "../work/words.ts";
import type { CellUpdate, Showing, Standing, Warning } from "./cellState.ts";
import type { Cell } from "./document.ts";
import { Blocked, evaluate, type Observer } from "./evaluate.ts";
import { kindNamed } from "./kinds.ts";
import type { Hint } from "./parameters.ts";

/** Progress is shown no earlier, and no more often, than this. */
const PROGRESS_MS = 150;

export interface RunRequest {
  cells: Cell[];
  cell: Cell;
  key: string;
  allowedSeconds: number;
}

/** One run of one cell. It turns all that happens in it into updates. */
export class CellRun {
  readonly control = new Control();
  readonly started = performance.now();
  /** Never rejects. */
  readonly finished: Promise<void>;
  standing: Standing;
  hasPublished = false;
  computed?: { result: unknown; output: unknown };
  /** The trained models that it has used so far. */
  readonly models: Models = {};
  private readonly hints: Record<string, Hint> = {};
  private readonly warnings: Warning[] = [];
  private trainings = 0;
  private stoppedEarly = false;
  private lastProgress = this.started;
  private phase = { label: "", since: 0, from: 0 };

  constructor(
    readonly request: RunRequest,
    runner: Runner,
    private readonly emit: (update: CellUpdate) => void,
  ) {
    this.standing = { key: request.key, status: "running" };
    this.update({});
    this.finished = this.run(runner);
  }

  setPaused(paused: boolean): void {
    this.control.set(paused ? "pause" : "run");
    this.phase.label = "";
    this.update({ paused });
  }

  /** Takes effect on the page at once; the workers follow. */
  cancel(message: string): void {
    if (this.standing.status === "running") this.end({ status: "idle", message });
    this.control.cancel();
  }

  private async run(runner: Runner): Promise<void> {
    const { cells, cell, allowedSeconds } = this.request;
    const scope: Scope = {
      control: this.control,
      allowedSeconds,
      report: (progress) => this.report(progress),
      onModels: (used) => Object.assign(this.models, used),
      onTraining: (change) => this.update({ training: (this.trainings += change) > 0 }),
    };
    const observer: Observer = {
      publish: (result) => {
        this.hasPublished = true;
        this.update({}, this.showing(result));
      },
      hint: (name, hint) => (this.hints[name] = { ...this.hints[name], ...hint }),
      warn: (message, fix) =>
        this.warnings.some((known) => known.message === message) || this.warnings.push({ message, fix }),
    };
    try {
      this.computed = await evaluate(cells, cell.id, {
        work: runner.work({
          ...scope,
          redo: allowedSeconds === Infinity,
          onStoppedEarly: () => (this.stoppedEarly = true),
        }),
        upstreamWork: runner.work(scope),
        observerFor: ({ id }) => (id === cell.id ? observer : undefined),
      });
      this.end({ status: "done", stoppedEarly: this.stoppedEarly }, this.showing(this.computed.result));
    } catch (error) {
      this.end(standingAfter(error), error instanceof Blocked ? undefined : this.notes());
    }
    this.control.cancel();
  }

  private notes(): Showing {
    return { hints: { ...this.hints }, warnings: [...this.warnings] };
  }

  private showing(result: unknown): Showing {
    const { cell, key } = this.request;
    return { ...this.notes(), resultKey: key, result, summary: kindNamed(cell.kind).summary(result) };
  }

  private report({ fraction, label }: Progress): void {
    const now = performance.now();
    if (label !== this.phase.label || fraction < this.phase.from)
      this.phase = { label, since: now, from: fraction };
    if (now - this.lastProgress < PROGRESS_MS) return;
    this.lastProgress = now;
    const seconds = (now - this.phase.since) / 1000;
    const advanced = fraction - this.phase.from;
    const secondsLeft = seconds > 1 && advanced > 0 ? (seconds * (1 - fraction)) / advanced : undefined;
    this.update({ progress: { fraction, label, secondsLeft } });
  }

  private update(change: Partial<Standing>, showing?: Showing): void {
    if (this.standing.status === "running") this.send({ ...this.standing, ...change }, showing);
  }

  private end(standing: Omit<Standing, "key">, showing?: Showing): void {
    this.send({ key: this.request.key, ...standing }, showing);
  }

  private send(standing: Standing, showing?: Showing): void {
    if (this.control.command === "cancel") return;
    this.standing = standing;
    this.emit({ id: this.request.cell.id, standing, showing });
  }
}

function standingAfter(error: unknown): Omit<Standing, "key"> {
  if (error instanceof NeedsRun)
    return { status: "idle", message: `This takes about ${formatSeconds(error.seconds)}.` };
  if (error instanceof Cancelled) return { status: "idle", message: "Cancelled." };
  if (error instanceof Blocked && error.cause instanceof InputError) {
    return { status: "stale", message: `Waiting for “${error.cell.title}”, which could not run.` };
  }
  return { status: "failed", message: messageOf(error), retry: !(error instanceof InputError) };
}
