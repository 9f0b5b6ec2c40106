import { extent, sorted } from "../../math/statistics.ts";
import { DAY, monthNamed, parseDate } from "../spelling/dates.ts";
import { guessTimeFormat } from "../time/numericTimes.ts";
import { numberedClock } from "./clocks.ts";
import { type Column, numbersOf, type Table } from "./columns.ts";
import type { DatePart } from "./dateParts.ts";
import { saysCounter, saysId, saysTime, wordsOf } from "./names.ts";
import { isWhole, varietyOf } from "./roles.ts";

/** The columns, among `free`, that together give each row's time. */
export function guessTimeColumns(table: Table, free: Column[]): Column[] {
  const numeric = free.filter((column) => column.kind === "number");
  const part = (name: DatePart): Column | undefined => free.find((column) => column.part === name);
  /** Each part counts only after the one before it: without an hour, "min" is a minimum. */
  const chain = (...names: DatePart[]): Column[] => {
    const found = names.map(part);
    return found.slice(0, found.includes(undefined) ? found.indexOf(undefined) : undefined) as Column[];
  };
  const clock = free.find((column) => column.kind === "clock");
  const numbered = numeric.find((column) => numberedClock(table, column));
  const timeOfDay = (day: Column): Column[] => {
    if (clock) return [clock, ...chain("half")];
    return numbered && numbered !== day && runsWithinDays(table, numbered, day)
      ? [numbered]
      : chain("hour", "minute", "second");
  };

  const [written] = free
    .filter((column) => column.kind === "date" && !lacksYears(table, column))
    .sort((a, b) => varietyOf(b) - varietyOf(a));
  if (written) {
    const hasClock = written.sample.some((cell) =>
      cell instanceof Date ? cell.getTime() % DAY !== 0 : !!parseDate(String(cell))?.clock,
    );
    return hasClock ? [written] : [written, ...timeOfDay(written)];
  }
  const [parts] = [
    chain("year", "month", "day"),
    chain("year", "dayOfYear"),
    chain("year", "quarter"),
    chain("year", "week"),
  ].sort((a, b) => b.length - a.length);
  if (parts.length > 1)
    return parts.length === 3 || parts[1].part === "dayOfYear"
      ? [...parts, ...timeOfDay(parts.at(-1)!)]
      : parts;

  const hasIds = free.some((column) => saysId(column.heading));
  const counted = numeric.length > 1 ? numeric.filter((column) => tellsTime(table, column, hasIds)) : [];
  counted.sort((a, b) => varietyOf(b) - varietyOf(a));
  const day = counted.find((column) =>
    ["digits", "excel"].includes(guessTimeFormat(numbersOf(table, column), wordsOf(column.heading))),
  );
  const ofDay = day ? timeOfDay(day).filter((column) => column !== day) : [];
  if (day && ofDay.length > 0) return [day, ...ofDay];
  return counted.length > 0 ? [counted[0]] : clock ? timeOfDay(clock) : [];
}

/** Unless days repeat, and it runs one way within each, a number called "time" is a measurement. */
function runsWithinDays(table: Table, clock: Column, day: Column): boolean {
  const dayAt = (at: number): string => String(table.grid.cell(table.rows[at], day.index));
  const values = numbersOf(table, clock).subarray(0, 200);
  const moves = Array.from(values).flatMap((value, at) =>
    at > 0 && dayAt(at) === dayAt(at - 1) ? Math.sign(value - values[at - 1]) : [],
  );
  const [rises, falls] = [1, -1].map((sign) => moves.filter((move) => move === sign).length);
  return moves.length > 0 && Math.min(rises, falls) <= 0.2 * Math.max(rises, falls);
}

/** "Jan 24" is a month, unless the next row is "Jan 25". */
function lacksYears({ grid, rows }: Table, { index }: Column): boolean {
  const [first, second, third] = Array.from(rows.subarray(0, 3), (row) =>
    /^(\p{L}+)\W(\d\d)$/u.exec(String(grid.cell(row, index))),
  );
  const isNextDay = (a = first, b = second): boolean =>
    !!a && !!b && monthNamed(a[1]) === monthNamed(b[1]) && a[2] !== b[2];
  return isNextDay() || isNextDay(second, third);
}

/** With no header: a second column that counts on in ones, and starts again where the first changes. */
function countsSteps(table: Table, column: Column): boolean {
  const [first] = table.columns;
  if (column.index !== 1 || table.names.length > 0 || !isWhole(first) || !isWhole(column)) return false;
  const [ids, steps] = [numbersOf(table, first), numbersOf(table, column)];
  return (
    steps.length >= 5 * Math.max(2, varietyOf(first)) &&
    ids.at(-1) !== ids[0] &&
    steps.every((step, at) => step === (ids[at] === ids[at - 1] ? steps[at - 1] + 1 : steps[0]))
  );
}

/** Sorting rows by a measurement would wreck them, so a column of numbers must also behave like time. */
function tellsTime(table: Table, column: Column, hasIds: boolean): boolean {
  const isNamed = saysTime(column.heading);
  if (!isNamed && column.index > 0) return countsSteps(table, column);
  const values = numbersOf(table, column);
  const format = guessTimeFormat(values, wordsOf(column.heading));
  let [rises, falls] = [0, 0];
  for (let i = 1; i < values.length; i++) {
    if (values[i] > values[i - 1]) rises++;
    if (values[i] < values[i - 1]) falls++;
  }
  const steps = values.length - 1;
  if (isNamed) {
    const isCyclic = format === "number" && column.part !== undefined && !hasIds;
    if (isCyclic) return falls === 0 && rises > 0;
    // A "time" of 1,800 or 40,000 may be a year or a day, but may as well be a duration.
    const isDate =
      format !== "number" && !(/^time$/i.test(column.heading) && /years|excel|matlab/.test(format));
    const isOrderly = (rises > 0 || steps === 0) && falls <= 0.02 * rises;
    return isDate || isOrderly || (falls === steps && column.index === 0) || isLattice(values, hasIds);
  }
  if (rises < steps || steps < 2) return false;
  if (format === "digits" || (format.endsWith("seconds") && saysCounter(column.heading))) return true;
  // From 0 or 1 in ones it is a row counter, which says nothing about time.
  const isCounter = values[0] <= 1 && values.every((value, i) => value === values[0] + i);
  return (
    /^x?$/i.test(column.heading) &&
    (!isCounter || (column.heading !== "" && steps >= 9)) &&
    steps >= 4 &&
    (format !== "number" || isLattice(values, false))
  );
}

/** Evenly spaced once sorted, and each value met once, or about once a series. */
function isLattice(values: Float64Array, hasIds: boolean): boolean {
  const rising = sorted(values);
  const steps = rising.map((value, i) => value - rising[i - 1]).filter((step) => step > 0);
  const [least] = extent(steps);
  const isEven = steps.filter((step) => step < 1.01 * least).length >= 0.9 * steps.length;
  const firstCount = rising.lastIndexOf(rising[0]) + 1;
  return (
    isEven &&
    steps.length > 0 &&
    (steps.length + 1) * (hasIds || rising[0] === values[0] ? firstCount : 1) >= 0.9 * rising.length
  );
}
