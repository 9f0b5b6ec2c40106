import { shortDate } from "../spelling/dates.ts";
import { type Cell, cellsOf, filledWidth, type Grid, isClock, kindOf } from "./grid.ts";
import { saysTime } from "./names.ts";

/** A name for each column, from the header and the rows around it. `rows` are those of data. */
export function namesIn(grid: Grid, header: number, rows: Int32Array): string[] {
  const names = qualified(grid, header, rows[0]);
  // Under a header of several rows, pandas gives the index's name a row of its own.
  const indexRow = rows[0] - 1;
  const indexName = indexRow > header && filledWidth(grid, indexRow) === 1 && String(grid.cell(indexRow, 0));
  if (grid.width(header) === filledWidth(grid, rows[0]) - 1)
    return withOneMore(grid, names, rows, indexName || "");
  return indexName && names.length > 1 && saysTime(indexName) ? names.with(0, indexName) : names;
}

/** `width` is that of the data, which tells whether a first "#" opens a comment or names a counter. */
export function headerCells(grid: Grid, header: number, width: number): string[] {
  const text = (cell: Cell): string => (cell instanceof Date ? shortDate(cell.getTime()) : String(cell));
  const cells = cellsOf(grid, header, filledWidth(grid, header)).map(text);
  if (cells[0] === "#" && cells.length > width) return cells.slice(1);
  return cells.map((cell, column) => (column === 0 ? cell.replace(/^#\s*(?=\S)/, "") : cell));
}

/** Names that repeat are told apart by the row above or below: "Close AAPL", "Close MSFT". */
function qualified(grid: Grid, header: number, first: number): string[] {
  const width = grid.width(first);
  const names = headerCells(grid, header, width);
  const areDistinct = (some: string[]): boolean =>
    new Set(some.filter(Boolean)).size === some.filter(Boolean).length;
  if (areDistinct(names)) return names;
  const joinedWith = (row: number): string[] => {
    const others = headerCells(grid, row, width);
    let group = "";
    return names.map((name, column) => {
      // A merged cell is saved in the first of its columns.
      group = others[column] || (row < header ? group : "");
      return (row < header ? [group, name] : [name, group]).join(" ").trim();
    });
  };
  const rows = [header - 1, header + 1].filter(
    (row) => row >= 0 && row < first && filledWidth(grid, row) > 1,
  );
  return rows.map(joinedWith).find(areDistinct) ?? names;
}

/** A date and its time may share a name, and R gives its row names none. */
function withOneMore(grid: Grid, names: string[], rows: Int32Array, indexName: string): string[] {
  if (isClock(grid.cell(rows[0], 1))) return names.toSpliced(1, 0, "time of day");
  const firsts = Array.from(rows.subarray(0, 20), (row) => grid.cell(row, 0));
  const isNumbered = firsts.every((cell, i) => cell === String(i + 1));
  const areDates = firsts.every((cell) => kindOf(cell) === "time") && !names.some(saysTime);
  return isNumbered || areDates ? [indexName, ...names] : names;
}
