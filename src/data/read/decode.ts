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
      `It is not UTF-8, and was read as ${encoding}. If ${quoted(example)} looks wrong, choose another encoding.`,
    );
  }
  reader.guesses.encoding = encoding;
  // Joined files carry marks in the middle; old programs pad with NUL, and end with Ctrl-Z.
  // eslint-disable-next-line no-control-regex
  return text.replace(/[\0\x1a\ufeff\u200b]/g, "");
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

/** A few accents among plain letters tell nothing, and are most often Western. Runs of other letters do tell. */
async function codePageOf(bytes: Uint8Array): Promise<string> {
  const start = bytes.findIndex((byte) => byte > 127);
  const sample = bytes.subarray(start, start + 16 * SNIFFED_BYTES);
  if (!sample.some((byte, i) => byte > 127 && sample[i + 1] > 127 && sample[i + 2] > 127)) return WESTERN;
  const { analyse } = await import("chardet");
  const letters = sample.filter((byte, i) => byte > 64 || sample[i - 1] > 64);
  const known = /^(windows-125[1356]|KOI8-R|Shift_JIS|EUC-JP|EUC-KR|GB18030|Big5)$/;
  const fitting = analyse(letters).find(
    ({ name }) => known.test(name) && decode(letters, name, true) !== undefined,
  );
  return fitting?.name.toLowerCase() ?? WESTERN;
}
