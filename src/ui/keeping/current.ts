import { create } from "zustand";
import { Autosave, type Place, type SaveState } from "../../keeping/autosave.ts";
import type { Notebook } from "../../notebook/document.ts";
import { currentNotebook, edit, openNotebook, useNotebook } from "../store/notebook.ts";
import { tell } from "../store/notices.ts";
import { recordInTab } from "./tab.ts";

/** A notebook to put on the page. */
export interface Arrival extends Partial<Place> {
  notebook: Notebook;
  untrusted?: boolean;
  /** Save it now. Otherwise that waits for its first change. */
  unsaved?: boolean;
}

/** How the notebook on the page stands with the browser's storage. Empty until it is first saved. */
export const useKeeping = create<{ id?: string; state?: SaveState }>(() => ({}));

let autosave: Autosave | undefined;

/** Saves every change from now on. */
export function startAutosave(): void {
  useNotebook.subscribe(({ history, opening }, before) => {
    if (opening === before.opening && history.present !== before.history.present) save();
  });
  addEventListener("beforeunload", (event) => autosave?.isAtRisk() && event.preventDefault());
}

/** Replaces the notebook on the page, unless that would lose changes that the user wants. */
export async function show({
  notebook,
  untrusted,
  unsaved,
  models = {},
  id,
  revision,
}: Arrival): Promise<boolean> {
  const question = `“${currentNotebook().title}” could not be saved in this browser. Close it all the same?`;
  if (!(await saveNow()) && !confirm(question)) return false;
  const own: Autosave = new Autosave(
    { id, revision, models, notebook },
    {
      onState(state) {
        if (own !== autosave) return;
        recordInTab(own.id, own.journal());
        // One failure stands until a save succeeds, so that its notice does not flicker during a drag.
        const stands = state.status === "saving" && useKeeping.getState().state?.status === "failed";
        if (!stands) useKeeping.setState({ id: own.id, state });
      },
      onFork() {
        edit((mine) => ({ ...mine, title: `${mine.title} (copy)` }));
        tell(
          "Another tab has changed this notebook, so your changes here go on as a copy. Both are in Your notebooks.",
          { stays: true },
        );
      },
    },
  );
  autosave = own;
  useKeeping.setState({ id, state: id ? { status: "saved" } : undefined });
  openNotebook(notebook, { untrusted, models });
  if (id) recordInTab(id);
  if (unsaved) save();
  return true;
}

/** Resolves to whether every change is saved. */
export async function saveNow(): Promise<boolean> {
  return autosave?.flush() ?? true;
}

function save(): void {
  autosave?.change(currentNotebook(), useNotebook.getState().untrusted);
}
