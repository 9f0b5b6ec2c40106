import { parseClock, parseDate, parseDuration } from "../spelling/dates.ts";
import { saysMissing } from "../spelling/missing.ts";
import { type DecimalMark, markNeeded } from "../spelling/numbers.ts";

/** Text is trimmed, and an empty cell is "". Formats that know their types give numbers and dates. */
export type Cell = string | number | Date;

/** Rows of cells, before anything is known of their meaning. Every tabular format becomes one. */
export interface Grid {
  height: number;
  width(row: number): number;
  /** "" beyond the row's end. */
  cell(row: number, column: number): Cell;
  /** A short cut for a cell that is only a sign, digits and the decimal mark. NaN for any other. */
  plainAt?(row: number, column: number, mark: DecimalMark): number;
  /** What the user's own tools call a row, and its number there. */
  unit: "line" | "row" | "record";
  line(row: number): number;
  /** Set where the format itself says what the names are, or that there are none. */
  names?: string[];
  /** The text stops in the middle of a line, as a cut-off file does. */
  unfinished?: boolean;
}

export type CellKind = "missing" | "number" | "time" | "word";

export function kindOf(cell: Cell): CellKind {
  if (typeof cell === "number") return Number.isNaN(cell) ? "missing" : "number";
  if (cell instanceof Date) return "time";
  if (saysMissing(cell)) return "missing";
  if (!/\p{Nd}/u.test(cell)) return "word";
  if (markNeeded(cell)) return "number";
  return parseDate(cell) || isClock(cell) ? "time" : "word";
}

export function isClock(cell: Cell): boolean {
  if (typeof cell !== "string") return false;
  return (
    parseDuration(cell) >= 0 || (/^\d\d?(:\d\d|\.\d\d\.\d\d|\s?[ap]m)/i.test(cell) && !!parseClock(cell))
  );
}

export function placeOf(grid: Grid, row: number): string {
  return `${grid.unit} ${grid.line(row)}`;
}

/** The row's width without its trailing empty cells. */
export function filledWidth(grid: Grid, row: number): number {
  let width = grid.width(row);
  while (width > 0 && grid.cell(row, width - 1) === "") width--;
  return width;
}

export function cellsOf(grid: Grid, row: number, most = Infinity): Cell[] {
  return Array.from({ length: Math.min(most, grid.width(row)) }, (_, column) => grid.cell(row, column));
}

/** A typed array's own `filter` goes through a list of boxed numbers, which a million rows notice. */
export function rowsWhere(rows: Int32Array, keep: (row: number, at: number) => boolean): Int32Array {
  let kept: Int32Array | undefined;
  let count = 0;
  for (let at = 0; at < rows.length; at++) {
    if (!keep(rows[at], at)) kept ??= rows.slice();
    else if (kept) kept[count++] = rows[at];
    else count++;
  }
  return kept?.subarray(0, count) ?? rows;
}

/** Up to `count` items, evenly spread and in order. */
export function spread<Item>(items: ArrayLike<Item>, count: number): Item[] {
  const length = Math.min(count, items.length);
  return Array.from({ length }, (_, i) => items[Math.floor((i * items.length) / length)]);
}

export function commonest<Item>(items: Item[]): Item {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] >= best[1] ? entry : best))[0];
}

/** A grid over named columns of values as JSON or Parquet give them. */
export function gridOfColumns(
  names: string[],
  columns: ArrayLike<unknown>[],
  unit: Grid["unit"] = "row",
): Grid {
  return {
    height: columns.reduce((most, column) => Math.max(most, column.length), 0),
    width: () => columns.length,
    cell: (row, column) => toCell(columns[column]?.[row]),
    unit,
    line: (row) => row + 1,
    names,
  };
}

export function toCell(value: unknown): Cell {
  if (typeof value === "number" || value instanceof Date) return value;
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === "object" && value) return "(nested)";
  const text = String(value ?? "").trim();
  // As .NET writes a date in JSON.
  const ticks = text[0] === "/" && /^\/Date\((-?\d+)/.exec(text);
  return ticks ? new Date(Number(ticks[1])) : text;
}
