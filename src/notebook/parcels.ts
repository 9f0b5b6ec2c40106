import { buffersOf } from "../work/buffers.ts";
import { isNamedResult } from "../work/hash.ts";

/**
 * Results cross from the scheduler to the page as parcels. A large part (a typed array, or a stage's whole
 * result) crosses once, and is then the same object on the page for as long as any cell's result holds it.
 */
export interface Parcel {
  /** The result, with each part replaced by `{ $part: id }`. */
  outline: unknown;
  fresh: Map<number, unknown>;
  /** Every part that is still held. */
  held: number[];
}

const SMALL_BYTES = 1024;

export class Packer {
  private readonly ids = new WeakMap<object, number>();
  private readonly partsByOwner = new Map<string, Set<number>>();
  private count = 0;

  /** The parcel is a copy, so its buffers can be transferred. */
  pack(owner: string, result: unknown): { parcel: Parcel; buffers: ArrayBuffer[] } {
    const sent = new Set(this.held());
    const parts = new Set<number>();
    const fresh = new Map<number, unknown>();
    const outline = mapParts(result, isPart, (part) => {
      if (!this.ids.has(part)) this.ids.set(part, this.count++);
      const id = this.ids.get(part)!;
      parts.add(id);
      if (!sent.has(id)) fresh.set(id, part);
      return { $part: id };
    });
    this.partsByOwner.set(owner, parts);
    const parcel = structuredClone({ outline, fresh, held: this.held() });
    return { parcel, buffers: [...buffersOf([parcel.outline, ...parcel.fresh.values()])] };
  }

  keepOnly(owners: string[]): void {
    for (const owner of this.partsByOwner.keys())
      if (!owners.includes(owner)) this.partsByOwner.delete(owner);
  }

  private held(): number[] {
    return [...this.partsByOwner.values()].flatMap((parts) => [...parts]);
  }
}

/** Parcels must be unpacked in the order they were packed. */
export class Unpacker {
  private parts = new Map<number, unknown>();

  unpack({ outline, fresh, held }: Parcel): unknown {
    this.parts = new Map(held.map((id) => [id, fresh.get(id) ?? this.parts.get(id)]));
    return mapParts(
      outline,
      (value) => "$part" in value,
      (part) => this.parts.get((part as { $part: number }).$part),
    );
  }
}

function isPart(value: object): boolean {
  return ArrayBuffer.isView(value) ? value.buffer.byteLength > SMALL_BYTES : isNamedResult(value);
}

function mapParts(
  value: unknown,
  found: (value: object) => boolean,
  replace: (part: object) => unknown,
): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (found(value)) return replace(value);
  if (Array.isArray(value)) return value.map((item) => mapParts(item, found, replace));
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [name, mapParts(item, found, replace)]),
  );
}
