import { InputError } from "../../work/errors.ts";
import { doubt, quoted, type Reader } from "./reading.ts";

const SNIFFED_BYTES = 4096;
const WESTERN = "windows-1252";

/** Text in whichever encoding it was saved. Bytes that are no text at all are refused. */
export async function decodeText(bytes: Uint8Array, reader: Reader): Promise<string> {
  const stated = reader.corrections.encoding || utf16Of(bytes);
  if (!stated) refuseBinary(bytes);
  let encoding = stated ?? "utf-8";
  let text = decode(bytes, encoding, !stated);
  if (text === undefined) {
    encoding = await codePageOf(bytes);
    text = decode(bytes, encoding, false)!.replace(/^ï»¿/, "");
    const example = /[^\s,;"]{0,20}[^\0-\x7f][^\s,;"]{0,20}/.exec(text)?.[0];
    doubt(
      reader,
      `It is not valid UTF-8, and was read as ${encoding}. If ${quoted(example)} looks wrong, choose another encoding.`,
    );
  }
  reader.guesses.encoding = encoding;
  // Joined files carry marks in the middle; old programs pad with NUL and end with Ctrl-Z; logs have colours.
  // eslint-disable-next-line no-control-regex
  return text.replace(/[\0\x1a\ufeff\u200b]|\x1b\[[\d;]*m/g, "");
}

function decode(bytes: Uint8Array, encoding: string, fatal: boolean): string | undefined {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal });
  } catch {
    throw new InputError(
      `There is no encoding ${quoted(encoding)}. Try utf-8, utf-16le, windows-1252 or shift_jis.`,
    );
  }
  try {
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1, which has no euro sign.
    return decoder.decode(bytes, { stream: decoder.encoding === WESTERN });
  } catch {
    return undefined;
  }
}

function utf16Of(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // With no mark, the digits give it away: every other byte is zero.
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const [even, odd] = [0, 1].map((side) => head.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if (Math.max(even, odd) < 0.4 * head.length || Math.min(even, odd) > 0.02 * head.length) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function refuseBinary(bytes: Uint8Array): void {
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const controls = head.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  if (controls > 4 && controls > 0.03 * head.length)
    throw new InputError("It is not text, nor in a format that Echoscope reads. Save the data as CSV.");
}

/** What the text outside ASCII looks like when each code page is the right one. */
const SCRIPTS: Record<string, RegExp> = {
  "euc-kr": /\p{sc=Hangul}/gu,
  shift_jis: /[\u3040-\u30ff\p{sc=Han}]/gu,
  gb18030: /\p{sc=Han}/gu,
  big5: /\p{sc=Han}/gu,
  "windows-1251": /[А-ЯЁ]?[а-яёії]+/gu,
  "windows-1253": /\p{Lu}?[ά-ώ]+/gu,
};

/** A few accents among plain letters tell nothing, and are most often Western. Runs of other letters do tell. */
async function codePageOf(bytes: Uint8Array): Promise<string> {
  const start = bytes.findIndex((byte) => byte > 127);
  const sample = bytes.subarray(start, start + 16 * SNIFFED_BYTES);
  const lenient = new TextDecoder().decode(sample);
  if (lenient.replace(/[\p{ASCII}\ufffd]/gu, "").length > 2 * lenient.replace(/[^\ufffd]/g, "").length)
    return "utf-8";
  if (!sample.some((byte, i) => byte > 127 && sample[i + 1] > 127 && sample[i + 2] > 127)) return WESTERN;

  const { analyse } = await import("chardet");
  const verdicts = analyse(sample.filter((byte, i) => byte > 64 || sample[i - 1] > 64));
  const confidence = (name: string): number =>
    verdicts.find((verdict) => verdict.name.toLowerCase() === name)?.confidence ?? 0;
  // On a few names in a header, the detector's statistics alone often pick a page that makes nonsense.
  const fitting = Object.keys(SCRIPTS).filter((name) => {
    const letters = new TextDecoder(name).decode(sample).replace(/\p{ASCII}/gu, "");
    return letters.replace(SCRIPTS[name], "").length < 0.2 * letters.length;
  });
  // Any pair of small Cyrillic letters is also a Chinese character, but Chinese never passes for Cyrillic.
  const alphabets = fitting.filter((name) => name.startsWith("windows"));
  return (
    (alphabets.length > 0 ? alphabets : fitting).sort((a, b) => confidence(b) - confidence(a))[0] ?? WESTERN
  );
}
