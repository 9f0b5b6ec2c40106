import { openNotebook } from "../cli/run.ts";
import { createThreadPool } from "../cli/threads.ts";
import { loadSimd } from "../math/simd.ts";
import type { Cell } from "../notebook/document.ts";
import { evaluate, type Observer, rootCause } from "../notebook/evaluate.ts";
import { chainFor } from "../notebook/flags.ts";
import { makeCell } from "../notebook/graph.ts";
import type { Exported } from "../notebook/kind.ts";
import { kindNamed } from "../notebook/kinds.ts";
import type { Values } from "../notebook/parameters.ts";
import { type NotebookReport, notebookReport, type Report, reportOf } from "../notebook/reports.ts";
import { Control } from "../work/control.ts";
import { InputError } from "../work/errors.ts";
import { Runner } from "../work/runner.ts";
import { shelfWith } from "../work/shelf.ts";
import type { Work } from "../work/stage.ts";
import type { CellReports } from "./cellReports.ts";
import type { Settings } from "./settings.ts";
import { type Source, sourceFiles } from "./sources.ts";

export interface RunOptions {
  /** Aborting it stops the work, and rejects with its reason. */
  signal?: AbortSignal;
  onProgress?(progress: { fraction: number; label: string }): void;
  /** Told what the page would show as a warning: sampling, imputation, a likely misreading. */
  onWarning?(message: string): void;
}

export interface CellOptions extends RunOptions {
  /** With none, `settings.data.sample` names a sample. */
  data?: Source | Source[];
  /** The held-out part. */
  test?: Source | Source[];
  settings?: Settings;
}

export interface Outcome<Own extends Report = Report> {
  /** The object that the command line prints. */
  report: Own;
  /** One of the cell's exports, as named in the reference: a table's columns, or a matrix row by row. */
  export(name: string): Promise<Exported>;
}

/** Worker threads and a cache, so that a second call computes only what it changes. */
export interface Session {
  /** Runs a cell of this kind, after those it needs. */
  run<Kind extends keyof CellReports>(kind: Kind, options?: CellOptions): Promise<Outcome<CellReports[Kind]>>;
  /** Runs a notebook file, given by its path, or a share link. */
  runNotebook(source: string, options?: RunOptions): Promise<NotebookReport>;
  /** Ends the threads. Until then they keep the process alive. */
  close(): void;
}

export function createSession({ workers }: { workers?: number } = {}): Session {
  if (workers !== undefined && !(Number.isInteger(workers) && workers >= 1 && workers <= 64))
    throw new InputError(`"workers" must be a whole number from 1 to 64, not ${workers}.`);
  const pool = createThreadPool(workers);
  const runner = new Runner(pool);
  const closed = new AbortController();
  const untilClosed = <Options extends RunOptions>(options: Options): Options => ({
    ...options,
    signal: AbortSignal.any([closed.signal, options.signal ?? closed.signal]),
  });
  return {
    async run<Kind extends keyof CellReports>(kind: Kind, options: CellOptions = {}) {
      const cells = await cellsFor(kind, options);
      return (await runCell(runner, cells, cells.at(-1)!.id, untilClosed(options))) as Outcome<
        CellReports[Kind]
      >;
    },
    async runNotebook(source, options = {}) {
      const { notebook, models } = await openNotebook(source);
      // A cache of its own, so that the file's models answer for this notebook alone.
      const own = new Runner(pool, shelfWith(models));
      const compute = async (id: string): Promise<Report> =>
        (await runCell(own, notebook.cells, id, untilClosed(options))).report;
      return notebookReport(notebook, compute);
    },
    close() {
      closed.abort(new Error("The session has been closed."));
      pool.close();
    },
  };
}

async function cellsFor(kind: string, { data = [], test = [], settings = {} }: CellOptions): Promise<Cell[]> {
  const given = settings as Record<string, Values | undefined>;
  const named = Object.keys(given).filter((name) => given[name]);
  const chain = chainFor(
    kind,
    named.map((name) => `${name}.`),
  );
  const stray = named.find((name) => !chain.some((cell) => cell.kind === name));
  if (stray)
    throw new InputError(`A ${kind} cell reads from no ${stray} cell, so those settings have no use.`);
  const files = [
    ...(await sourceFiles(data)),
    ...(await sourceFiles(test)).map((file) => ({ ...file, test: true })),
  ];
  if (files.length === 0 && !given.data?.sample)
    throw new InputError("Give data, or name a sample in settings.data.");
  return chain.map(({ id, kind, inputs }) => {
    const parameters = Object.entries(given[kind] ?? {}).filter(([, value]) => value !== undefined);
    return makeCell(id, kind, {
      inputs,
      parameters: Object.fromEntries(parameters),
      ...(kind === "data" && { files }),
    });
  });
}

async function runCell(runner: Runner, cells: Cell[], id: string, options: RunOptions): Promise<Outcome> {
  const cell = cells.find((one) => one.id === id)!;
  const observerFor = (): Observer => ({ warn: (message: string) => options.onWarning?.(message) });
  const computed = await withWork(runner, options, (work) => evaluate(cells, id, { work, observerFor }));
  const { exports = {} } = kindNamed(cell.kind);
  return {
    report: reportOf(cell, computed),
    async export(name) {
      if (!Object.hasOwn(exports, name))
        throw new InputError(
          `There is no export "${name}". This cell has: ${Object.keys(exports).join(", ")}.`,
        );
      const exported = await withWork(runner, options, async (work) =>
        exports[name].read(computed.result, computed.output, work),
      );
      if (!exported) throw new InputError(`With these settings there is nothing to export as "${name}".`);
      // A copy, since the arrays are the cache's own.
      return structuredClone(exported);
    },
  };
}

async function withWork<Result>(
  runner: Runner,
  { signal, onProgress }: RunOptions,
  use: (work: Work) => Promise<Result>,
): Promise<Result> {
  const control = new Control();
  const cancel = (): void => control.cancel();
  signal?.addEventListener("abort", cancel);
  try {
    await loadSimd();
    signal?.throwIfAborted();
    return await use(
      runner.work({
        control,
        allowedSeconds: Infinity,
        report: ({ fraction, label }) => onProgress?.({ fraction, label }),
      }),
    );
  } catch (error) {
    throw signal?.aborted ? signal.reason : rootCause(error);
  } finally {
    signal?.removeEventListener("abort", cancel);
    cancel();
  }
}
