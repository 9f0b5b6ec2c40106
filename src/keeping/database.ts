import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { Entry } from "../work/cache.ts";
import type { Models } from "../work/shelf.ts";

/** A stored notebook, without its files and models. */
export interface NotebookRecord {
  id: string;
  /** New with every save. A save must name the revision that it replaces. */
  revision: string;
  savedAt: number;
  title: string;
  cellCount: number;
  dataBytes: number;
  /** It came from elsewhere, and the user has not touched it yet. */
  untrusted: boolean;
  /** Migrated and validated when read, as a file's is. */
  document: unknown;
}

interface Stores extends DBSchema {
  notebooks: { key: string; value: NotebookRecord };
  /** Ids come from outside, so one notebook's can never name another's file. */
  files: { key: [notebook: string, file: string]; value: Blob };
  /** By notebook, the models that came in its file. */
  models: { key: string; value: Models };
  /** Models trained in this browser, for any notebook to use. */
  shelf: { key: string; value: Entry };
  shelfUse: { key: string; value: { key: string; bytes: number; usedAt: number } };
}

export type Database = IDBPDatabase<Stores>;

const NAME = "echoscope";

/** Entry `i` brings the database from version `i` to `i + 1`. Append; never edit one. */
const UPGRADES: ((database: Database) => void)[] = [
  (database) => {
    database.createObjectStore("notebooks", { keyPath: "id" });
    database.createObjectStore("files");
    database.createObjectStore("models");
    database.createObjectStore("shelf");
    database.createObjectStore("shelfUse", { keyPath: "key" });
  },
];

let connection: Promise<Database> | undefined;

/** Rejects where the browser allows no storage. A connection that failed or was lost is tried again. */
export async function openDatabase(): Promise<Database> {
  connection ??= openDB<Stores>(NAME, UPGRADES.length, {
    upgrade: (database, from) => UPGRADES.slice(from).forEach((upgrade) => upgrade(database)),
    // A later release, in another tab, wants to upgrade.
    blocking: () => void closeDatabase(),
    terminated: () => (connection = undefined),
  });
  try {
    return await connection;
  } catch (error) {
    connection = undefined;
    throw error;
  }
}

async function closeDatabase(): Promise<void> {
  const closing = connection;
  connection = undefined;
  (await closing)?.close();
}

/** Why storage failed, for the user. */
export function storageTrouble(error: unknown): string {
  switch ((error as Error | undefined)?.name) {
    case "QuotaExceededError":
      return "The browser's storage is full.";
    case "VersionError":
      return "A newer version of Echoscope has taken over the browser's storage; reload the page to use it.";
    default:
      return "The browser's storage is disabled or cannot be reached.";
  }
}
