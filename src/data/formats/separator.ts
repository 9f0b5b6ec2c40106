import { InputError } from "../../work/errors.ts";
import { doubt, quoted, type Reader } from "../read/reading.ts";
import { cellsOf, commonest, type Grid, kindOf, spread } from "../table/grid.ts";
import { alignedWithTabs } from "./aligned.ts";
import { delimitedGrid } from "./delimited.ts";

/** A tie goes to the earlier. Under "none" every line is one cell. */
export const SEPARATORS: Record<string, string> = {
  tab: "\t",
  semicolon: ";",
  bar: "|",
  comma: ",",
  space: " ",
  none: "\0",
};

const SAMPLE_CHARACTERS = 100_000;
const SAMPLE_ROWS = 40;
const SAMPLE_COLUMNS = 30;

/** Text with any separator, as a grid. */
export function textGrid(text: string, reader: Reader): Grid {
  const declared = /^"?sep=(.)"?[\r\n]/i.exec(text)?.[1];
  const given = reader.corrections.separator.replace("\\t", "tab") || declared;
  const separator = given
    ? Object.hasOwn(SEPARATORS, given)
      ? SEPARATORS[given]
      : given
    : guess(text, reader);
  if (separator.length !== 1 || /["\r\n]/.test(separator)) {
    const names = Object.keys(SEPARATORS).join(", ");
    throw new InputError(
      `The separator cannot be ${quoted(given)}. Give one character, or one of: ${names}.`,
    );
  }
  reader.guesses.separator =
    Object.keys(SEPARATORS).find((name) => SEPARATORS[name] === separator) ?? separator;
  const aligned = separator === " " && !text.includes('"') && alignedWithTabs(text);
  return aligned ? delimitedGrid(aligned, "\t") : delimitedGrid(text, separator);
}

/** The separator that leaves the largest share of cells as numbers and dates. */
function guess(text: string, reader: Reader): string {
  const lines = text
    .slice(0, SAMPLE_CHARACTERS)
    .split(/[\r\n]+/)
    .filter((line) => /[\p{L}\d]/u.test(line) && !/^(# |```)/.test(line));
  if (text.length > SAMPLE_CHARACTERS && lines.length > 2) lines.pop();
  if (lines.length === 0) return ",";
  // The later lines are the likelier to be data.
  const body = spread(lines.slice(Math.floor(lines.length / 3)), SAMPLE_ROWS).join("\n");
  const hasOther = /[\t;|]|,\D|\D,/.test(body) || /\p{L},\p{L}/u.test(lines[0]);
  // Spaces and colons also stand inside dates and sentences, so they must do much better to win.
  const weightOf = (separator: string): number =>
    separator === ":" || (separator === " " && hasOther) ? 0.25 : 1;
  const [best] = [...Object.values(SEPARATORS), ":"]
    .map((separator) => ({ separator, score: weightOf(separator) * scoreOf(body, separator) }))
    .sort((a, b) => b.score - a.score);
  if (best.score === 0) return ",";

  // 1,5 on every line is two columns or one, and so is 1 500.
  if (![",", " "].includes(best.separator) || scoreOf(body, SEPARATORS.none) < best.score)
    return best.separator;
  if (reader.corrections.headerRow && lines[0].includes(best.separator)) return best.separator;
  const header = lines.findLast((line, i) => i <= lines.length / 3 && kindOf(line.trim()) === "word");
  if (header) return header.trim().includes(best.separator) ? best.separator : SEPARATORS.none;
  const single = /[, ]0\d/.test(body);
  doubt(
    reader,
    `A line such as ${quoted(lines.at(-1))} may be one number or two. It was read as ${single ? "one" : "two"}.`,
    {
      label: `Read as ${single ? "two columns" : "one column"}`,
      parameters: { separator: single ? best.separator : "none" },
    },
  );
  return single ? SEPARATORS.none : best.separator;
}

function scoreOf(body: string, separator: string): number {
  const grid = delimitedGrid(body, separator, true);
  const rows = Array.from({ length: grid.height }, (_, row) => cellsOf(grid, row, SAMPLE_COLUMNS));
  if (separator !== SEPARATORS.none && commonest(rows.map((cells) => cells.length > 1)) === false) return 0;
  const kinds = rows
    .flat()
    .map(kindOf)
    .filter((kind) => kind !== "missing");
  return kinds.filter((kind) => kind !== "word").length / (kinds.length || 1);
}
