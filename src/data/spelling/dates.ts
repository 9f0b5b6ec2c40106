// No date goes through `Date.parse` or local time, so a file reads the same in every browser and time zone.

export const DATE_ORDERS = {
  dmy: "Day first: 31/01/24",
  mdy: "Month first: 01/31/24",
  ymd: "Year first: 24/01/31",
};
export type DateOrder = keyof typeof DATE_ORDERS;

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export interface Clock {
  /** Milliseconds into the day, less the offset of the zone where one is stated. */
  clock: number;
  zoned: boolean;
}

export interface WrittenDate extends Clock {
  /** Year, month and day; or, while the order is open, the three numbers as they stand. */
  parts: [number, number, number];
  openOrder: boolean;
  shortYear: boolean;
}

const YEAR = String.raw`(?<year>\d{4})`;
const ANY_YEAR = String.raw`'?(?<year>\d{4}|\d\d)`;
const NAME = String.raw`(?<name>\p{L}{3,10})\.?`;
const DAY_OF_MONTH = String.raw`(?<day>\d\d?)(?:st|nd|rd|th|\.)?`;
const FORMS = [
  String.raw`${YEAR}(?<by>[-/.])(?<month>\d\d?)\k<by>(?<day>\d\d?)`,
  String.raw`(?<month>\d\d?)(?<by>[-/.]) ?(?<day>\d\d?)\k<by> ?${ANY_YEAR}(?<open>)`,
  String.raw`${DAY_OF_MONTH}[-/ ]?(?:de )?${NAME}[-/, ]*(?:de )?${ANY_YEAR}`,
  String.raw`${NAME}[-/ ]${DAY_OF_MONTH}[-/, ]+${ANY_YEAR}`,
  String.raw`${YEAR}[-/ ]${NAME}(?:[-/ ]${DAY_OF_MONTH})?`,
  String.raw`${NAME}[-/, ]*${ANY_YEAR}$`,
  String.raw`${YEAR}(?:[-/]| ?M)(?<month>\d\d?)$`,
  String.raw`(?<month>\d\d?)[-/]${YEAR}$`,
  String.raw`${YEAR}[- ]?Q(?<quarter>[1-4])$`,
  String.raw`Q(?<quarter>[1-4])[-/ ]?${YEAR}$`,
  String.raw`${YEAR}-?W(?<week>\d\d)$`,
  String.raw`${YEAR} ?[年년] ?(?<month>\d\d?) ?[月월](?: ?(?<day>\d\d?) ?[日일])?`,
  String.raw`${YEAR}(?<month>\d\d)(?<day>\d\d)(?=[T _])`,
].map((form) => new RegExp(String.raw`^${form}(?:$|(?:T|_|(?<=\d{4}):|,? +(?:at )?)(?<rest>.+))`, "iu"));

const CLOCK =
  /^(\d\d?)(?:[:.h-]?(\d\d)(?:[:.-]?(\d\d)(?:[.,:](\d+))?)?)?\s?(?:([ap])\.?m\.?)? ?(Z|UTC|GMT|[A-Z]{2,3}T)? ?(?:([+-])(\d\d?):?(\d\d)?)?(?: UTC| \(.*\))?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;
/** As C and Twitter write it: Jan 31 08:00:00 2024. */
const YEAR_LAST = /^(\p{L}{3}) +(\d\d?) (\d\d:.*) (\d{4})$/u;
/** A span of time goes by its start: 31.01.2024 08:00 - 31.01.2024 09:00. */
const SPAN_END = /( [-–] |(?<=\d-\d.{3,})\/)\d+([-./])\d\d?\2[\d:. TZ+-]+$/;
const DURATION = /^(?:(\d+) days?,? )?(\d{1,5}):([0-5]\d)(?::([0-5]\d))?(?:[.,](\d+))?$/;
const LONGEST = 80;

export function parseDate(written: string): WrittenDate | undefined {
  if (written.length > LONGEST) return undefined;
  const text =
    written[0] <= "9"
      ? written.replace(SPAN_END, "")
      : written.replace(WEEKDAY, "").replace(YEAR_LAST, "$1 $2 $4 $3");
  for (const form of FORMS) {
    const found = form.exec(text)?.groups;
    if (!found) continue;
    const time = found.rest ? parseClock(found.rest) : { clock: 0, zoned: false };
    const month = found.name
      ? monthNamed(found.name)
      : Number(found.month ?? 3 * Number(found.quarter ?? 1) - 2);
    if (!time || month === undefined) return undefined;
    const [year, day] = [Number(found.year), Number(found.day ?? 1)];
    const openOrder = found.open !== undefined;
    if (!openOrder && (month < 1 || month > 12)) return undefined;
    return {
      parts: openOrder ? [month, day, year] : [year, month, day],
      openOrder,
      shortYear: found.year.length === 2,
      clock: time.clock + (found.week ? mondayOfWeek(year, Number(found.week)) : 0),
      zoned: time.zoned,
    };
  }
  return undefined;
}

