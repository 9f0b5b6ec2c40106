import { countObserved, extent } from "../../math/statistics.ts";
import { InputError } from "../../work/errors.ts";
import type { Times } from "../dataset.ts";
import { doubt, quoted, quotedList } from "../read/reading.ts";
import { areSeasons, DAY, HOUR, MINUTE, SECOND, shortDate, startOfDay } from "../spelling/dates.ts";
import { guessTimeFormat, TIME_FORMATS, toDates, withinCalendar } from "../time/numericTimes.ts";
import { centuryFor, readDates, reportShortYear } from "../time/writtenTimes.ts";
import { clocksOf, numberedClock, secondsOf } from "./clocks.ts";
import { cellPlace, type Column, numbersOf, type Table } from "./columns.ts";
import { type DatePart, monthOf } from "./dateParts.ts";
import { wordsOf } from "./names.ts";

/** The size of each part that is added to the start of a day, and the value it counts from. */
const OFFSETS: Partial<Record<DatePart, [size: number, from: number]>> = {
  week: [7 * DAY, 1],
  dayOfYear: [DAY, 1],
  hour: [HOUR, 0],
  minute: [MINUTE, 0],
  second: [SECOND, 0],
};

/** One time a row of data, from the columns that have that role; NaN where there is none. */
export function readTimes(table: Table, columns: Column[]): Times {
  const name = columns.every(({ heading }) => heading)
    ? columns.map((column) => column.name).join(" ")
    : "time";
  const part = (wanted: DatePart): Column | undefined => columns.find((column) => column.part === wanted);
  const [year, month, day, half] = [
    part("year"),
    part("month") ?? part("quarter"),
    part("day"),
    part("half"),
  ];
  const clock = columns.find(
    (column) => column.kind === "clock" || (columns.length > 1 && numberedClock(table, column)),
  );
  const rest = columns.filter((column) => column !== clock && column !== half);
  if (clock && rest.length === 0)
    return { kind: "number", name: `${name} (s)`, values: secondsOf(table, clock, half) };
  if (columns.length === 1) return { ...readOne(table, columns[0]), name };

  const main = rest.find((column) => column.kind === "date") ?? rest.find((column) => !column.part);
  const times: Times | undefined = main
    ? { ...readOne(table, main, true), name }
    : year && { kind: "date", name: "time", values: daysOf(table, year, month, day) };
  const added = rest.filter((column) => !(main ? [main] : [year, month, day]).includes(column));
  if (times?.kind !== "date" || added.some((column) => !OFFSETS[column.part!])) {
    throw new InputError(
      `The columns ${quotedList(columns.map((column) => column.name))} do not make one time. Give the role "time" to a date and a time of day, or to year, month and day.`,
    );
  }
  const { values } = times;
  if (clock) clocksOf(table, clock, half).forEach((time, at) => (values[at] += time));
  for (const column of added) {
    const [size, from] = OFFSETS[column.part!]!;
    numbersOf(table, column).forEach((value, at) => (values[at] += (value - from) * size));
  }
  return { ...times, values: values.map(withinCalendar) };
}

function readOne(table: Table, column: Column, hasClocks = false): Times {
  const { grid, rows, reader } = table;
  const { name } = column;
  if (areSeasons(column.sample)) {
    const years = Float64Array.from(rows, (row) => parseInt(String(grid.cell(row, column.index))));
    return { kind: "date", name, values: toDates(years, "years") };
  }
  if (column.kind !== "number") {
    const texts = {
      count: rows.length,
      hasClocks,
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
  if (given === "auto" && (format === "excel" || format === "matlab") && countObserved(values) > 0) {
    const example = `${extent(numbers)[0]} is ${shortDate(extent(values)[0])}`;
    doubt(reader, `Column ${quoted(name)} was read as ${TIME_FORMATS[format].label}: ${example}.`, {
      label: "Keep the numbers",
      parameters: { timeFormat: "number" },
    });
  }
  return { kind: "date", name, values, zoned: format.endsWith("seconds") };
}

function daysOf(table: Table, year: Column, month?: Column, day?: Column): Float64Array {
  const { grid, rows, reader } = table;
  const days = day && numbersOf(table, day);
  let years = numbersOf(table, year);
  if (extent(years)[1] < 100) {
    years = years.map(centuryFor([...years].filter(Number.isFinite)));
    reportShortYear(
      reader,
      `${quoted(grid.cell(rows[0], year.index))} at ${cellPlace(table, 0, year)}`,
      years[0],
    );
  }
  return years.map((value, at) =>
    startOfDay(
      value,
      month ? monthOf(String(grid.cell(rows[at], month.index)), month.part) : 1,
      days ? days[at] : 1,
    ),
  );
}
