export const DECIMAL_MARKS = { point: "Point: 1,234.5", comma: "Comma: 1.234,5" };
export type DecimalMark = keyof typeof DECIMAL_MARKS;

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const UNIT = String.raw`(?:(?:US|R|A|C|NZ|HK)?\p{Sc}|%|‰|°[CF]?|USD|EUR|GBP|CHF|JPY|kr\.?|zł)`;
const DRESSED = new RegExp(
  String.raw`^([+-]?) ?(?:${UNIT} ?)?([+-]?)([\d.,][\d.,' ]*(?:[eEdD][+-]?\d+)?)(?: ?${UNIT})?(-?)$`,
  "u",
);

/** Thousands come in threes, or the Indian way: 12,34,567. */
const grouped = (groups: string, mark: string): RegExp =>
  new RegExp(
    String.raw`^(\d*|[1-9]\d{0,2}(?:[${groups}]\d{3})+|[1-9]\d?(?:[${groups}]\d\d)+[${groups}]\d{3})(?:[${mark}](\d*))?(?:[eEdD]([+-]?\d+))?$`,
  );
const GROUPED = { point: grouped(",' ", "."), comma: grouped(".' ", ",") };
const LONGEST = 400;

/** A number as programs write it, else NaN. Unlike `Number`, it refuses "", "0x1F" and "Infinity". */
export function plainNumber(text: string): number {
  const value = PLAIN.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

const [RETURN, COMMA, MINUS, POINT, ZERO] = [..."\r,-.0"].map((mark) => mark.charCodeAt(0));
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * The commonest numbers, read with no string cut out: "-12.5". NaN for anything else. The digits and the
 * power of ten are both exact, so their quotient is the double that `Number` would give.
 */
export function plainNumberIn(text: string, start: number, end: number, mark: DecimalMark): number {
  const markCode = mark === "point" ? POINT : COMMA;
  const isNegative = text.charCodeAt(start) === MINUS;
  if (isNegative) start++;
  if (text.charCodeAt(end - 1) === RETURN) end--;
  let digits = 0;
  let markAt = -1;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) digits = 10 * digits + (code - ZERO);
    else if (code === markCode && markAt < 0) markAt = at;
    else return NaN;
  }
  const decimals = markAt < 0 ? 0 : end - 1 - markAt;
  const isEmpty = end - start <= (markAt < 0 ? 0 : 1);
  if (isEmpty || digits > Number.MAX_SAFE_INTEGER || decimals >= POWERS_OF_TEN.length) return NaN;
  return (isNegative ? -digits : digits) / POWERS_OF_TEN[decimals];
}

/** A number as people write it, else NaN: "$1,234.50", "(12)", "−1.234,5", "12 %". A percentage keeps its figure. */
export function parseNumber(text: string, mark: DecimalMark): number {
  const plain = mark === "point" || !text.includes(".") ? plainNumber(text) : NaN;
  if (!Number.isNaN(plain) || text.length > LONGEST) return plain;

  const even = text.normalize("NFKC").replace(/[−–]/g, "-").replaceAll("’", "'");
  // Excel's accounting format writes zero as "$ -", and a loss as "$ (12)".
  if (/^(\p{Sc} *-|- +\p{Sc})$/u.test(even)) return 0;
  const bracketed = /^(?:\p{Sc} *)?\((.*)\)$/u.exec(even)?.[1];
  const [, before, after, figure, trailing] = DRESSED.exec(bracketed ?? even) ?? [];
  const [, whole, fraction = "", exponent = "0"] = (figure && GROUPED[mark].exec(figure.trim())) || [];
  const signs = `${before}${after}${trailing}${bracketed ? "-" : ""}`;
  if (whole === undefined || signs.length > 1) return NaN;
  return plainNumber(`${signs}${whole.replace(/\D/g, "")}.${fraction}e${exponent}`);
}

/** Which decimal mark a text needs to be a number. 1,234 is one under "either"; 12 has no mark at all. */
export function markNeeded(text: string): DecimalMark | "either" | "unmarked" | undefined {
  const point = parseNumber(text, "point");
  // Nearly every cell of a large file ends here, before the slower second reading.
  if (!Number.isNaN(point) && !/[.,]\d{3}(?!\d)/.test(text)) return text.includes(".") ? "point" : "unmarked";
  const comma = parseNumber(text, "comma");
  if (Number.isNaN(point)) return Number.isNaN(comma) ? undefined : "comma";
  return Number.isNaN(comma) ? "point" : "either";
}
