import { InputError } from "../../work/errors.ts";
import { quoted } from "../read/reading.ts";
import { plainNumber } from "../spelling/numbers.ts";
import {
  type Cell,
  type CellKind,
  cellsOf,
  commonest,
  filledWidth,
  type Grid,
  kindOf,
  placeOf,
  spread,
} from "./grid.ts";
import { saysTime } from "./names.ts";

/** What the body of a table looks like, judged from its later rows. */
export interface Shape {
  width: number;
  /** A column's usual kind. Only the first columns of a very wide table are looked at. */
  kinds: CellKind[];
}

/** How a row stands to the columns that usually hold numbers or times. */
export interface Fit {
  matches: number;
  misfits: number;
  /** Cells that spell out a missing value. */
  gaps: number;
  timeMatches: boolean;
}

const SAMPLE_ROWS = 60;
const SAMPLE_COLUMNS = 200;
/** A header may have this many rows of units, types and groups under it. */
const HEADER_DEPTH = 4;
const FAULT = /^(err(or)?|fail(ed)?|invalid|bad|overflow|ovf|[-+]?inf(inity)?|#[A-Z/0]+[!?])$/i;
const UNIT =
  /^[[(].*[\])]$|^[°%‰$€£#-]|^[\p{L}\d^²³]{1,4}\/[\p{L}\d^²³]{1,4}$|^(units?|[kmµμncM]?(m|g|s|l|V|A|W|Wh|Pa|Hz|N|J|bar)|hPa|K|h|min|sec|deg ?[CF]?|pp[mb]|rpm|volts|TS|RN|dB|UTC|USD|EUR|y+\W?m+\W?d+.*|d+\Wm+\Wy+.*|hh:mm.*)$/iu;

export function shapeOf(grid: Grid, rows: Int32Array): Shape {
  const sample = spread(rows.subarray(Math.floor(rows.length / 2)), SAMPLE_ROWS);
  const widths = sample.map((row) => filledWidth(grid, row));
  const width = Math.max(commonest(widths), widths.toSorted((a, b) => a - b)[widths.length >> 1]);
  const kinds = Array.from({ length: Math.min(width, SAMPLE_COLUMNS) }, (_, column): CellKind => {
    const found = sample.map((row) => kindOf(grid.cell(row, column)));
    const values = found.filter((kind) => kind === "number" || kind === "time");
    const words = found.filter((kind) => kind === "word").length;
    if (values.length === 0) return words > 0 ? "word" : "missing";
    return 2 * values.length >= words ? commonest(values) : "word";
  });
  return { width, kinds };
}

export function fitOf(grid: Grid, row: number, { kinds }: Shape): Fit {
  const fit = { matches: 0, misfits: 0, gaps: 0, timeMatches: false };
  kinds.forEach((usual, column) => {
    if (usual === "word") return;
    const cell = grid.cell(row, column);
    const kind = kindOf(cell);
    if (kind === "missing") fit.gaps += Number(cell !== "");
    else if (kind === usual || (usual === "missing" && kind === "number")) fit.matches++;
    else fit.misfits++;
    fit.timeMatches ||= kind === "time" && usual === "time";
  });
  return fit;
}

/** Where, among the `rows` that are not empty, the data starts; and the row of names, if there is one. */
export function findHeader(grid: Grid, rows: Int32Array, shape: Shape): { first: number; header?: number } {
  const valueColumns = shape.kinds.filter((kind) => kind === "number" || kind === "time").length;
  const fit = (at: number): Fit => fitOf(grid, rows[at], shape);
  const cells = (at: number): Cell[] => cellsOf(grid, rows[at], SAMPLE_COLUMNS);
  const isNames = (at: number): boolean =>
    at >= 0 && fit(at).matches === 0 && fit(at).misfits >= Math.min(2, valueColumns);
  const firstFitting = (from: number): number =>
    rows.findIndex((_, at) => at >= from && fit(at).misfits === 0 && 2 * fit(at).matches > valueColumns);

  let first = firstFitting(0);
  if (first < 0) first = rows.findIndex((_, at) => fit(at).matches > 0);
  if (first < 0) {
    const last = rows[rows.length - 1];
    const example = `${quoted(cellsOf(grid, last, 8).join(" "))} at ${placeOf(grid, last)}`;
    throw new InputError(
      rows.length === 1
        ? `It has a header and no rows of numbers: only ${example}. Add the data, or export it again.`
        : `It holds no column of numbers: see ${example}. Check the separator, or open a table of numbers.`,
    );
  }
  // Details above a table can pass for data, but then an empty line and a full row of names follow them.
  for (let at = first + 1; at < Math.min(first + 30, rows.length - 1); at++) {
    const isFresh =
      isNames(at) && !rows.subarray(0, at).some((_, above) => String(cells(above)) === String(cells(at)));
    if (isFresh && rows[at] > rows[at - 1] + 1 && firstFitting(at) === at + 1) first = at + 1;
  }
  const isNumberedHeader = (at: number): boolean =>
    at + 1 < rows.length && !isNames(at - 1) && countsColumns(cells(at), cells(at + 1));
  if (isNumberedHeader(first)) return { first: first + 1, header: rows[first] };

  // The first rows of data may be mostly gaps, or hold a stray word.
  const isPoorData = (at: number): boolean => {
    const { matches, misfits, gaps, timeMatches } = fit(at);
    const hasFailed = at > 0 && cells(at).every((cell) => FAULT.test(String(cell)));
    if (matches === 0) return hasFailed || (misfits === 0 && gaps > 0);
    const fractions = cells(at).filter((cell) => kindOf(cell) === "number" && /[.,]/.test(String(cell)));
    return (
      timeMatches ||
      isNames(at - 1) ||
      fractions.length > misfits ||
      (misfits === 0 && grid.width(rows[at]) >= shape.width)
    );
  };
  while (first > 0 && isPoorData(first - 1)) first--;
  if (isNumberedHeader(first)) return { first: first + 1, header: rows[first] };

  // "Sample rate,100" names no columns. It is known by the company it keeps.
  const isPair = (row: number): boolean =>
    row >= 0 && row < rows[first] && filledWidth(grid, row) === 2 && kindOf(grid.cell(row, 1)) === "number";
  const isDetail = (row: number): boolean =>
    isPair(row) && (isPair(row - 1) || isPair(row + 1) || filledWidth(grid, row + 1) === 0);
  const candidates = Array.from(rows.subarray(Math.max(0, first - HEADER_DEPTH), first)).filter(
    (row) => !isTitle(grid, row, shape) && !isDetail(row),
  );
  return { first, header: likeliestNames(candidates, (row) => cellsOf(grid, row, SAMPLE_COLUMNS), shape) };
}

/** 0,1,2,3 as pandas heads unnamed columns, or a row of years. */
function countsColumns(cells: Cell[], next: Cell[]): boolean {
  const start = cells.findIndex((cell) => kindOf(cell) === "number");
  const numbers = cells
    .slice(start)
    .filter((cell) => cell !== "")
    .map((cell) => plainNumber(String(cell)));
  if (start === 1 && saysTime(String(cells[0])) && kindOf(next[0]) === "word")
    return numbers.length > 2 && numbers.every((value, i) => i === 0 || value > numbers[i - 1]);
  const counts = (row: number[]): boolean => row.every((value, i) => value === row[0] + i);
  if (!counts(numbers) || cells.slice(start).some((cell) => /\./.test(String(cell)))) return false;
  const below = next.slice(start).map((cell) => plainNumber(String(cell)));
  if (counts(below) && below.length > 1) return false;
  if (numbers[0] >= 1000) return numbers.length >= 2 && numbers[0] < 2200;
  if (start === 1 && cells[0] === "" && next[0] !== "") return numbers[0] === 0;
  return numbers[0] === 0 ? numbers.length >= 3 : numbers[0] === 1 && numbers.length >= 8;
}

function isTitle(grid: Grid, row: number, { width, kinds }: Shape): boolean {
  const filled = cellsOf(grid, row, SAMPLE_COLUMNS).filter((cell) => cell !== "").length;
  if (filled === 1 && width > 1)
    return grid.cell(row, 0) !== "" && (width > 2 || /\s/.test(String(grid.cell(row, 0))));
  return 2 * filled < kinds.filter((kind) => kind !== "missing").length;
}

/** Names are many, distinct and no units. One is likely to speak of time, and no empty line follows them. */
export function likeliestNames(
  rows: number[],
  cellsIn: (row: number) => Cell[],
  { kinds }: Shape,
): number | undefined {
  const namesIn = (row: number): string[] =>
    [...new Set(cellsIn(row).slice(0, kinds.length).map(String))].filter((name) => name !== "");
  const isApart = (at: number): boolean => rows.at(-1)! - rows[at] > rows.length - 1 - at;
  const scores = rows.map((row, at) => {
    const names = namesIn(row);
    const misfits = names.filter((name) => UNIT.test(name) || /[:=]/.test(name) || kindOf(name) === "time");
    // "mm" may be a month, but "m/s" is surely a unit.
    const penalty = misfits.reduce((sum, name) => sum + (name.includes("/") ? 1.5 : 0.6), 0);
    return names.length - penalty + (names.some(saysTime) ? 0.9 : 0) - (isApart(at) ? 2 : 0);
  });
  return rows[scores.lastIndexOf(Math.max(...scores))];
}
