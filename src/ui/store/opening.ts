import type { SourceFile } from "../../notebook/document.ts";
import { replaceData, withFiles } from "../../notebook/editing.ts";
import { dataCellOf } from "../../notebook/graph.ts";
import { pointAt, useAttention } from "./attention.ts";
import { addCell } from "./cells.ts";
import { record } from "./history.ts";
import { currentNotebook, useNotebook } from "./notebook.ts";

/** Larger files are beyond the readers' limits, so there is no point in copying them. */
const COPIED_BYTES = 2 ** 29;

/** Opens files in a data cell: by default, the one that the user is working under. */
export async function openFiles(files: File[], cellId?: string): Promise<void> {
  if (files.length === 0) return;
  const sources = await Promise.all(files.map(sourceOf));
  const { cells } = currentNotebook();
  const near = dataCellOf(cells, cellId ?? useAttention.getState().active ?? "");
  const id = (near ?? cells.find((cell) => cell.kind === "data"))?.id ?? addCell("data", 0);
  const cell = currentNotebook().cells.find((one) => one.id === id)!;
  useNotebook.setState({ draft: withFiles(cell, sources), untrusted: false });
  pointAt(id);
}

export function acceptDraft(): void {
  useNotebook.setState(({ history, draft }) => {
    const { present } = history;
    const { id, parameters, files } = draft!;
    const data = { ...present.cells.find((cell) => cell.id === id)!, parameters, files };
    return {
      history: record(history, { ...present, cells: replaceData(present.cells, data) }),
      draft: undefined,
    };
  });
}

export function discardDraft(): void {
  useNotebook.setState({ draft: undefined });
}

/** A File is a view of the disk, and stops being readable when that changes. The notebook keeps a copy. */
async function sourceOf(file: File): Promise<SourceFile> {
  const id = crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
  const copy = file.size <= COPIED_BYTES && (await new Response(file.stream()).blob().catch(() => undefined));
  return { id, name: file.name, blob: copy || file };
}
