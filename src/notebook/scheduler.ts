import type { Runner } from "../work/runner.ts";
import type { Models } from "../work/shelf.ts";
import { CellRun } from "./cellRun.ts";
import type { CellUpdate } from "./cellState.ts";
import type { Cell } from "./document.ts";
import { cellKeys, dataCellOf, descendants, replaceCell, withAncestors } from "./graph.ts";

/** Work expected to take longer waits for Run. */
const UNASKED_SECONDS = 5;
const UNTRUSTED_SECONDS = 1;
/** Whatever its estimate, work from an untrusted notebook is stopped after this. */
const UNTRUSTED_LIMIT_MS = 8000;
/** A run younger than this is left to show a result before the next starts, so a plot moves during a drag. */
const PATIENCE_MS = 300;

export interface Agenda {
  cells: Cell[];
  /** A trial version of a cell, such as a file being opened. Later cells go on reading the one in `cells`. */
  draft?: Cell;
  /** The notebook came from a link or a file, and the user has not touched it yet. */
  untrusted?: boolean;
}

export type CellCommand = "run" | "pause" | "resume" | "finish" | "cancel";

/** Keeps every cell's result up with its settings. The latest request wins. */
export class Scheduler {
  private agenda: Agenda = { cells: [] };
  private readonly runs = new Map<string, CellRun>();
  /** By cell id, the key of the data that its result on the page came from. */
  private readonly shownData = new Map<string, string | undefined>();
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly runner: Runner,
    private readonly emit: (update: CellUpdate) => void,
  ) {}

  update(agenda: Agenda): void {
    this.agenda = agenda;
    for (const [id, run] of this.runs) {
      if (agenda.cells.some((cell) => cell.id === id)) continue;
      run.control.cancel();
      this.runs.delete(id);
      this.shownData.delete(id);
    }
    this.catchUp();
  }

  command(id: string, command: CellCommand): void {
    const { cells } = this.agenda;
    const run = this.runs.get(id);
    if (!run) return;
    if (command === "run") this.runAsked(id);
    else if (command === "finish") run.control.set("finish");
    else if (command !== "cancel") run.setPaused(command === "pause");
    // Later cells share the work, and would keep it going.
    else
      for (const cell of [run.request.cell, ...descendants(cells, id)])
        this.runs.get(cell.id)?.cancel("Cancelled.");
  }

  computed(id: string): CellRun["computed"] {
    return this.runs.get(id)?.computed;
  }

  /** The trained models in use. While a cell runs, any of those `offered` may yet be. */
  models(offered: Models): Models {
    const runs = [...this.runs.values()];
    const running = runs.some((run) => run.standing.status === "running");
    return Object.assign({ ...(running && offered) }, ...runs.map((run) => run.models));
  }

  private catchUp(): void {
    clearTimeout(this.timer);
    const { cells, draft, untrusted } = this.agenda;
    const keys = cellKeys(cells);
    if (draft) keys[draft.id] = cellKeys(replaceCell(cells, draft))[draft.id];
    let wait = Infinity;
    for (const { id } of cells) {
      const run = this.runs.get(id);
      const allowed = untrusted ? UNTRUSTED_SECONDS : UNASKED_SECONDS;
      // What waited only because the notebook came from elsewhere starts once the user has touched it.
      const isReleased = run?.standing.status === "idle" && run.request.allowedSeconds < allowed;
      if (run?.request.key === keys[id] && !isReleased) continue;
      const isDrawing = run?.standing.status === "running" && !run.hasPublished;
      const remaining = isDrawing ? run.started + PATIENCE_MS - performance.now() : 0;
      if (remaining > 0) wait = Math.min(wait, remaining);
      else this.start(id, allowed);
    }
    if (wait < Infinity) this.timer = setTimeout(() => this.catchUp(), wait);
  }

  private runAsked(id: string): void {
    const unfinished = (cell: Cell): boolean =>
      !["done", "running"].includes(this.runs.get(cell.id)?.standing.status ?? "");
    for (const cell of withAncestors(this.agenda.cells, id).reverse()) {
      if (cell.id !== id && !unfinished(cell)) continue;
      const run = this.start(cell.id, Infinity);
      void run.finished.then(() => run.standing.status === "done" && this.refreshAfter(cell.id));
    }
  }

  /** A cell's result can change, or first appear, with no change of settings: when the user presses Run. */
  private refreshAfter(id: string): void {
    for (const cell of descendants(this.agenda.cells, id)) {
      if (this.runs.get(cell.id)?.standing.status !== "running") this.start(cell.id, UNASKED_SECONDS);
    }
  }

  private start(id: string, allowedSeconds: number): CellRun {
    const { draft } = this.agenda;
    const cells = draft?.id === id ? replaceCell(this.agenda.cells, draft) : this.agenda.cells;
    const cell = cells.find((one) => one.id === id)!;
    const keys = cellKeys(cells);
    const data = dataCellOf(cells, id);
    const dataKey = data === cell ? undefined : keys[data?.id ?? ""];

    const previous = this.runs.get(id);
    previous?.control.cancel(true);
    const run = new CellRun({ cells, cell, key: keys[id], allowedSeconds }, this.runner, (update) => {
      this.emit(this.withoutForeignResult(update, dataKey));
      if (update.showing && update.standing.status === "running") this.catchUp();
    });
    this.runs.set(id, run);
    if (previous?.standing.paused) run.setPaused(true);
    const limit =
      this.agenda.untrusted && allowedSeconds < Infinity
        ? setTimeout(() => this.stopIfUntrusted(run), UNTRUSTED_LIMIT_MS)
        : undefined;
    void run.finished.then(() => {
      clearTimeout(limit);
      this.catchUp();
    });
    return run;
  }

  private stopIfUntrusted(run: CellRun): void {
    if (this.agenda.untrusted) run.cancel("This takes a while, and the notebook came from elsewhere.");
  }

  /** A cell that ends with no result keeps its old one, unless that showed other data. */
  private withoutForeignResult(update: CellUpdate, dataKey: string | undefined): CellUpdate {
    if (update.showing?.resultKey) this.shownData.set(update.id, dataKey);
    const { status } = update.standing;
    if (status === "running" || status === "stale" || this.shownData.get(update.id) === dataKey)
      return update;
    return {
      ...update,
      showing: { ...update.showing, resultKey: undefined, result: undefined, summary: undefined },
    };
  }
}
