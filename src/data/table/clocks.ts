import { countObserved, extent } from "../../math/statistics.ts";
import { DAY, HOUR, parseClock, parseDuration, SECOND } from "../spelling/dates.ts";
import { EXCEL_EPOCH, fromExcel } from "../time/numericTimes.ts";
import { type Column, numbersOf, type Table } from "./columns.ts";
import { saysClock } from "./names.ts";
import { isWhole } from "./roles.ts";

/** Milliseconds into the day, a row. `half` is a column of AM and PM. */
export function clocksOf(table: Table, column: Column, half?: Column): Float64Array {
  const { grid, rows } = table;
  const textAt = (row: number): string =>
    String(grid.cell(row, column.index)) + (half ? grid.cell(row, half.index) : "");
  return (
    numberedClock(table, column) ?? Float64Array.from(rows, (row) => parseClock(textAt(row))?.clock ?? NaN)
  );
}

/** A column of clocks with no date, as seconds. One that falls back by more than half a turn has gone round. */
export function secondsOf(table: Table, column: Column, half?: Column): Float64Array {
  const { grid, rows } = table;
  const texts = Array.from(rows, (row) => String(grid.cell(row, column.index)));
  // 12:30 is hours and minutes, unless the column also has 59:30 or 12:30.5.
  const inMinutes = texts.some((text) => /^((2[5-9]|[3-9]\d|\d{3}):\d\d|\d+:\d\d[.,]\d+)$/.test(text));
  const turn = inMinutes ? HOUR : DAY;
  const clocks = clocksOf(table, column, half).map((clock, at) =>
    inMinutes || Number.isNaN(clock) ? parseDuration(texts[at]) : clock,
  );
  const goesRound = extent(clocks)[1] <= turn;
  let turns = 0;
  return clocks.map((clock, at) => {
    if (goesRound && clock < clocks[at - 1] - turn / 2) turns++;
    return (clock + turns * turn) / SECOND;
  });
}

/** Milliseconds into the day, from hours, hhmm, hhmmss or Excel's fraction of a day. */
export function numberedClock(table: Table, column: Column): Float64Array | undefined {
  if (column.kind !== "number" || !saysClock(column.heading)) return undefined;
  const values = numbersOf(table, column);
  const [min, max] = extent(values);
  if (!(min >= 0)) return undefined;
  if (!isWhole(column)) return max < 1 ? values.map((value) => fromExcel(value) - EXCEL_EPOCH) : undefined;
  if (max <= 24) return column.part ? undefined : values.map((value) => value * HOUR);
  const clocks = values.map(
    (value) => parseClock(String(value).padStart(max > 2400 ? 6 : 4, "0"))?.clock ?? NaN,
  );
  return countObserved(clocks) === countObserved(values) ? clocks : undefined;
}
