import { quotedList } from "../read/reading.ts";
import type { Column, Table } from "./columns.ts";
import type { Grid } from "./grid.ts";
import { saysId } from "./names.ts";
import { varietyOf } from "./roles.ts";

const LEADING_COLUMNS = 3;

/** A site, a year or a date that is written only where it changes, as merged cells are saved, holds for the rows below. */
export function withMergedFilled(table: Table): Table {
  const { grid, columns, reader } = table;
  const inner = columns
    .slice(0, LEADING_COLUMNS + 1)
    .findLast(
      (column) =>
        (column.kind === "date" || column.kind === "clock" || column.part) &&
        varietyOf(column) < column.sample.length,
    );
  const sources = new Map<number, Int32Array>();
  for (const column of columns.slice(0, inner?.index ?? 0)) {
    const mayMerge =
      column.kind === "text" || column.kind === "date" || column.part || saysId(column.heading);
    const source = mayMerge && blockStarts(table, column);
    if (source) sources.set(column.index, source);
  }
  if (sources.size === 0) return table;

  const names = [...sources.keys()].map((index) => columns[index].name);
  reader.notes.push(`Empty cells in ${quotedList(names)} repeat the cell above.`);
  const filled: Grid = { ...grid, cell: (row, index) => grid.cell(sources.get(index)?.[row] ?? row, index) };
  return { ...table, grid: filled };
}

/** For each row of the grid, the row that holds its value. */
function blockStarts({ grid, rows }: Table, { index }: Column): Int32Array | undefined {
  if (rows.length < 3 || grid.cell(rows[0], index) === "" || grid.cell(rows[1], index) !== "")
    return undefined;
  const starts = new Int32Array(grid.height).map((_, row) => row);
  let start = rows[0];
  for (const row of rows.subarray(1)) {
    const cell = grid.cell(row, index);
    if (String(cell) === String(grid.cell(start, index))) return undefined;
    if (cell !== "") start = row;
    starts[row] = start;
  }
  return start > rows[0] ? starts : undefined;
}
