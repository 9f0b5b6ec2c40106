/** Hashes already known, so that a data set or a large array is read at most once. */
const known = new WeakMap<object, string>();

/** Lets a result stand for the call that made it, in place of its content. */
export function nameResult(result: unknown, key: string): void {
  if (typeof result === "object" && result !== null && !known.has(result)) known.set(result, key);
}

export function isNamedResult(value: object): boolean {
  return !ArrayBuffer.isView(value) && known.has(value);
}

/** A 64-bit hash of plain data. A Blob counts by its size alone: pass its file's id beside it. */
export function hashOf(value: unknown): string {
  const text = describe(value);
  return hashWords(Uint16Array.from({ length: text.length }, (_, i) => text.charCodeAt(i)));
}

function describe(value: unknown): string {
  if (typeof value === "function")
    throw new TypeError("A step's argument must be plain data, not a function.");
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return String(value);
  const hash = known.get(value);
  if (hash) return `#${hash}`;
  if (value instanceof Blob) return `Blob(${value.size})`;
  if (Array.isArray(value)) return `[${value.map(describe).join()}]`;
  if (ArrayBuffer.isView(value)) {
    known.set(value, value.constructor.name + hashBytes(value));
    return describe(value);
  }
  if (value instanceof Map || value instanceof Set) return describe([...value]);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{${entries
    .map(([name, item]) => `${JSON.stringify(name)}:${describe(item)}`)
    .sort()
    .join()}}`;
}

function hashBytes({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const aligned = byteOffset % 4 === 0 && byteLength % 4 === 0;
  return hashWords(
    aligned
      ? new Int32Array(buffer, byteOffset, byteLength / 4)
      : new Uint8Array(buffer, byteOffset, byteLength),
  );
}

/** Two multiply-and-shift lanes. The shifts carry a float's sign and exponent down into the low bits. */
function hashWords(words: Int32Array | Uint16Array | Uint8Array): string {
  let a = 0x243f6a88 ^ words.length;
  let b = 0x13198a2e;
  for (let i = 0; i < words.length; i++) {
    a = Math.imul(a ^ words[i], 0x9e3779b1);
    a ^= a >>> 15;
    b = Math.imul(b + a + (words[i] >>> 7), 0x85ebca6b);
    b ^= b >>> 13;
  }
  return [a, b].map((lane) => (lane >>> 0).toString(16).padStart(8, "0")).join("");
}
