import { InputError } from "../work/errors.ts";
import type { Cell, Notebook } from "./document.ts";
import { toJson } from "./exporting.ts";
import { kindNamed } from "./kinds.ts";

/** What a program is told of a cell's result: plain JSON, with null for a missing number. */
export interface Report {
  /** The result in one sentence. */
  summary: string;
  [key: string]: unknown;
}

export interface NotebookReport {
  title: string;
  /** Each has a report, or else the reason that it could not run. */
  cells: { id: string; kind: string; title: string; report?: Report; error?: string }[];
}

export function reportOf(cell: Cell, { result, output }: { result: unknown; output: unknown }): Report {
  const kind = kindNamed(cell.kind);
  return JSON.parse(toJson({ summary: kind.summary(result), ...kind.report(result, output) })) as Report;
}

/** Reports on each cell but the notes. As on the page, one that its data or settings stop does not stop the rest. */
export async function notebookReport(
  { title, cells }: Notebook,
  compute: (id: string) => Promise<Report>,
): Promise<NotebookReport> {
  const reported: NotebookReport["cells"] = [];
  for (const { id, kind, title } of cells.filter((cell) => cell.kind !== "note")) {
    try {
      reported.push({ id, kind, title, report: await compute(id) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      reported.push({ id, kind, title, error: error.message });
    }
  }
  return { title, cells: reported };
}
