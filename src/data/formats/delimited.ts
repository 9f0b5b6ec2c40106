import { InputError } from "../../work/errors.ts";
import { MAX_VALUES, requireValues } from "../limits.ts";
import { plainNumberIn } from "../spelling/numbers.ts";
import type { Grid } from "../table/grid.ts";

const [TAB, NEWLINE, RETURN, SPACE, QUOTE, HASH] = [...'\t\n\r "#'].map((mark) => mark.charCodeAt(0));

/**
 * Notes where each cell of a text starts, and cuts one out only when asked. Four bytes a cell, in place of
 * a string and a slot in a row, is what lets a large file be read in a few times its own size.
 * A space as `separator` means any run of spaces and tabs. `partial` allows a text that stops inside quotes.
 */
export function delimitedGrid(text: string, separator: string, partial = false): Grid {
  const mark = separator.charCodeAt(0);
  const isPadding = (code: number): boolean => code === SPACE || (code === TAB && mark !== TAB);
  const starts = new GrowingList();
  const firstCells = new GrowingList();
  /** A row, once for each line break inside its quotes. */
  const broken: number[] = [];
  const line = (row: number): number => row + 1 + broken.filter((earlier) => earlier < row).length;

  let at = 0;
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
      for (; at < text.length; at++) {
        code = text.charCodeAt(at);
        if (code === mark || code === NEWLINE || code === RETURN || (code === TAB && mark === SPACE)) break;
      }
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

function startsCell(code: number): boolean {
  return code > SPACE;
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

class GrowingList {
  items = new Int32Array(1024);
  length = 0;

  push(item: number): void {
    if (this.length === this.items.length) {
      requireValues(this.length);
      const grown = new Int32Array(Math.min(2 * this.length, MAX_VALUES + 1));
      grown.set(this.items);
      this.items = grown;
    }
    this.items[this.length++] = item;
  }

  last(): number {
    return this.items[this.length - 1];
  }
}
