import { InputError } from "../work/errors.ts";
import { type NotebookRecord, openDatabase } from "./database.ts";
import { blobsOf, documentOf, notebookFrom, withBlobs } from "./document.ts";
import type { Bundle } from "./file.ts";

/** A notebook in the browser's storage. */
export interface Stored extends Bundle {
  id: string;
  revision: string;
  untrusted: boolean;
}

export type Listed = Pick<NotebookRecord, "id" | "title" | "savedAt" | "cellCount" | "dataBytes">;

/** The latest first. */
export async function listNotebooks(): Promise<Listed[]> {
  const records = await (await openDatabase()).getAll("notebooks");
  return records.sort((a, b) => b.savedAt - a.savedAt);
}

export async function loadNotebook(id: string): Promise<Stored> {
  const transaction = (await openDatabase()).transaction(["notebooks", "files", "models"]);
  const [record, keys, blobs, models = {}] = await Promise.all([
    transaction.objectStore("notebooks").get(id),
    transaction.objectStore("files").getAllKeys(filesIn(id)),
    transaction.objectStore("files").getAll(filesIn(id)),
    transaction.objectStore("models").get(id),
  ]);
  if (!record) throw new InputError("That notebook is no longer in this browser.");
  const bare = notebookFrom(record.document, `“${record.title}”`);
  const notebook = withBlobs(bare, new Map(keys.map(([, file], i) => [file, blobs[i]])));
  return { id, revision: record.revision, untrusted: record.untrusted, notebook, models };
}

/**
 * Saves all of a notebook or none of it. Where the stored one is not at revision `replaces`, another tab
 * has written it: nothing is saved, and the answer is false.
 */
export async function saveNotebook(stored: Stored, replaces: string | undefined): Promise<boolean> {
  const { id, revision, untrusted, notebook, models } = stored;
  const blobs = blobsOf(notebook);
  const record: NotebookRecord = {
    id,
    revision,
    untrusted,
    savedAt: Date.now(),
    title: notebook.title,
    cellCount: notebook.cells.length,
    dataBytes: [...blobs.values()].reduce((sum, blob) => sum + blob.size, 0),
    document: documentOf(notebook),
  };
  const transaction = (await openDatabase()).transaction(["notebooks", "files", "models"], "readwrite");
  const write = async (): Promise<boolean> => {
    const files = transaction.objectStore("files");
    const [before, keys] = await Promise.all([
      transaction.objectStore("notebooks").get(id),
      files.getAllKeys(filesIn(id)),
    ]);
    if (before && before.revision !== replaces) return false;
    const present = new Set(keys.map(([, file]) => file));
    // A file's id stands for its content, so one that is there need not be written again.
    for (const [file, blob] of blobs) if (!present.has(file)) await files.put(blob, [id, file]);
    for (const file of present) if (!blobs.has(file)) await files.delete([id, file]);
    if (!before) await transaction.objectStore("models").put(models, id);
    await transaction.objectStore("notebooks").put(record);
    return true;
  };
  const written = write().catch((error: unknown) => {
    // A request that failed has ended the transaction already; one that threw has not.
    if (!transaction.error) transaction.abort();
    throw transaction.error ?? error;
  });
  const [outcome, commit] = await Promise.allSettled([written, transaction.done]);
  if (outcome.status === "rejected") throw outcome.reason;
  if (commit.status === "rejected") throw commit.reason;
  return outcome.value;
}

export async function deleteNotebook(id: string): Promise<void> {
  const transaction = (await openDatabase()).transaction(["notebooks", "files", "models"], "readwrite");
  await Promise.all([
    transaction.objectStore("notebooks").delete(id),
    transaction.objectStore("files").delete(filesIn(id)),
    transaction.objectStore("models").delete(id),
    transaction.done,
  ]);
}

/** An array sorts after every string. */
function filesIn(notebook: string): IDBKeyRange {
  return IDBKeyRange.bound([notebook], [notebook, []]);
}
