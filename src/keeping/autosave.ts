import type { Notebook } from "../notebook/document.ts";
import type { Models } from "../work/shelf.ts";
import { toBase64 } from "./base64.ts";
import { storageTrouble } from "./database.ts";
import { blobsOf, documentOf, notebookFrom, withBlobs } from "./document.ts";
import { loadNotebook, saveNotebook } from "./storage.ts";

export type SaveState = { status: "saving" | "saved" } | { status: "failed"; message: string };

export interface SaveListener {
  onState(state: SaveState): void;
  /** Another tab has changed the stored notebook, so this one goes on as a copy, under a new id. */
  onFork(): void;
}

/** Where a notebook is stored. One that has never been saved has no id or revision. */
export interface Place {
  id?: string;
  revision?: string;
  models: Models;
}

/** Changes that have not reached IndexedDB, as JSON for a store that can be written without waiting. */
export interface Journal {
  id: string;
  /** What the changes rest on: the last revision known to be saved, and the one on its way. */
  revisions: (string | undefined)[];
  untrusted: boolean;
  document: unknown;
}

/** Saves one notebook as it changes: at once, one write at a time, the latest change winning. */
export class Autosave {
  id: string;
  private revision?: string;
  private nextRevision = randomId();
  private unsaved?: { notebook: Notebook; untrusted: boolean };
  private savedFiles: string;
  private writing?: Promise<void>;

  constructor(
    private readonly place: Place & { notebook: Notebook },
    private readonly listener: SaveListener,
  ) {
    this.id = place.id ?? randomId();
    this.revision = place.revision;
    this.savedFiles = place.revision ? fileIds(place.notebook) : "";
  }

  change(notebook: Notebook, untrusted = false): void {
    this.unsaved = { notebook, untrusted };
    this.listener.onState({ status: "saving" });
    void this.flush();
  }

  /** Resolves to whether every change is now saved. After a failure, it tries again. */
  async flush(): Promise<boolean> {
    if (this.unsaved) await (this.writing ??= this.write());
    return !this.unsaved;
  }

  /** Whether there are changes that a journal may not bring back: new data, or a save that failed. */
  isAtRisk(): boolean {
    return !!this.unsaved && (!this.writing || fileIds(this.unsaved.notebook) !== this.savedFiles);
  }

  journal(): Journal | undefined {
    if (!this.unsaved) return undefined;
    const { notebook, untrusted } = this.unsaved;
    return {
      id: this.id,
      revisions: [this.revision, this.nextRevision],
      untrusted,
      document: documentOf(notebook),
    };
  }

  private async write(): Promise<void> {
    let state: SaveState = { status: "saved" };
    try {
      while (this.unsaved) {
        const { id, nextRevision: revision, unsaved } = this;
        if (await saveNotebook({ ...unsaved, id, revision, models: this.place.models }, this.revision)) {
          [this.revision, this.nextRevision] = [revision, randomId()];
          this.savedFiles = fileIds(unsaved.notebook);
          if (this.unsaved === unsaved) this.unsaved = undefined;
          else this.listener.onState({ status: "saving" });
        } else {
          [this.id, this.revision] = [randomId(), undefined];
          this.listener.onFork();
        }
      }
    } catch (error) {
      state = { status: "failed", message: storageTrouble(error) };
    }
    this.writing = undefined;
    this.listener.onState(state);
  }
}

/** The notebook as a tab last had it, with as much of its data as had been stored. */
export async function recover(journal: Journal): Promise<Place & { notebook: Notebook; untrusted: boolean }> {
  const { id, revisions, untrusted, document } = journal;
  const notebook = notebookFrom(document, "The notebook in this tab");
  // With nothing stored the settings are still worth having. The data can be opened again.
  const stored = await loadNotebook(id).catch(() => undefined);
  if (!stored) return { id, notebook, untrusted, models: {} };
  const blobs = blobsOf(stored.notebook);
  // Any other revision is another tab's. Claiming none makes the next save a copy.
  const revision = revisions.includes(stored.revision) ? stored.revision : undefined;
  return { id, revision, notebook: withBlobs(notebook, blobs), untrusted, models: stored.models };
}

function fileIds(notebook: Notebook): string {
  return [...blobsOf(notebook).keys()].join();
}

/** `crypto.randomUUID` is missing from pages served over plain http. */
function randomId(): string {
  return toBase64(crypto.getRandomValues(new Uint8Array(12)));
}
