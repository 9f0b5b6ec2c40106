import { InputError, messageOf } from "../../work/errors.ts";
import type { Reader } from "../read/reading.ts";

const REMARK = /^[ \t]*(```|\/\/).*/gm;
const STRING_OR_NON_NUMBER = /("[^"\\\n]*(?:\\.[^"\\\n]*)*")|-?Infinity|NaN/g;

/** JSON, or JSON Lines as a list. It allows comment lines, and NaN and Infinity as Python writes them. */
export function parseJson(written: string, reader: Reader): unknown {
  let text = written.replace(REMARK, "");
  if (/NaN|Infinity/.test(text))
    text = text.replace(
      STRING_OR_NON_NUMBER,
      (word, string?: string) => string ?? (word === "NaN" ? "null" : `"${word}"`),
    );
  try {
    return JSON.parse(text);
  } catch (error) {
    const lines = text.split(/\r\n|[\r\n]/);
    const [first, second] = lines.filter((line) => line.trim());
    if (!second || !/^\s*[[{].*[\]}]\s*$/.test(first)) throw fault(error, text, 1);
    reader.format = "JSON Lines";
    return lines.flatMap((line, index) => {
      try {
        return line.trim() ? [JSON.parse(line)] : [];
      } catch (lineError) {
        throw fault(lineError, line, index + 1);
      }
    });
  }
}

function fault(error: unknown, text: string, firstLine: number): InputError {
  const message = messageOf(error);
  const position = positionOf(message, text);
  const before = text.slice(0, position).split("\n");
  const place =
    position === undefined
      ? ""
      : ` at line ${firstLine + before.length - 1}, column ${before.at(-1)!.length + 1}`;
  const cause = message.replace(/(, (\.\.\.)?"| in JSON at position)[^]*/, "");
  return new InputError(
    `It is not valid JSON${place} (${cause}). Correct it, or fetch it again if it was cut short.`,
  );
}

/** V8 gives a position, or quotes the ten characters on each side of it. Firefox's message holds its own. */
function positionOf(message: string, text: string): number | undefined {
  if (/end of JSON/.test(message)) return text.length;
  const [, token, cut, context] = /^Unexpected token '(.)', (\.\.\.)?"([^]*)"/.exec(message) ?? [];
  if (context) return cut ? text.indexOf(context) + 10 : text.indexOf(token);
  const stated = /position (\d+)/.exec(message);
  return stated ? Number(stated[1]) : undefined;
}
