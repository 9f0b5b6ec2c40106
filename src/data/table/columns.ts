import { InputError } from "../../work/errors.ts";
import { counted } from "../../work/words.ts";
import { MAX_COLUMNS, requireValues } from "../limits.ts";
import { doubt, quoted, type Reader } from "../read/reading.ts";
import { areSeasons, parseDate } from "../spelling/dates.ts";
import { saysMissing } from "../spelling/missing.ts";
import { type DecimalMark, markNeeded, parseNumber } from "../spelling/numbers.ts";
import { type DatePart, findDateParts } from "./dateParts.ts";
import type { Frame } from "./frame.ts";
import { type Cell, isClock, kindOf, placeOf, spread } from "./grid.ts";
import { chooseMarks } from "./marks.ts";
import { unwrapped, type Wrapping, wrappingOf } from "./units.ts";

export interface Column {
  index: number;
  /** Never empty, and unlike every other. */
  name: string;
  /** As the header has it. */
  heading: string;
  kind: "number" | "date" | "clock" | "text" | "empty";
  mark: DecimalMark;
  wrapping?: Wrapping;
  /** The part of a date that it holds, by its name and place. */
  part?: DatePart;
  /** Some of its cells that are not missing, from top to bottom. */
  sample: Cell[];
  /** Kept by `numbersOf`. */
  numbers?: Float64Array;
  /** The cells that `numberAt` could not read: how many, and the first one's place among the rows. */
  strays?: { count: number; first: number };
}

export interface Table extends Frame {
  columns: Column[];
  reader: Reader;
}

/** Kinds and decimal marks are judged from about this many cells. A later cell that disagrees is reported. */
const SAMPLE_CELLS = 20_000;
const STRAYS_LISTED = 3;

export function describeColumns(frame: Frame, reader: Reader): Table {
  const { grid, rows, names } = frame;
  const width = rows.reduce((most, row) => Math.max(most, grid.width(row)), names.length);
  if (width > MAX_COLUMNS) {
    throw new InputError(
      `It has more than the limit of ${counted(MAX_COLUMNS, "column")}. Save it with time running down the rows.`,
    );
  }
  requireValues(width * rows.length);
  const count = Math.min(1000, Math.max(12, Math.ceil(SAMPLE_CELLS / width)));
  const sampled = spread(rows, count);
  const taken = new Set<string>();
  const columns = Array.from({ length: width }, (_, index): Column => {
    let sample = sampled.map((row) => grid.cell(row, index)).filter((cell) => !isMissing(cell, reader));
    if (4 * sample.length < sampled.length) {
      sample = [];
      for (let at = 0; at < rows.length && sample.length < count; at++) {
        const cell = grid.cell(rows[at], index);
        if (!isMissing(cell, reader)) sample.push(cell);
      }
    }
    let kind = kindOfColumn(sample);
    const wrapping = kind === "text" ? wrappingOf(sample) : undefined;
    if (wrapping) [kind, sample] = ["number", sample.map((cell) => unwrapped(String(cell), wrapping))];
    const heading = (names[index] ?? wrapping?.[0].slice(0, -1) ?? "").normalize().replace(/\s+/g, " ");
    let name = heading || `column ${index + 1}`;
    if (taken.has(name)) name = `${name} (column ${index + 1})`;
    taken.add(name);
    return { index, name, heading, kind, wrapping, mark: "point", sample };
  });
  const table = { ...frame, columns, reader };
  chooseMarks(table);
  findDateParts(table);
  return table;
}

export function isMissing(cell: Cell, { corrections }: Reader): boolean {
  return typeof cell === "string"
    ? saysMissing(cell) || corrections.missing.includes(cell)
    : Number.isNaN(cell);
}

export function cellPlace({ grid, rows }: Table, at: number, column: Column): string {
  return `${placeOf(grid, rows[at])}, column ${column.heading ? quoted(column.name) : column.index + 1}`;
}

export function toNumber(cell: Cell, { mark, wrapping }: Column): number {
  if (typeof cell === "string") return parseNumber(wrapping ? unwrapped(cell, wrapping) : cell, mark);
  return typeof cell === "number" && Number.isFinite(cell) ? cell : NaN;
}

/** The value in the `at`-th row of data. A cell that is neither a number nor missing is counted as a stray. */
export function numberAt(table: Table, at: number, column: Column): number {
  const plain = table.grid.plainAt?.(table.rows[at], column.index, column.mark) ?? NaN;
  if (!Number.isNaN(plain)) return plain;
  const cell = table.grid.cell(table.rows[at], column.index);
  const value = cell === "" ? NaN : toNumber(cell, column);
  if (Number.isNaN(value) && !isMissing(cell, table.reader))
    (column.strays ??= { count: 0, first: at }).count++;
  return value;
}

export function numbersOf(table: Table, column: Column): Float64Array {
  return column.numbers ?? numbersOfEach(table, [column])[0];
}

/** Row by row, as the text lies in memory. */
export function numbersOfEach(table: Table, columns: Column[]): Float64Array[] {
  const unread = columns.filter((column) => !column.numbers);
  const targets = unread.map((column) => (column.numbers = new Float64Array(table.rows.length)));
  for (let at = 0; at < table.rows.length; at++)
    for (let i = 0; i < unread.length; i++) targets[i][at] = numberAt(table, at, unread[i]);
  return columns.map((column) => column.numbers!);
}

export function reportStrays(table: Table, channels: Column[]): void {
  const { grid, rows, reader } = table;
  const affected = channels.flatMap((column) => (column.strays ? [{ column, ...column.strays }] : []));
  for (const { column, count, first } of affected.slice(0, STRAYS_LISTED)) {
    const text = String(grid.cell(rows[first], column.index));
    const others =
      count > 1
        ? `, as ${count === 2 ? "was" : "were"} ${counted(count - 1, "other cell")} of that column`
        : "";
    const remedy = markNeeded(text)
      ? "Check the decimal mark."
      : "Correct it in the file, or declare it a missing value.";
    doubt(
      reader,
      `${quoted(text)} at ${cellPlace(table, first, column)} is not a number and was read as missing${others}. ${remedy}`,
      {
        label: `Accept ${quoted(text)} as missing`,
        parameters: { missing: [...reader.corrections.missing, text] },
      },
    );
  }
  if (affected.length > STRAYS_LISTED)
    doubt(
      reader,
      `Cells that are not numbers were read as missing in ${counted(affected.length - STRAYS_LISTED, "more column")}.`,
    );
}

function kindOfColumn(sample: Cell[]): Column["kind"] {
  if (sample.length === 0) return "empty";
  if (areSeasons(sample)) return "date";
  const kinds = sample.map(kindOf);
  const share = (kind: string): number => kinds.filter((one) => one === kind).length / kinds.length;
  if (share("number") >= 0.5) return "number";
  // A sensor that has failed says the same word for as long as it is down.
  const variety = (kind: string): number => new Set(sample.filter((_, i) => kinds[i] === kind)).size;
  if (share("time") === 0 && variety("word") <= 2 && variety("number") > 2) return "number";
  if (share("time") < 0.5) return "text";
  // 18.00.00 may be a date too, but no date has a day or a month 0.
  const times = sample.filter((_, i) => kinds[i] === "time");
  const isDate = (cell: Cell): boolean =>
    !!parseDate(String(cell))
      ?.parts.slice(0, 2)
      .every((part) => part > 0);
  return times.every(isClock) && !times.every(isDate) ? "clock" : "date";
}
