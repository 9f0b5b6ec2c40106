import { InputError } from "../../work/errors.ts";
import { counted } from "../../work/words.ts";
import { doubt, quoted, type Reader } from "../read/reading.ts";
import { saysMissing } from "../spelling/missing.ts";
import { cellsOf, filledWidth, type Grid, kindOf, placeOf, rowsWhere } from "./grid.ts";
import { findHeader, fitOf, likeliestNames, type Shape, shapeOf } from "./header.ts";
import { headerCells, namesIn } from "./headings.ts";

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
  const all = new Int32Array(grid.height).map((_, row) => row);
  if (grid.names && grid.height === 0)
    throw new InputError("It has no rows. Add the data, or export it again.");
  if (grid.names) return { grid, rows: all, names: grid.names, emptyRows: [] };

  const filled = rowsWhere(all, (row) => !isEmpty(grid, row));
  if (filled.length === 0) throw new InputError("It is empty. Export it again, or open another file.");
  let content = rowsWhere(filled, (row, at) => !isComment(grid, row) && !isRule(grid, row, at));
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
  const above = filled.subarray(0, filled.indexOf(content[first])).filter((row) => row !== header).length;
  if (above > 0) reader.notes.push(`${counted(above, grid.unit)} of titles, comments or units passed over.`);

  reportTableAbove(grid, content.subarray(0, first), reader);

  let rows = withoutFooter(grid, content.subarray(first), shape, reader);
  if (header !== undefined)
    rows = untilNextTable(grid, withoutRepeats(grid, rows, header), header, shape, reader);
  const empty = all.subarray(rows[0], filled === all ? 0 : rows.at(-1)).filter((row) => isEmpty(grid, row));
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
  // numpy and many loggers write the names as a comment above the data.
  const width = grid.width(rows[first]);
  const cellsIn = (row: number): string[] => headerCells(grid, row, width);
  const comments = [3, 2, 1]
    .map((up) => rows[first] - up)
    .filter((row) => row >= 0 && isComment(grid, row) && !/^```/.test(String(grid.cell(row, 0))))
    .filter(
      (row) =>
        cellsIn(row).length >= shape.width && cellsIn(row).length <= width && String(cellsIn(row)) !== "#",
    );
  return { first, header: likeliestNames(comments, cellsIn, shape) };
}

/** Rows of numbers that were passed over with the titles are most likely a table of their own. */
function reportTableAbove(grid: Grid, above: Int32Array, reader: Reader): void {
  const isData = (row: number): boolean => cellsOf(grid, row, 50).every((cell) => kindOf(cell) !== "word");
  const start = above.findIndex((_, at) => at + 2 < above.length && above.subarray(at, at + 3).every(isData));
  if (start < 0 || reader.corrections.headerRow !== null) return;
  doubt(
    reader,
    `Another table seems to start at ${placeOf(grid, above[start])}. Only the later one was read.`,
    {
      label: "Read the first",
      parameters: { headerRow: start > 0 ? grid.line(above[start - 1]) : 0 },
    },
  );
}

/** Stops at a row of other names, under which the columns may mean something else. */
function untilNextTable(
  grid: Grid,
  rows: Int32Array,
  header: number,
  shape: Shape,
  reader: Reader,
): Int32Array {
  const column = shape.kinds.indexOf("number");
  if (column < 0 || shape.width < 2) return rows;
  const names = cellsOf(grid, header, 200);
  const end = rows.findIndex((row, at) => {
    if (at === 0 || at === rows.length - 1 || !Number.isNaN(grid.plainAt?.(row, column, "point") ?? NaN))
      return false;
    if (kindOf(grid.cell(row, column)) !== "word" || fitOf(grid, row, shape).matches > 0) return false;
    const cells = cellsOf(grid, row, 200).filter((cell) => cell !== "");
    return new Set(cells).size > 1 && (row > rows[at - 1] + 1 || cells.some((cell) => names.includes(cell)));
  });
  if (end < 0) return rows;
  doubt(reader, `Another table starts at ${placeOf(grid, rows[end])}, with other names, and was left out.`, {
    label: "Read that one",
    parameters: { headerRow: grid.line(rows[end]) },
  });
  return rows.subarray(0, end);
}

/** Files that were joined end to end repeat their header. */
function withoutRepeats(grid: Grid, rows: Int32Array, header: number): Int32Array {
  const names = cellsOf(grid, header);
  const word = names.findIndex((cell) => kindOf(cell) === "word");
  if (word < 0) return rows;
  return rowsWhere(
    rows,
    (row) => grid.cell(row, word) !== names[word] || String(cellsOf(grid, row)) !== String(names),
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
