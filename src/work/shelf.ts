import type { Entry } from "./cache.ts";
import { hashOf } from "./hash.ts";

/** Storage for durable results. Neither call may throw. */
export interface Shelf {
  get(key: string): Promise<Entry | undefined>;
  put(key: string, entry: Entry): Promise<void>;
}

/** Durable results by the key of the call that made them. */
export type Models = Record<string, Entry>;

/**
 * A shelf that also offers the models from a notebook file. Nothing vouches for those, so whatever is
 * trained in their presence is shelved apart, where no other notebook finds it.
 */
export function shelfWith(models: Models, shelf?: Shelf): Shelf | undefined {
  if (Object.keys(models).length === 0) return shelf;
  const apart = `${hashOf(models)}/`;
  return {
    get: async (key) => (await shelf?.get(apart + key)) ?? models[key] ?? shelf?.get(key),
    put: async (key, entry) => shelf?.put(apart + key, entry),
  };
}
