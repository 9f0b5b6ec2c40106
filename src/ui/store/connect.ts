import { sendAgenda, sendOpening } from "./engine.ts";
import { useNotebook } from "./notebook.ts";
import { acceptDraft } from "./opening.ts";
import { keepResultsOf, useResults } from "./results.ts";
import { forgetStaleSelections } from "./selection.ts";
import { keyOf } from "./standing.ts";

/** Joins the stores: the notebook goes to the scheduler, and a draft that has been read takes its place. */
export function connectStores(): void {
  useNotebook.subscribe(({ history, draft, untrusted, opening, models }, before) => {
    const { cells } = history.present;
    const sameNotebook = opening === before.opening;
    keepResultsOf(sameNotebook ? cells.map((cell) => cell.id) : []);
    forgetStaleSelections(sameNotebook ? before.history.present.cells : [], cells);
    if (!sameNotebook) sendOpening(opening, models);
    sendAgenda({ cells, draft, untrusted });
    settleDraft();
  });
  useResults.subscribe(settleDraft);
}

function settleDraft(): void {
  const { history, draft } = useNotebook.getState();
  const standing = draft && useResults.getState()[draft.id]?.standing;
  if (standing?.status === "done" && standing.key === keyOf(history.present.cells, draft!.id, draft))
    acceptDraft();
}
