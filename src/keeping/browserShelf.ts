import { bytesOf } from "../work/buffers.ts";
import type { Entry } from "../work/cache.ts";
import type { Shelf } from "../work/shelf.ts";
import { openDatabase } from "./database.ts";

const SHELF_BYTES = 256 * 2 ** 20;

/**
 * Trained models in IndexedDB, within `limit` bytes; the least recently used go first. Where storage
 * fails the shelf is merely empty, and models are trained again.
 */
export function browserShelf(limit = SHELF_BYTES): Shelf {
  return {
    get: (key) => take(key).catch(() => undefined),
    put: (key, entry) => store(key, entry, limit).catch(() => {}),
  };
}

async function take(key: string): Promise<Entry | undefined> {
  const database = await openDatabase();
  const entry = await database.get("shelf", key);
  // On a full disk even this may fail, and the model is good all the same.
  if (entry)
    await database.put("shelfUse", { key, bytes: bytesOf(entry), usedAt: Date.now() }).catch(() => {});
  return entry;
}

async function store(key: string, entry: Entry, limit: number): Promise<void> {
  const bytes = bytesOf(entry);
  if (bytes > limit) return;
  const transaction = (await openDatabase()).transaction(["shelf", "shelfUse"], "readwrite");
  const [shelf, uses] = [transaction.objectStore("shelf"), transaction.objectStore("shelfUse")];
  const write = async (): Promise<void> => {
    const others = (await uses.getAll()).filter((use) => use.key !== key).sort((a, b) => b.usedAt - a.usedAt);
    let total = bytes;
    for (const use of others)
      if ((total += use.bytes) > limit) await Promise.all([shelf.delete(use.key), uses.delete(use.key)]);
    await shelf.put(entry, key);
    await uses.put({ key, bytes, usedAt: Date.now() });
  };
  await Promise.all([write(), transaction.done]);
}
