import { InputError } from "../../work/errors.ts";
import { MAX_VALUES, requireValues } from "../limits.ts";
import { plainNumberIn } from "../spelling/numbers.ts";
import type { Grid } from "../table/grid.ts";

const [TAB, NEWLINE, RETURN, SPACE, QUOTE, APOSTROPHE, HASH, EQUALS] = [...`\t\n\r "'#=`].map((mark) =>
  mark.charCodeAt(0),
);

/**
 * Notes where each cell of a text starts, and cuts one out only when asked. Four bytes a cell, in place of
 * a string and a slot in a row, is what lets a large file be read in a few times its own size.
 * A space as `separator` means any run of spaces and tabs. `partial` allows a text that stops inside quotes.
 */
export function delimitedGrid(text: string, separator: string, partial = false): Grid {
  const mark = separator.charCodeAt(0);
  const isPadding = (code: number): boolean => code === SPACE || (code === TAB && mark !== TAB);
  let at = 0;
  const starts = new GrowingList(() => at / text.length);
  const firstCells = new GrowingList(() => at / text.length);
  /** A row, once for each line break inside its quotes. */
  const broken: number[] = [];
  const line = (row: number): number => row + 1 + broken.findLastIndex((earlier) => earlier < row) + 1;

  while (at < text.length) {
    firstCells.push(starts.length);
    const isComment = text.charCodeAt(at) === HASH && text.charCodeAt(at + 1) === SPACE;
    let code: number;
    do {
      starts.push(at);
      while (isPadding(text.charCodeAt(at))) at++;
      if (text.charCodeAt(at) === QUOTE && !isComment) {
        const end = closingQuote(text, at);
        if (end < 0 && !partial) {
          const place = `line ${line(firstCells.length - 1)}, column ${starts.length - firstCells.last()}`;
          throw new InputError(
            `The quote that opens at ${place} never closes. Close it, or fetch the file again if it was cut short.`,
          );
        }
        for (; at < end; at++) if (text.charCodeAt(at) === NEWLINE) broken.push(firstCells.length - 1);
      }
      at = endOfCell(text, at, mark);
      if (mark === SPACE) while (isPadding(text.charCodeAt(at)) && !startsCell(text.charCodeAt(at + 1))) at++;
      code = text.charCodeAt(at++);
    } while (code === mark || (code === TAB && mark === SPACE));
    // Python's csv module on Windows ends lines with two returns and a newline.
    if (code === RETURN && text.startsWith("\r\n", at)) at++;
    if (code === RETURN && text.charCodeAt(at) === NEWLINE) at++;
  }
  const height = firstCells.length;
  firstCells.push(starts.length);
  starts.push(at);

  const [cellStarts, rowStarts] = [starts.items, firstCells.items];
  return {
    height,
    width: (row) => rowStarts[row + 1] - rowStarts[row],
    cell(row, column) {
      const index = rowStarts[row] + column;
      if (index >= rowStarts[row + 1]) return "";
      const cell = text.slice(cellStarts[index], cellStarts[index + 1] - 1).trim();
      // ="0012" is how an export stops Excel from dropping zeros.
      if (cell.charCodeAt(0) === EQUALS && /^="[^"]*"$/.test(cell)) return cell.slice(2, -1).trim();
      if (cell.charCodeAt(0) === APOSTROPHE && /^'[^']*'$/.test(cell)) return cell.slice(1, -1).trim();
      return cell.charCodeAt(0) === QUOTE && cell.endsWith('"')
        ? cell.slice(1, -1).replaceAll('""', '"').trim()
        : cell;
    },
    plainAt(row, column, decimal) {
      const index = rowStarts[row] + column;
      if (index >= rowStarts[row + 1]) return NaN;
      return plainNumberIn(text, cellStarts[index], cellStarts[index + 1] - 1, decimal);
    },
    unit: "line",
    line,
    unfinished: !/[\r\n]/.test(text.slice(-1)),
  };
}

function endOfCell(text: string, start: number, mark: number): number {
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (
      code === mark ||
      (code <= RETURN && (code === NEWLINE || code === RETURN || (code === TAB && mark === SPACE)))
    )
      return at;
  }
  return text.length;
}

function startsCell(code: number): boolean {
  return code > SPACE;
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

/** It grows straight to the size that its progress through the text predicts, since outgrown arrays linger. */
class GrowingList {
  items = new Int32Array(4096);
  length = 0;
  private readonly progress: () => number;

  constructor(progress: () => number) {
    this.progress = progress;
  }

  push(item: number): void {
    if (this.length === this.items.length) {
      requireValues(this.length);
      const size = Math.ceil((1.25 * this.length) / Math.min(1, this.progress()));
      const grown = new Int32Array(Math.min(size, MAX_VALUES + 1));
      grown.set(this.items);
      this.items = grown;
    }
    this.items[this.length++] = item;
  }

  last(): number {
    return this.items[this.length - 1];
  }
}