const PLAIN_ISO = /^\d{4}-\d\d-\d\d[T ]([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{3}(000)?)?)?Z?$/;

/**
 * A reader for a column of the commonest spelling, 2024-01-31 08:30:15, which spares it the patterns of `parseDate`.
 * It gives NaN for any other. Rows mostly share their day with the row before.
 */
export function plainIsoReader(): (text: string) => number {
  let [day, start] = ["none", NaN];
  return (text) => {
    if (!PLAIN_ISO.test(text)) return NaN;
    const pair = (at: number): number => 10 * text.charCodeAt(at) + text.charCodeAt(at + 1) - 11 * 48;
    if (!text.startsWith(day))
      [day, start] = [text.slice(0, 10), startOfDay(100 * pair(0) + pair(2), pair(5), pair(8))];
    const seconds =
      text[16] === ":" ? pair(17) * SECOND + (text[19] === "." ? Number(text.slice(20, 23)) : 0) : 0;
    return start + pair(11) * HOUR + pair(14) * MINUTE + seconds;
  };
}

/** 08:30, 8:30:15.25 pm, 18.00.00, 08:30+01:00. A zone known only by its letters (CET) is left as written. */
export function parseClock(text: string): Clock | undefined {
  const found = CLOCK.exec(text);
  if (!found) return undefined;
  const [, hours, minutes = 0, seconds = 0, fraction = 0, half, zone = "", sign, zoneHours, zoneMinutes = 0] =
    found;
  if (Number(hours) > (half ? 12 : 24) || Number(minutes) > 59 || Number(seconds) > 60) return undefined;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const offset = sign ? Number(`${sign}1`) * (Number(zoneHours) * HOUR + Number(zoneMinutes) * MINUTE) : 0;
  const clock = hour * HOUR + Number(minutes) * MINUTE + Number(`${seconds}.${fraction}e3`);
  return { clock: clock - offset, zoned: sign !== undefined || /^(Z|UTC|GMT)$/i.test(zone) };
}

/** 25:00:00, 1 days 01:00:00, or minutes and seconds: 59:30.5. In milliseconds, else NaN. */
export function parseDuration(text: string): number {
  const [found, days = 0, first, second, third, fraction = 0] = DURATION.exec(text) ?? [];
  if (!found) return NaN;
  const [hours, minutes, seconds] = third ? [first, second, third] : [0, first, second];
  return (
    Number(days) * DAY + Number(hours) * HOUR + Number(minutes) * MINUTE + Number(`${seconds}.${fraction}e3`)
  );
}

/** 2009/10, 2010/11, 2011/12 are fiscal years or seasons, and not October to December. */
export function areSeasons(cells: unknown[]): boolean {
  const isSeason = (cell: unknown): boolean => {
    const [, year, next] = /^(\d{4})[-/–](\d\d|\d{4})$/.exec(String(cell)) ?? [];
    return (Number(year) + 1) % 100 === Number(next) % 100;
  };
  return cells.every(isSeason) && new Set(cells).size > 1;
}

/** The start of a day, or NaN if the calendar has no such day. */
export function startOfDay(year: number, month: number, day: number): number {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() : NaN;
}

/** ISO 8601, as short as is exact to the millisecond: 2024-01-30T08:00:00. */
export function isoDate(time: number, zoned = false): string {
  return new Date(time).toISOString().replace(/(\.000)?Z$/, zoned ? "Z" : "");
}

/** For reading: 2024-01-30, or 2024-01-30 08:00. */
export function shortDate(time: number): string {
  return isoDate(time)
    .replace(/T00:00:00$|:00$/, "")
    .replace("T", " ");
}

/** From 1 January. ISO week 1 holds 4 January. */
function mondayOfWeek(year: number, week: number): number {
  const sinceMonday = (new Date(startOfDay(year, 1, 4)).getUTCDay() + 6) % 7;
  return (3 - sinceMonday + 7 * (week - 1)) * DAY;
}

/** English, German, French, Spanish, Italian, Portuguese and Dutch. Any unambiguous start of a name will do. */
const MONTHS = [
  "january januar jänner janvier enero gennaio janeiro januari",
  "february februar février febrero febbraio fevereiro februari",
  "march märz mrz mars marzo março maart mrt",
  "april avril abril aprile",
  "may mai mayo maggio maio mei",
  "june juni juin junio giugno junho",
  "july juli juillet julio luglio julho",
  "august août agosto augustus",
  "september septembre septiembre settembre setembro",
  "october oktober octobre octubre ottobre outubro",
  "november novembre noviembre novembro",
  "december dezember décembre diciembre dicembre dezembro",
];

export function monthNamed(name: string): number | undefined {
  const start = ` ${name.toLowerCase()}`;
  const fitting = MONTHS.filter((names) => ` ${names}`.includes(start));
  return name.length >= 3 && fitting.length === 1 ? MONTHS.indexOf(fitting[0]) + 1 : undefined;
}
