import type { Labels } from "./dataset.ts";
import { doubt, quoted, type Reader } from "./read/reading.ts";
import { plainNumber } from "./spelling/numbers.ts";

const byName = new Intl.Collator("en", { numeric: true }).compare;

/** Numbers each distinct text in the order of first appearance. Undefined gets −1. */
export function codesOf(
  count: number,
  textAt: (index: number) => string | undefined,
): { texts: string[]; codes: Int32Array } {
  const byText = new Map<string, number>();
  const byMeaning = new Map<string, number>();
  const codes = new Int32Array(count);
  for (let index = 0; index < count; index++) {
    const text = textAt(index);
    let code = text === undefined ? -1 : byText.get(text);
    if (code === undefined) {
      const meaning = meaningOf(text!);
      code = byMeaning.get(meaning) ?? byMeaning.size;
      byMeaning.set(meaning, code);
      byText.set(text!, code);
    }
    codes[index] = code;
  }
  return { texts: [...byMeaning.keys()], codes };
}

/** Classes are sorted, so that each has the same colour whichever row comes first. */
export function labelsOf(name: string, count: number, textAt: (index: number) => string | undefined): Labels {
  const { texts, codes } = codesOf(count, textAt);
  const classes = texts.toSorted((a, b) => plainNumber(a) - plainNumber(b) || byName(a, b));
  const ranks = new Map(classes.map((text, rank) => [text, rank]));
  return { name, classes, values: codes.map((code) => ranks.get(texts[code]) ?? -1) };
}

/** "ok" and "OK." stay apart, but are likely to be one name typed twice. */
export function reportLookalikes(names: string[], reader: Reader): void {
  const byLook = new Map<string, string>();
  for (const name of names) {
    const look = name
      .normalize("NFKC")
      .toLowerCase()
      .replace(/\s|\.$/g, "");
    const other = byLook.get(look);
    if (other)
      return doubt(
        reader,
        `${quoted(other)} and ${quoted(name)} were kept apart. If they are the same, spell them alike.`,
      );
    byLook.set(look, name);
  }
}

/** 1.0000000e+00 is class 1. A long whole number keeps its digits, and é is é however it was typed. */
function meaningOf(text: string): string {
  const isWhole = /[.]0*(e|$)|e\+/i.test(text) && Number.isSafeInteger(plainNumber(text));
  return isWhole ? String(Number(text)) : text.normalize();
}
