import { recover } from "../../keeping/autosave.ts";
import { isNotebookLink, readLink } from "../../keeping/link.ts";
import { listNotebooks, loadNotebook } from "../../keeping/storage.ts";
import type { Notebook } from "../../notebook/document.ts";
import { welcomeNotebook } from "../../notebook/welcome.ts";
import { InputError } from "../../work/errors.ts";
import { useNotebook } from "../store/notebook.ts";
import { attempt } from "../store/notices.ts";
import { saveNow, show, startAutosave } from "./current.ts";
import { forgetInTab, journalOf, notebookOfTab } from "./tab.ts";

/** A browser whose storage never answers must not keep the page empty. */
const PATIENCE_MS = 4000;

/** Opens the first of these that there is. One that is refused says why, and gives way to the next. */
export async function startKeeping(): Promise<void> {
  startAutosave();
  for (const open of [openAddress, openLatest, () => show({ notebook: welcomeNotebook() })]) {
    if (useNotebook.getState().opening === 0) await attempt(open);
  }
  // A link pasted into the address bar changes only the fragment, and loads no new page.
  addEventListener("popstate", () => void attempt(openAddress));
  workOffline();
}

export async function openStored(id: string): Promise<void> {
  await saveNow();
  const journal = journalOf(id);
  await show(journal ? { ...(await recover(journal)), unsaved: true } : await loadNotebook(id));
}

/** Makes way for a notebook to be deleted. Resolves to whether it has left the page. */
export async function openInstead(id: string): Promise<boolean> {
  const left = await show({ notebook: welcomeNotebook() });
  if (left) forgetInTab(id);
  return left;
}

async function openAddress(): Promise<unknown> {
  const lesson = new URLSearchParams(location.search).get("lesson");
  const stored = notebookOfTab();
  if (isNotebookLink(location.hash))
    return show({ notebook: await readLink(location.hash), untrusted: true });
  if (lesson) return show({ notebook: await lessonNotebook(lesson) });
  return stored && openStored(stored);
}

async function openLatest(): Promise<void> {
  const late = new Promise<[]>((resolve) => setTimeout(resolve, PATIENCE_MS, []));
  // Trouble with storage is reported with the first change, when there is something to lose.
  const [latest] = await Promise.race([listNotebooks().catch(() => []), late]);
  if (latest) await openStored(latest.id);
}

async function lessonNotebook(id: string): Promise<Notebook> {
  if (id === "welcome") return welcomeNotebook();
  const { LESSONS } = await import("../../notebook/lessons/index.ts");
  const lesson = LESSONS.find((one) => one.id === id);
  if (lesson) return lesson.notebook();
  throw new InputError(`There is no lesson “${id}”. Lessons lists those there are.`);
}

/** After a moment, so that fetching the rest of the app does not delay the first results. */
function workOffline(): void {
  if (!import.meta.env.PROD) return;
  const register = async (): Promise<unknown> => navigator.serviceWorker.register("./offline.js");
  // Plain http and private windows have no service workers, and the app works without.
  setTimeout(() => void register().catch(() => {}), 1000);
}
