import { InputError } from "../../work/errors.ts";
import { counted } from "../../work/words.ts";
import { doubt, quoted, type Reader } from "../read/reading.ts";
import { shortDate } from "../spelling/dates.ts";
import { saysMissing } from "../spelling/missing.ts";
import { type Cell, cellsOf, filledWidth, type Grid, isClock, kindOf, placeOf } from "./grid.ts";
import { findHeader, fitOf, type Shape, shapeOf } from "./header.ts";

/** The part of a grid that is data. */
export interface Frame {
  grid: Grid;
  /** Rows of the grid, in its order. */
  rows: Int32Array;
  /** Empty where there is no header. */
  names: string[];
  header?: number;
  /** Empty rows between rows of data that were passed over. */
  emptyRows: number[];
}

const COMMENT = /^(#(?![A-Z/0]+[!?]$|N\/?[AV]$)|\/\/|% |```)/;
const TOTAL = /^(grand |sub-?)?(totals?|totale|sum|summe|gesamt|mean|average|avg|median)\b/i;
const FOOTER_DEPTH = 30;

/** Sets aside titles, comments, units, totals and empty rows, and finds the names. */
export function findFrame(grid: Grid, reader: Reader): Frame {
  const all = Int32Array.from({ length: grid.height }, (_, row) => row);
  if (grid.names && grid.height === 0)
    throw new InputError("It has no rows. Add the data, or export it again.");
  if (grid.names) return { grid, rows: all, names: grid.names, emptyRows: [] };

  const blank = Uint8Array.from(all, (row) => Number(isEmpty(grid, row)));
  const filled = all.filter((row) => !blank[row]);
  if (filled.length === 0) throw new InputError("It is empty. Export it again, or open another file.");
  let content = filled.filter((row, at) => !isComment(grid, row) && !isRule(grid, row, at));
  // Where nothing else holds a number, the # starts a name such as #12.
  if (
    content.length <= 1 &&
    !content.some((row) => cellsOf(grid, row).some((cell) => kindOf(cell) === "number"))
  )
    content = filled;

  const shape = shapeOf(grid, content);
  const { first, header } = givenHeader(grid, content, shape, reader) ?? guessHeader(grid, content, shape);
  if (first >= content.length)
    throw new InputError(`It has no rows below the header. Choose an earlier header ${grid.unit}.`);
  const names = header === undefined ? [] : namesIn(grid, header, content.subarray(first));
  reader.guesses.headerRow = header === undefined ? 0 : grid.line(header);
  const above = filled.filter((row) => row < content[first] && row !== header).length;
  if (above > 0) reader.notes.push(`${counted(above, grid.unit)} of titles, comments or units passed over.`);

  let rows = withoutFooter(grid, content.subarray(first), shape, reader);
  if (header !== undefined) rows = rows.filter((row) => !repeats(grid, row, header));
  const empty = all.subarray(rows[0], rows.at(-1)).filter((row) => blank[row]);
  const { emptyRows } = reader.corrections;
  // In a single column, an empty line is how a missing value is saved, unless every other line is empty.
  const isSingle = shape.width === 1 && empty.length < rows.length - 1;
  if (empty.length === 0 || emptyRows === "skip" || (emptyRows === "auto" && !isSingle))
    return { grid, rows, names, header, emptyRows: emptyRows === "auto" ? Array.from(empty) : [] };
  if (emptyRows === "auto") {
    doubt(
      reader,
      `${counted(empty.length, `empty ${grid.unit}`)}, from ${placeOf(grid, empty[0])}, read as missing.`,
      {
        label: "Pass over them",
        parameters: { emptyRows: "skip" },
      },
    );
  }
  return { grid, rows: Int32Array.from([...rows, ...empty]).sort(), names, header, emptyRows: [] };
}

function isEmpty(grid: Grid, row: number): boolean {
  return grid.cell(row, 0) === "" && filledWidth(grid, row) === 0;
}

function isComment(grid: Grid, row: number): boolean {
  const cell = grid.cell(row, 0);
  return typeof cell === "string" && COMMENT.test(cell);
}

/** The lines that Markdown and database shells draw. Lower down, "---" is a missing value. */
function isRule(grid: Grid, row: number, at: number): boolean {
  if (!/^([-=+:]{3}|$)/.test(String(grid.cell(row, 0)))) return false;
  const cells = cellsOf(grid, row).map(String);
  return (
    /^[-=+:| ]{3,}$/.test(cells.join("")) &&
    ((at === 1 && cells.length > 1) || cells.some((cell) => !saysMissing(cell)))
  );
}

function givenHeader(
  grid: Grid,
  rows: Int32Array,
  shape: Shape,
  reader: Reader,
): ReturnType<typeof findHeader> | undefined {
  const { headerRow } = reader.corrections;
  if (headerRow === null) return undefined;
  let header = Math.min(headerRow, grid.height) - 1;
  while (header >= 0 && grid.line(header) > headerRow) header--;
  const first = rows.findIndex((row) => {
    const { matches, misfits } = fitOf(grid, row, shape);
    return row > header && (matches > 0 || misfits === 0);
  });
  return { first: first < 0 ? rows.length : first, header: header < 0 ? undefined : header };
}

function guessHeader(grid: Grid, rows: Int32Array, shape: Shape): ReturnType<typeof findHeader> {
  const { first, header } = findHeader(grid, rows, shape);
  if (header !== undefined) return { first, header };
  // numpy writes the names as a comment just above the data.
  const above = rows[first] - 1;
  const isNames =
    above >= 0 && isComment(grid, above) && headerCells(grid, above, shape.width).length === shape.width;
  return { first, header: isNames && !/^```/.test(String(grid.cell(above, 0))) ? above : undefined };
}

function headerCells(grid: Grid, header: number, width: number): string[] {
  const text = (cell: Cell): string => (cell instanceof Date ? shortDate(cell.getTime()) : String(cell));
  const cells = cellsOf(grid, header, filledWidth(grid, header)).map(text);
  if (cells[0] === "#" && cells.length > width) return cells.slice(1);
  return cells.map((cell, column) => (column === 0 ? cell.replace(/^#\s*(?=\S)/, "") : cell));
}

function namesIn(grid: Grid, header: number, rows: Int32Array): string[] {
  const width = filledWidth(grid, rows[0]);
  const names = headerCells(grid, header, width);
  if (grid.width(header) !== width - 1) return names;
  // One name short. A date and its time may share a name, and R gives its row numbers none.
  if (isClock(grid.cell(rows[0], 1))) return names.toSpliced(1, 0, "time of day");
  const isNumbered = rows.subarray(0, 20).every((row, i) => grid.cell(row, 0) === String(i + 1));
  return isNumbered ? ["", ...names] : names;
}

/** Files that were joined end to end repeat their header. */
function repeats(grid: Grid, row: number, header: number): boolean {
  if (grid.cell(row, 0) !== grid.cell(header, 0)) return false;
  return (
    String(cellsOf(grid, row)) === String(cellsOf(grid, header)) &&
    cellsOf(grid, row).some((cell) => kindOf(cell) === "word")
  );
}

function withoutFooter(grid: Grid, rows: Int32Array, shape: Shape, reader: Reader): Int32Array {
  const isFooter = (row: number): boolean => {
    const { matches, timeMatches } = fitOf(grid, row, shape);
    const words = cellsOf(grid, row, 50)
      .filter((cell) => kindOf(cell) === "word")
      .map(String);
    if (timeMatches || words.length === 0) return false;
    if (words.some((word) => TOTAL.test(word)))
      return !cellsOf(grid, rows[0], 50).some((cell) => TOTAL.test(String(cell)));
    return (
      matches === 0 && (filledWidth(grid, row) < shape.width || words.some((word) => word.includes(" ")))
    );
  };
  let end = rows.length;
  while (end > Math.max(1, rows.length - FOOTER_DEPTH) && isFooter(rows[end - 1])) end--;
  if (end < rows.length) {
    const text = quoted(cellsOf(grid, rows[end], 8).join(" ").trim());
    doubt(
      reader,
      `From ${placeOf(grid, rows[end])} on (${text}) it holds totals or remarks, which were left out.`,
    );
  }
  return rows.subarray(0, end);
}
