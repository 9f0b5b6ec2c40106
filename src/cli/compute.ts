import { loadSimd } from "../math/simd.ts";
import type { Cell } from "../notebook/document.ts";
import { evaluate, rootCause } from "../notebook/evaluate.ts";
import { flagName } from "../notebook/flags.ts";
import type { Fix } from "../notebook/kind.ts";
import { kindNamed } from "../notebook/kinds.ts";
import { type Report, reportOf } from "../notebook/reports.ts";
import { createWork } from "../work/runner.ts";
import { type Models, shelfWith } from "../work/shelf.ts";
import type { Progress } from "../work/stage.ts";
import { formatPercent } from "../work/words.ts";
import { createThreadPool } from "./threads.ts";

/** Runs a cell, and gives the JSON object that the command line prints for it. */
export type Compute = (id: string) => Promise<Report>;

/** Lends `use` a pool and a cache for these cells. Progress and warnings go to standard error. */
export async function withCells<Result>(
  cells: Cell[],
  workers: number | undefined,
  use: (compute: Compute) => Promise<Result>,
  models: Models = {},
): Promise<Result> {
  const pool = createThreadPool(workers);
  const progress = progressLine();
  const work = createWork(pool, progress.show, shelfWith(models));
  const warnings = new Set<string>();
  const warnFor = (cell: Cell) => (message: string, fix?: Fix) =>
    warnings.add(fix ? `${message} (${flagsFor(cell, fix)})` : message);
  try {
    await loadSimd();
    const result = await use(async (id) => {
      const computed = await evaluate(cells, id, {
        work,
        observerFor: (cell) => ({ warn: warnFor(cell) }),
      }).catch((error: unknown) => Promise.reject(rootCause(error)));
      return reportOf(
        cells.find((cell) => cell.id === id)!,
        computed,
      );
    });
    progress.clear();
    // Held back until now, so that a failure prints its one line and nothing else.
    for (const warning of warnings) console.error(`warning: ${oneLine(warning)}`);
    return result;
  } catch (error) {
    progress.clear();
    throw error;
  } finally {
    pool.close();
  }
}

/** Text from a file must not break the line, or steer the terminal. */
export function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, " ");
}

function flagsFor(cell: Cell, fix: Fix): string {
  const { parameters } = kindNamed(cell.kind);
  return Object.entries(fix.parameters)
    .flatMap(([name, value]) =>
      [value ?? "auto"].flat().map((one) => `--${flagName(name, parameters[name])} ${one}`),
    )
    .join(" ");
}

/** One line that is rewritten on a terminal; elsewhere, a new line every few seconds. */
function progressLine(): { show(progress: Progress): void; clear(): void } {
  const { stderr } = process;
  const interval = stderr.isTTY ? 200 : 5000;
  const clear = (): void => void (stderr.isTTY && stderr.write("\r\x1b[K"));
  let shown = performance.now();
  return {
    clear,
    show({ fraction, label }) {
      if (performance.now() - shown < interval) return;
      shown = performance.now();
      clear();
      stderr.write(`${oneLine(label)} ${formatPercent(fraction, 0)}${stderr.isTTY ? "" : "\n"}`);
    },
  };
}
