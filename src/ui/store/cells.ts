import type { Cell } from "../../notebook/document.ts";
import {
  duplicateCell,
  removeCell,
  setInput,
  setParametersIn,
  withParameters,
} from "../../notebook/editing.ts";
import { insertCell } from "../../notebook/graph.ts";
import type { Values } from "../../notebook/parameters.ts";
import { pointAt } from "./attention.ts";
import { currentNotebook, editCells, undo, useNotebook } from "./notebook.ts";
import { tell } from "./notices.ts";

/** While files are being opened in a data cell, its controls correct how those are read. */
export function setParameters(id: string, values: Values): void {
  const { draft } = useNotebook.getState();
  if (draft?.id !== id || "sample" in values) setManyParameters({ [id]: values });
  else useNotebook.setState({ draft: withParameters(draft, values) });
}

/** By cell id. It is one step to undo. */
export function setManyParameters(changes: Record<string, Values>): void {
  if (Object.hasOwn(changes, useNotebook.getState().draft?.id ?? ""))
    useNotebook.setState({ draft: undefined });
  editCells(
    (cells) =>
      cells.reduce((all, { id }) => (changes[id] ? setParametersIn(all, id, changes[id]) : all), cells),
    `set ${Object.keys(changes).join()}`,
  );
}

export function changeCell(id: string, change: Partial<Pick<Cell, "title" | "collapsed" | "pinned">>): void {
  editCells((cells) => cells.map((cell) => (cell.id === id ? { ...cell, ...change } : cell)));
}

/** Returns the new cell's id. */
export function addCell(kind: string, position?: number): string {
  return showNew(insertCell(currentNotebook().cells, kind, position));
}

/** Adds, just below `source`, a cell that reads it through the input named after its kind. */
export function addReader(source: Cell, kind: string, values: Values): void {
  const before = currentNotebook().cells;
  const { cells, id } = insertCell(before, kind, before.findIndex((cell) => cell.id === source.id) + 1);
  showNew({ cells: setParametersIn(setInput(cells, id, source.kind, source.id), id, values), id });
}

export function copyCell(id: string): void {
  showNew(duplicateCell(currentNotebook().cells, id));
}

function showNew({ cells, id }: { cells: Cell[]; id: string }): string {
  editCells(() => cells);
  pointAt(id);
  return id;
}

export function deleteCell({ id, title }: Cell): void {
  editCells((cells) => removeCell(cells, id));
  const after = currentNotebook();
  tell(`Deleted “${title}”.`, {
    action: { label: "Undo", run: () => currentNotebook() === after && undo() },
  });
}
