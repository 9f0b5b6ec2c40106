import { InputError } from "../../work/errors.ts";
import { counted } from "../../work/words.ts";
import { MAX_COLUMNS, requireValues } from "../limits.ts";
import { doubt, quoted, type Reader } from "../read/reading.ts";
import { parseDate } from "../spelling/dates.ts";
import { saysMissing } from "../spelling/missing.ts";
import { type DecimalMark, markNeeded, parseNumber } from "../spelling/numbers.ts";
import type { Frame } from "./frame.ts";
import { type Cell, isClock, kindOf, placeOf, spread } from "./grid.ts";

export interface Column {
  index: number;
  /** Never empty, and unlike every other. */
  name: string;
  /** As the header has it. */
  heading: string;
  kind: "number" | "date" | "clock" | "text" | "empty";
  mark: DecimalMark;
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
const LATE_MARKS = 20;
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
    const heading = (names[index] ?? "").normalize().replace(/\s+/g, " ");
    let name = heading || `column ${index + 1}`;
    if (taken.has(name)) name = `${name} (column ${index + 1})`;
    taken.add(name);
    return { index, name, heading, kind: kindOfColumn(sample), mark: "point", sample };
  });
  const table = { ...frame, columns, reader };
  chooseMarks(table);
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

export function toNumber(cell: Cell, mark: DecimalMark): number {
  if (typeof cell === "string") return parseNumber(cell, mark);
  return typeof cell === "number" && Number.isFinite(cell) ? cell : NaN;
}

/** The value in the `at`-th row of data. A cell that is neither a number nor missing is counted as a stray. */
export function numberAt(table: Table, at: number, column: Column): number {
  const plain = table.grid.plainAt?.(table.rows[at], column.index, column.mark) ?? NaN;
  if (!Number.isNaN(plain)) return plain;
  const cell = table.grid.cell(table.rows[at], column.index);
  const value = cell === "" ? NaN : toNumber(cell, column.mark);
  if (Number.isNaN(value) && !isMissing(cell, table.reader))
    (column.strays ??= { count: 0, first: at }).count++;
  return value;
}

export function numbersOf(table: Table, column: Column): Float64Array {
  if (column.numbers) return column.numbers;
  const numbers = new Float64Array(table.rows.length);
  for (let at = 0; at < numbers.length; at++) numbers[at] = numberAt(table, at, column);
  return (column.numbers = numbers);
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
  const kinds = sample.map(kindOf);
  const share = (kind: string): number => kinds.filter((one) => one === kind).length / kinds.length;
  if (share("number") >= 0.5) return "number";
  if (share("time") < 0.5) return "text";
  // 18.00.00 may be a date too, but no date has a day or a month 0.
  const times = sample.filter((_, i) => kinds[i] === "time");
  const isDate = (cell: Cell): boolean =>
    !!parseDate(String(cell))
      ?.parts.slice(0, 2)
      .every((part) => part > 0);
  return times.every(isClock) && !times.every(isDate) ? "clock" : "date";
}

/** A column goes by its own cells where they tell, else by the other columns, else by the separator. */
function chooseMarks(table: Table): void {
  const { columns, reader } = table;
  const votes = columns.map((column) => {
    const { kind } = column;
    const sample = kind === "number" ? [...column.sample, ...lateMarks(table, column)] : [];
    const needs = sample.map((cell) => typeof cell === "string" && markNeeded(cell));
    const count = (need: string): number => needs.filter((one) => one === need).length;
    return {
      lead: count("comma") - count("point"),
      unmarked: count("unmarked"),
      open: sample[needs.indexOf("either")] as string | undefined,
    };
  });
  const lead = votes.reduce((sum, vote) => sum + vote.lead, 0);
  const open = votes.findIndex((vote) => vote.open);
  const example = votes[open]?.open;
  const { separator } = reader.guesses;
  const given = reader.corrections.decimal;
  let usual: DecimalMark = lead > 0 ? "comma" : "point";
  if (given === "auto" && lead === 0 && example) {
    const hasComma = example.includes(",");
    // 987 beside 1,234 speaks for thousands.
    const hasSmall = votes.some((vote) => vote.open && vote.unmarked > 0);
    if (hasComma && (separator === "semicolon" || (separator !== "comma" && !hasSmall))) usual = "comma";
    if (hasComma ? separator !== "comma" || !hasSmall : separator === "semicolon") {
      const other = usual === "point" ? "comma" : "point";
      doubt(
        reader,
        `${quoted(example)} in column ${quoted(columns[open].name)} is ambiguous, and was read as ${parseNumber(example, usual)}.`,
        { label: `Read as ${parseNumber(example, other)}`, parameters: { decimal: other } },
      );
    }
  }
  columns.forEach((column, i) => {
    const own = votes[i].lead > 0 ? "comma" : "point";
    column.mark = given !== "auto" ? given : votes[i].lead === 0 ? usual : own;
  });
  if (separator) reader.guesses.decimal = usual;
}

/** Where the sample has only whole numbers, the first cells of the whole column that have more. */
function lateMarks({ grid, rows }: Table, { index, sample }: Column): Cell[] {
  if (!grid.plainAt || sample.some((cell) => /[.,]/.test(String(cell)))) return [];
  const found: Cell[] = [];
  for (let at = 0; at < rows.length && found.length < LATE_MARKS; at++) {
    if (Number.isInteger(grid.plainAt(rows[at], index, "point"))) continue;
    const cell = grid.cell(rows[at], index);
    if (/\d[.,]\d/.test(String(cell))) found.push(cell);
  }
  return found;
}
