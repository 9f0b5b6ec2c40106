const SPELLINGS = new Set([
  ...["", "?", ".", "..", "...", ":", "-", "--", "---", "–", "—", "\\n"],
  ...["na", "n/a", "n.a.", "<na>", "nan", "-nan", "nat", "null", "none", "nil", "missing", "undefined"],
  ...["#n/a", "#na", "#nv"],
]);

/** Whether trimmed text is one of the usual ways to say that there is no value. */
export function saysMissing(text: string): boolean {
  return text.length < 10 && SPELLINGS.has(text.toLowerCase());
}
