import type { Times } from "../dataset.ts";
import type { Preview, PreviewCell } from "../read/reading.ts";
import { shortDate } from "../spelling/dates.ts";
import { plainNumber } from "../spelling/numbers.ts";
import { type Column, type Table, toNumber } from "./columns.ts";
import type { Cell } from "./grid.ts";
import { columnsWith, type Roles } from "./roles.ts";

const ROWS = 6;
const ROWS_ABOVE = 4;
const COLUMNS = 40;
const CELL_LENGTH = 80;

/** The first rows as they stand in the file, beside what was made of them. */
export function previewOf(table: Table, roles: Roles, times?: Times): Preview {
  const { grid, rows, header, reader } = table;
  const all = table.columns.filter((column) => column.heading || column.kind !== "empty");
  // The last column is often the label.
  const columns = all.length > COLUMNS ? [...all.slice(0, COLUMNS - 1), all[all.length - 1]] : all;
  const lastTime = columnsWith(table, roles, "time").at(-1);
  const declared = reader.corrections.missing.map(plainNumber);

  const meaning = (cell: Cell, column: Column, at: number): string | undefined => {
    if (column === lastTime && times?.kind === "date")
      return Number.isNaN(times.values[at]) ? "no time" : shortDate(times.values[at]);
    if (roles.get(column) !== "channel") return undefined;
    const value = toNumber(cell, column);
    if (Number.isNaN(value) || declared.includes(value)) return "missing";
    return value === plainNumber(String(cell)) ? undefined : String(value);
  };
  const cellsIn = (row: number, at?: number): PreviewCell[] =>
    columns.map((column) => {
      const cell = grid.cell(row, column.index);
      const text =
        cell instanceof Date && !Number.isNaN(cell.getTime())
          ? shortDate(cell.getTime())
          : String(cell).slice(0, CELL_LENGTH);
      const read = at === undefined ? undefined : meaning(cell, column, at);
      return read === undefined || (text.startsWith(read) && column === lastTime) ? { text } : { text, read };
    });

  const above = Array.from({ length: Math.min(rows[0], ROWS_ABOVE) }, (_, i) => rows[0] - 1 - i).reverse();
  return {
    columns: columns.map((column) => ({
      name: column.name,
      number: column.index + 1,
      role: roles.get(column) ?? "ignore",
    })),
    unit: grid.unit,
    rows: [
      ...(grid.names?.length
        ? [{ use: "header" as const, cells: columns.map(({ heading }) => ({ text: heading })) }]
        : []),
      ...above.map((row) => ({
        line: grid.line(row),
        use: row === header ? ("header" as const) : ("skipped" as const),
        cells: cellsIn(row),
      })),
      ...Array.from(rows.subarray(0, ROWS), (row, at) => ({
        line: grid.line(row),
        use: "data" as const,
        cells: cellsIn(row, at),
      })),
    ],
    moreColumns: all.length - columns.length,
    moreRows: Math.max(0, rows.length - ROWS),
  };
}
