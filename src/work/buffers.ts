/** The distinct buffers behind the typed arrays in plain data. */
export function buffersOf(value: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) found.add(value.buffer as ArrayBuffer);
  else if (typeof value === "object" && value !== null) {
    for (const item of Object.values(value)) buffersOf(item, found);
  }
  return found;
}

/** Roughly the memory that plain data holds. */
export function bytesOf(value: unknown): number {
  return [...buffersOf(value)].reduce((sum, buffer) => sum + buffer.byteLength, looseBytes(value));
}

function looseBytes(value: unknown): number {
  if (typeof value === "string") return 16 + 2 * value.length;
  if (typeof value !== "object" || value === null) return 8;
  if (ArrayBuffer.isView(value)) return 100;
  return Object.values(value).reduce((sum: number, item) => sum + looseBytes(item), 32);
}
