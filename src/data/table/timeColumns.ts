import { countObserved, extent, sorted } from "../../math/statistics.ts";
import { InputError } from "../../work/errors.ts";
import type { Times } from "../dataset.ts";
import { doubt, quoted, quotedList } from "../read/reading.ts";
import {
  DAY,
  HOUR,
  MINUTE,
  monthNamed,
  parseClock,
  SECOND,
  shortDate,
  startOfDay,
} from "../spelling/dates.ts";
import { EXCEL_EPOCH, fromExcel, guessTimeFormat, toDates, withinCalendar } from "../time/numericTimes.ts";
import { readDates } from "../time/writtenTimes.ts";
import { cellPlace, type Column, numbersOf, type Table } from "./columns.ts";
import { type DatePart, datePartOf, saysClock, saysId, saysTime, wordsOf } from "./names.ts";
import { isWhole, varietyOf } from "./roles.ts";

/** The size of each part that is added to the start of a day, and the value it counts from. */
const OFFSETS: Partial<Record<DatePart, [size: number, from: number]>> = {
  week: [7 * DAY, 1],
  dayOfYear: [DAY, 1],
  hour: [HOUR, 0],
  minute: [MINUTE, 0],
  second: [SECOND, 0],
};

/** The columns, among `free`, that together give each row's time. */
export function guessTimeColumns(table: Table, free: Column[]): Column[] {
  const numeric = free.filter((column) => column.kind === "number");
  const part = (name: DatePart): Column | undefined =>
    free.find(
      (column) =>
        datePartOf(column.heading) === name &&
        (column.kind === "number" || (name === "month" && column.kind === "text")),
    );
  /** Each part counts only after the one before it: without an hour, "min" is a minimum. */
  const chain = (...names: DatePart[]): Column[] => {
    const found = names.map(part);
    return found.slice(0, found.includes(undefined) ? found.indexOf(undefined) : undefined) as Column[];
  };
  const clock = free.find((column) => column.kind === "clock");
  const numbered = numeric.find((column) => numberedClock(table, column));
  /** Beside days that do not repeat, a number called "time" is a measurement. */
  const timeOfDay = (day: Column): Column[] => {
    if (clock) return [clock];
    return numbered && numbered !== day && repeats(table, day)
      ? [numbered]
      : chain("hour", "minute", "second");
  };

  const [written] = free
    .filter((column) => column.kind === "date")
    .sort((a, b) => varietyOf(b) - varietyOf(a));
  if (written) {
    const hasClock = written.sample.some((cell) =>
      cell instanceof Date ? cell.getTime() % DAY !== 0 : /[1-9]\d?:|:0?[1-9]/.test(String(cell)),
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
    return parts.length === 3 || datePartOf(parts[1].heading) === "dayOfYear"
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
  return counted.length > 0 ? [counted[0]] : clock ? [clock] : [];
}

function repeats({ grid, rows }: Table, { index }: Column): boolean {
  const textAt = (row: number): string => String(grid.cell(row, index));
  return rows.subarray(0, 100).some((row, at) => at > 0 && textAt(row) === textAt(rows[at - 1]));
}

/** Milliseconds into the day, from hours, hhmm, hhmmss or Excel's fraction of a day. */
function numberedClock(table: Table, column: Column): Float64Array | undefined {
  if (column.kind !== "number" || !saysClock(column.heading)) return undefined;
  const values = numbersOf(table, column);
  const [min, max] = extent(values);
  if (!(min >= 0)) return undefined;
  if (!isWhole(column)) return max < 1 ? values.map((value) => fromExcel(value) - EXCEL_EPOCH) : undefined;
  if (max <= 24) return datePartOf(column.heading) ? undefined : values.map((value) => value * HOUR);
  const clocks = values.map(
    (value) => parseClock(String(value).padStart(max > 2400 ? 6 : 4, "0"))?.clock ?? NaN,
  );
  return countObserved(clocks) === countObserved(values) ? clocks : undefined;
}

/** Sorting rows by a measurement would wreck them, so a column of numbers must also behave like time. */
function tellsTime(table: Table, column: Column, hasIds: boolean): boolean {
  const isNamed = saysTime(column.heading);
  if (!isNamed && column.index > 0) return false;
  const values = numbersOf(table, column);
  const format = guessTimeFormat(values, wordsOf(column.heading));
  let [rises, falls] = [0, 0];
  for (let i = 1; i < values.length; i++) {
    if (values[i] > values[i - 1]) rises++;
    if (values[i] < values[i - 1]) falls++;
  }
  const steps = values.length - 1;
  if (isNamed) {
    const isCyclic = format === "number" && datePartOf(column.heading) !== undefined && !hasIds;
    if (isCyclic) return falls === 0 && rises > 0;
    const isOrderly = (rises > 0 || steps === 0) && falls <= 0.02 * rises;
    return (
      format !== "number" || isOrderly || (falls === steps && column.index === 0) || isLattice(values, hasIds)
    );
  }
  if (rises < steps || steps < 2) return false;
  if (format === "digits") return true;
  // From 0 or 1 in ones it is a row counter, which says nothing about time.
  const isCounter = values[0] <= 1 && values.every((value, i) => value === values[0] + i);
  return (
    /^x?$/i.test(column.heading) &&
    !isCounter &&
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

/** One time a row of data; NaN where there is none. */
export function readTimes(table: Table, columns: Column[]): Times {
  const name = columns.map((column) => column.name).join(" ");
  const part = (wanted: DatePart): Column | undefined =>
    columns.find(
      (column) => datePartOf(column.heading) === wanted && column.kind !== "date" && column.kind !== "clock",
    );
  const clock = columns.find(
    (column) => column.kind === "clock" || (columns.length > 1 && numberedClock(table, column)),
  );
  const main =
    columns.length === 1
      ? columns[0]
      : (columns.find((column) => column.kind === "date") ??
        columns.find((column) => column !== clock && !datePartOf(column.heading)));
  const year = part("year");
  if (main && main === clock)
    return { kind: "number", name: `${name} (s)`, values: secondsOf(clocksOf(table, clock)) };

  let times: Times | undefined = main && readOne(table, main);
  if (!times && year)
    times = {
      kind: "date",
      name,
      values: daysOf(table, year, part("month") ?? part("quarter"), part("day")),
    };
  if (times && columns.length === 1) return times;
  const added = columns.filter(
    (column) =>
      column !== main &&
      column !== clock &&
      (main || ![year, part("month") ?? part("quarter"), part("day")].includes(column)),
  );
  if (times?.kind !== "date" || added.some((column) => !OFFSETS[datePartOf(column.heading)!])) {
    throw new InputError(
      `The columns ${quotedList(columns.map((column) => column.name))} do not make one time. Give the role "time" to a date and a time of day, or to year, month and day.`,
    );
  }
  const { values } = times;
  if (clock) clocksOf(table, clock).forEach((time, at) => (values[at] += time));
  for (const column of added) {
    const [size, from] = OFFSETS[datePartOf(column.heading)!]!;
    numbersOf(table, column).forEach((value, at) => (values[at] += (value - from) * size));
  }
  return { ...times, name: year && !main ? "time" : name, values: values.map(withinCalendar) };
}

function readOne(table: Table, column: Column): Times {
  const { grid, rows, reader } = table;
  const { name } = column;
  if (column.kind !== "number") {
    const texts = {
      count: rows.length,
      at: (at: number) => grid.cell(rows[at], column.index),
      place: (at: number) => cellPlace(table, at, column),
    };
    return { kind: "date", name, ...readDates(texts, reader) };
  }
  const numbers = numbersOf(table, column);
  const given = reader.corrections.timeFormat;
  const format = given === "auto" ? guessTimeFormat(numbers, wordsOf(column.heading)) : given;
  reader.guesses.timeFormat = format;
  if (format === "number") return { kind: "number", name, values: numbers };
  const values = toDates(numbers, format);
  if (given === "auto" && format === "excel" && countObserved(values) > 0) {
    const example = `${extent(numbers)[0]} is ${shortDate(extent(values)[0])}`;
    doubt(reader, `Column ${quoted(name)} was read as Excel's day numbers: ${example}.`, {
      label: "Keep the numbers",
      parameters: { timeFormat: "number" },
    });
  }
  return { kind: "date", name, values, zoned: format.endsWith("seconds") };
}

function daysOf(table: Table, year: Column, month?: Column, day?: Column): Float64Array {
  const days = day && numbersOf(table, day);
  const monthAt = (at: number): number => {
    if (!month) return 1;
    const text = String(table.grid.cell(table.rows[at], month.index));
    if (datePartOf(month.heading) === "quarter") return 3 * Number(text) - 2;
    return month.kind === "number" ? numbersOf(table, month)[at] : (monthNamed(text) ?? NaN);
  };
  return numbersOf(table, year).map((value, at) => startOfDay(value, monthAt(at), days ? days[at] : 1));
}

function clocksOf(table: Table, column: Column): Float64Array {
  const { grid, rows } = table;
  return (
    numberedClock(table, column) ??
    Float64Array.from(rows, (row) => parseClock(String(grid.cell(row, column.index)))?.clock ?? NaN)
  );
}

/** With no date, a clock that falls back by more than half a day has passed midnight. */
function secondsOf(clocks: Float64Array): Float64Array {
  let days = 0;
  return clocks.map((clock, at) => {
    if (clock < clocks[at - 1] - DAY / 2) days++;
    return (clock + days * DAY) / SECOND;
  });
}
