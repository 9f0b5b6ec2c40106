import type { Journal } from "../../keeping/autosave.ts";

// What a tab remembers across a reload. IndexedDB may abandon a write as the page goes, and these do not.

const JOURNAL = "echoscope.journal.";

/** Makes this history entry stand for a stored notebook, and notes the changes still on their way there. */
export function recordInTab(id: string, journal?: Journal): void {
  if (notebookOfTab() !== id) history.replaceState({ notebook: id }, "", location.pathname);
  try {
    // First, so that a journal too large to write leaves no older one behind.
    sessionStorage.removeItem(JOURNAL + id);
    if (journal) sessionStorage.setItem(JOURNAL + id, JSON.stringify(journal));
  } catch {
    // The journal is only a second line of defence. Autosave reports trouble with storage.
  }
}

export function forgetInTab(id: string): void {
  recordInTab(id);
  history.replaceState(null, "");
}

export function notebookOfTab(): string | undefined {
  return (history.state as { notebook?: string } | null)?.notebook;
}

export function journalOf(id: string): Journal | undefined {
  try {
    return (JSON.parse(sessionStorage.getItem(JOURNAL + id) ?? "null") as Journal | null) ?? undefined;
  } catch {
    return undefined;
  }
}
