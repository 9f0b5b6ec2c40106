import { extent } from "../../math/statistics.ts";
import { DAY, HOUR, MINUTE, SECOND, startOfDay } from "../spelling/dates.ts";

/** Excel counts from here, for every day after February 1900. */
export const EXCEL_EPOCH = Date.UTC(1899, 11, 30);
const MATLAB_DAYS_TO_EXCEL = 693_960;
const LAST_DATE = Date.UTC(10_000, 0, 1);
const FIRST_DATE = startOfDay(0, 1, 1);

/** The ways a number can stand for a date. */
export const TIME_FORMATS = {
  number: { label: "Plain numbers", toDate: undefined },
  years: { label: "Years: 1958.2", toDate: fromYears },
  digits: { label: "Run together: 19580329", toDate: fromDigits },
  excel: { label: "Excel's day numbers", toDate: fromExcel },
  matlab: {
    label: "MATLAB's day numbers",
    toDate: (value: number) => fromExcel(value - MATLAB_DAYS_TO_EXCEL),
  },
  seconds: { label: "Seconds since 1970", toDate: (value: number) => value * SECOND },
  milliseconds: { label: "Milliseconds since 1970", toDate: (value: number) => value },
  microseconds: { label: "Microseconds since 1970", toDate: (value: number) => value / 1e3 },
  nanoseconds: { label: "Nanoseconds since 1970", toDate: (value: number) => value / 1e6 },
};

export type TimeFormat = keyof typeof TIME_FORMATS;

/** NaN where a number is no date of the years 0 to 9999. */
export function toDates(values: Float64Array, format: Exclude<TimeFormat, "number">): Float64Array {
  const { toDate } = TIME_FORMATS[format];
  return values.map((value) => withinCalendar(toDate(value)));
}

export function withinCalendar(time: number): number {
  return time >= FIRST_DATE && time < LAST_DATE ? time : NaN;
}

/** From the size of the numbers and the words of the column's name. */
export function guessTimeFormat(values: Float64Array, words: string): TimeFormat {
  const [min, max] = extent(values);
  const within = (low: number, high: number): boolean => min >= low && max < high;
  const saysDate = /\b(date|datetime|datum|fecha|month|period|ds)\b/.test(words);
  const saysTime = /^(time|timestamp|day|zeit)$/.test(words);
  if (/\b(year|yr|jahr|année|año)\b/.test(words) && within(1000, 3000)) return "years";
  if ((saysDate || saysTime) && within(1500, 2200)) return "years";
  const isDigits = (value: number): boolean => Number.isNaN(value) || !Number.isNaN(fromDigits(value));
  if (min >= (saysDate ? 1e5 : 1e7) && values.every(isDigits)) return "digits";
  if (saysDate ? within(3000, 80_000) : saysTime && within(29_000, 55_000)) return "excel";
  if (/^(time|date|datenum)$/.test(words) && within(712_000, 750_000)) return "matlab";
  // pandas writes milliseconds, and before 1980 only their being whole days gives them away.
  if (min < max && within(-1e13, 1e13) && values.every((value) => !(value % DAY))) return "milliseconds";
  const epochs = ["seconds", "milliseconds", "microseconds", "nanoseconds"] as const;
  return epochs.find((_, i) => within(3e8 * 1000 ** i, 4.2e9 * 1000 ** i)) ?? "number";
}

/** A day number holds about a microsecond; rounding to the millisecond gives back what was typed. */
export function fromExcel(days: number): number {
  const exact = days * DAY;
  const seconds = Math.round(exact / SECOND) * SECOND;
  // Saved as text with five decimals, a time is off by up to 0.43 s.
  const isRounded = Math.abs(days * 1e6 - Math.round(days * 1e6)) < 1e-4;
  return EXCEL_EPOCH + (isRounded ? seconds : Math.round(exact));
}

function fromYears(value: number): number {
  const year = Math.floor(value);
  const months = 12 * (value - year);
  // R writes monthly series as twelfths of a year.
  if (Math.abs(months - Math.round(months)) < 0.006 && months < 11.5)
    return startOfDay(year, Math.round(months) + 1, 1);
  const start = startOfDay(year, 1, 1);
  return Math.round(start + (value - year) * (startOfDay(year + 1, 1, 1) - start));
}

/** yyyymm, then optionally dd, hh, mm and ss. */
function fromDigits(value: number): number {
  const found = /^(1[6-9]\d\d|2[01]\d\d)(\d\d)(\d\d)?([01]\d|2[0-4])?([0-5]\d)?([0-5]\d)?$/.exec(
    String(value),
  );
  if (!found) return NaN;
  const [, year, month, day = 1, hours = 0, minutes = 0, seconds = 0] = found;
  const clock = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND;
  return startOfDay(Number(year), Number(month), Number(day)) + clock;
}
