import { InputError } from "../work/errors.ts";
import { formatCount } from "../work/words.ts";

/** A text must fit in one string, and V8's longest has 536 million characters. */
export const MAX_BYTES = 500e6;
export const MAX_VALUES = 50e6;
export const MAX_COLUMNS = 200_000;
export const MAX_FILES = 20_000;

/** `subject` ends in a verb: "It unpacks to". */
export function requireBytes(bytes: number, subject: string): void {
  if (bytes <= MAX_BYTES) return;
  throw new InputError(
    `${subject} more than the limit of ${MAX_BYTES / 1e6} MB. Keep fewer rows or columns, and open it again.`,
  );
}

/** Call it before allocating. A count that is not a number, from a damaged header, is refused too. */
export function requireValues(
  count: number,
  subject = "It holds",
  remedy = "Keep fewer rows or columns.",
): void {
  if (count <= MAX_VALUES) return;
  throw new InputError(`${subject} more than the limit of ${formatCount(MAX_VALUES)} values. ${remedy}`);
}

/** In a format with a comma after each value, the values can be counted before any is parsed. */
export function requireFewCommas(text: string): void {
  let commas = 0;
  for (let at = text.indexOf(","); at >= 0 && commas <= MAX_VALUES; at = text.indexOf(",", at + 1)) commas++;
  requireValues(commas);
}
