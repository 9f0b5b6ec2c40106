import { extent } from "../../math/statistics.ts";
import { monthNamed } from "../spelling/dates.ts";
import type { Column, Table } from "./columns.ts";
import { wordsOf } from "./names.ts";

const PARTS = {
  year: /^(year|yr|yyyy|yy|jahr|année|año|年|год)$/,
  quarter: /^(quarter|qtr)$/,
  month: /^(month|mon|mo|mnth|monat|mois|mes|月|месяц)$/,
  week: /^(week|wk)$/,
  day: /^(day|dd|dy|tag|jour|día|日|день)$/,
  dayOfYear: /^(doy|day of year|dayofyear|yday)$/,
  hour: /^(hour|hr|hh|stunde|heure|hora|时|時|час)$/,
  minute: /^(minute|min|mn|分)$/,
  second: /^(second|sec|ss|秒)$/,
};

export type DatePart = keyof typeof PARTS | "half";

/** Gives each column that holds a part of a date its `part`. */
export function findDateParts({ columns, names }: Table): void {
  columns.forEach((column, index) => {
    const before = columns[index - 1];
    column.part =
      column.kind === "number" ? partNamed(column.heading, before?.part) : writtenPart(column, before);
  });
  if (names.length === 0) findUnnamed(columns);
}

/** A month or a quarter, as its first month: 3, "March", "M03", "Q2". */
export function monthOf(text: string, part?: DatePart): number {
  const number = Number(text.replace(/^[MQ](?=\d)/i, "") || NaN);
  return part === "quarter" ? 3 * number - 2 : (monthNamed(text) ?? number);
}

function partNamed(heading: string, before?: DatePart): DatePart | undefined {
  const words = wordsOf(heading);
  if (words === "mm") return before === "year" ? "month" : before === "hour" ? "minute" : undefined;
  return (Object.keys(PARTS) as (keyof typeof PARTS)[]).find((part) => PARTS[part].test(words));
}

function writtenPart({ kind, heading, sample }: Column, before?: Column): DatePart | undefined {
  if (kind !== "text") return undefined;
  const all = (pattern: RegExp): boolean => sample.every((cell) => pattern.test(String(cell)));
  if (all(/^[ap]\.?m\.?$/i)) return before?.kind === "clock" ? "half" : undefined;
  if (all(/^Q0?[1-4]$/i)) return "quarter";
  const isMonth = all(/^M\d\d$/) ? before?.part === "year" : partNamed(heading) === "month";
  return isMonth ? "month" : undefined;
}

/** With no header: first columns that fit a year, a month, a day and an hour, and rise together. */
function findUnnamed(columns: Column[]): void {
  const numbers = columns.slice(0, 4).map(({ sample }) => sample.map((cell) => Number(cell)));
  const within = (index: number, low: number, high: number): boolean => {
    const [min, max] = extent(Float64Array.from(numbers[index] ?? []));
    return index < columns.length - 1 && min >= low && max <= high && numbers[index].every(Number.isInteger);
  };
  const rises = (depth: number): boolean => {
    const keys = numbers[0].map((_, at) =>
      numbers.slice(0, depth).reduce((key, own) => 100 * key + own[at], 0),
    );
    return keys.length > 2 && keys.every((key, at) => at === 0 || key > keys[at - 1]);
  };
  const ranges = [
    ["year", 1600, 2100],
    ["month", 1, 12],
    ["day", 1, 31],
    ["hour", 0, 24],
  ] as const;
  const fitting = ranges.findIndex(([, low, high], index) => !within(index, low, high));
  const depth = fitting < 0 ? ranges.length : fitting;
  if (depth >= 2 && rises(depth) && !rises(1))
    ranges.slice(0, depth).forEach(([part], index) => (columns[index].part = part));
}
