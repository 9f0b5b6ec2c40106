/** A fault in the data or the settings. Its message is for the user: the cause, then the remedy. */
export class InputError extends Error {
  override name = "InputError";
}

/** Thrown in place of work that is too long to start unasked. */
export class NeedsRun extends Error {
  override name = "NeedsRun";
  constructor(readonly seconds: number) {
    super(`This takes about ${Math.ceil(seconds)} s.`);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Half of what WebAssembly can address, which leaves room for the copy that crosses to a worker. */
export const MEMORY_LIMIT = 2 ** 31;

/** Refuses a job before it starts. `advice` names the setting to lower: "Lower the number of units." */
export function requireMemory(bytes: number, advice: string): void {
  if (bytes <= MEMORY_LIMIT) return;
  const gigabytes = (size: number): string => `${(size / 2 ** 30).toFixed(1)} GB`;
  throw new InputError(
    `This needs about ${gigabytes(bytes)} of memory and the limit is ${gigabytes(MEMORY_LIMIT)}. ${advice}`,
  );
}
