import { bytesOf } from "./buffers.ts";

export interface Entry {
  result: unknown;
  /** The user stopped the work and kept what there was. It stands until they press Run again. */
  stoppedEarly: boolean;
}

/** Results by key, within a memory bound. The least recently used go first; the newest always stays. */
export class Cache {
  private readonly entries = new Map<string, { entry: Entry; bytes: number }>();
  bytes = 0;

  constructor(private readonly limit: number) {}

  get(key: string): Entry | undefined {
    const found = this.entries.get(key);
    if (!found) return undefined;
    this.entries.delete(key);
    this.entries.set(key, found);
    return found.entry;
  }

  set(key: string, entry: Entry): void {
    this.delete(key);
    const bytes = bytesOf(entry);
    this.entries.set(key, { entry, bytes });
    this.bytes += bytes;
    for (const oldest of this.entries.keys()) {
      if (this.bytes <= this.limit || oldest === key) break;
      this.delete(oldest);
    }
  }

  private delete(key: string): void {
    this.bytes -= this.entries.get(key)?.bytes ?? 0;
    this.entries.delete(key);
  }
}
