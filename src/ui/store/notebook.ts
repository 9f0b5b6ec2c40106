import { create } from "zustand";
import type { Cell, Notebook } from "../../notebook/document.ts";
import type { Models } from "../../work/shelf.ts";
import { type History, record, startHistory, stepBack, stepForward } from "./history.ts";

interface NotebookState {
  history: History<Notebook>;
  /** A data cell with newly opened files. It replaces the real one once they have been read. */
  draft?: Cell;
  /** It came from a link or a file, and has not been touched yet. */
  untrusted: boolean;
  /** Counts the notebooks opened, so that nothing shown for one is taken for the next one's. */
  opening: number;
  /** The trained models that came with it. */
  models: Models;
}

export const useNotebook = create<NotebookState>(() => ({
  history: startHistory({ title: "", cells: [] }),
  untrusted: false,
  opening: 0,
  models: {},
}));

let gesture = 0;

/** Call on each press of a pointer or a key. Changes within one gesture are one step to undo. */
export function beginGesture(): void {
  gesture++;
}

export function currentNotebook(): Notebook {
  return useNotebook.getState().history.present;
}

export function useCells(): Cell[] {
  return useNotebook((state) => state.history.present.cells);
}

export function openNotebook(notebook: Notebook, { untrusted = false, models = {} as Models } = {}): void {
  useNotebook.setState(({ opening }) => ({
    history: startHistory(notebook),
    draft: undefined,
    untrusted,
    opening: opening + 1,
    models,
  }));
}

/** Every change to the notebook goes through here. Changes that share a `name` may join into one step. */
export function edit(change: (notebook: Notebook) => Notebook, name?: string): void {
  useNotebook.setState(({ history, draft }) => {
    const changed = change(history.present);
    return {
      history: record(history, changed, name && `${gesture} ${name}`),
      draft: changed.cells.some((cell) => cell.id === draft?.id) ? draft : undefined,
      untrusted: false,
    };
  });
}

export function editCells(change: (cells: Cell[]) => Cell[], name?: string): void {
  edit((notebook) => {
    const cells = change(notebook.cells);
    return cells === notebook.cells ? notebook : { ...notebook, cells };
  }, name);
}

/** With a draft open, that is what is undone. */
export function undo(): void {
  useNotebook.setState(({ history, draft }) => ({
    history: draft ? history : stepBack(history),
    draft: undefined,
  }));
}

export function redo(): void {
  useNotebook.setState(({ history }) => ({ history: stepForward(history), draft: undefined }));
}
