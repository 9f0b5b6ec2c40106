import { extent } from "../../math/statistics.ts";
import { InputError } from "../../work/errors.ts";
import { doubt, quoted, type Reader } from "../read/reading.ts";
import {
  type DateOrder,
  parseDate,
  plainIsoReader,
  startOfDay,
  type WrittenDate,
} from "../spelling/dates.ts";
import { withinCalendar } from "./numericTimes.ts";

export interface DateTexts {
  count: number;
  /** The time of day stands in another column. */
  hasClocks?: boolean;
  at(index: number): string | number | Date;
  /** "line 8, column "date"" */
  place(index: number): string;
}

/** A day whose meaning depends on the rest of its column, and where it first stands. */
interface OpenDay extends WrittenDate {
  index: number;
}

const ORDER_WORDS: Record<DateOrder, string> = { dmy: "day first", mdy: "month first", ymd: "year first" };
const POSITIONS: Record<DateOrder, number[]> = { dmy: [2, 1, 0], mdy: [2, 0, 1], ymd: [0, 1, 2] };
/** A column of two-digit years ends no later than this. */
const LATEST_SHORT_YEAR = 2045;

/** Reads a column of dates with one order of day and month throughout. What is no date comes back as NaN. */
export function readDates(texts: DateTexts, reader: Reader): { values: Float64Array; zoned: boolean } {
  const values = new Float64Array(texts.count);
  const open = new Map<number, OpenDay>();
  const keys = new Int32Array(texts.count).fill(-1);
  let [zoned, hasClocks] = [false, !!texts.hasClocks];
  const readPlain = plainIsoReader();
  for (let index = 0; index < texts.count; index++) {
    const cell = texts.at(index);
    if (typeof cell === "string" && !Number.isNaN((values[index] = readPlain(cell)))) {
      zoned ||= cell.endsWith("Z");
      continue;
    }
    const date = typeof cell === "string" ? parseDate(cell) : undefined;
    zoned ||= date?.zoned ?? false;
    if (!date) values[index] = cell instanceof Date ? withinCalendar(cell.getTime()) : NaN;
    else if (!date.openOrder && !date.shortYear) values[index] = startOfDay(...date.parts) + date.clock;
    else {
      const [a, b, c] = date.parts;
      keys[index] = 2 * (1e6 * a + 1e4 * b + c) + Number(date.openOrder);
      if (!open.has(keys[index])) open.set(keys[index], { ...date, index });
      values[index] = date.clock;
      hasClocks ||= date.clock !== 0;
    }
  }
  if (open.size > 0) {
    const days = [...open.values()];
    const starts = startsOf(days, chooseOrder(days, hasClocks, texts, reader));
    const startByKey = new Map([...open.keys()].map((key, i) => [key, starts[i]]));
    keys.forEach((key, index) => (values[index] += startByKey.get(key) ?? 0));
    const short = days.findIndex((day, i) => day.shortYear && !Number.isNaN(starts[i]));
    if (short >= 0) {
      const [{ index }, year] = [days[short], new Date(starts[short]).getUTCFullYear()];
      reportShortYear(reader, `${quoted(texts.at(index))} at ${texts.place(index)}`, year);
    }
  }
  return { values, zoned };
}

export function reportShortYear(reader: Reader, example: string, year: number): void {
  doubt(
    reader,
    `The years have two digits, and ${example} was read as ${year}. If that is wrong, save them with four.`,
  );
}

function chooseOrder(all: OpenDay[], hasClocks: boolean, texts: DateTexts, reader: Reader): DateOrder {
  const days = all.filter((day) => day.openOrder);
  if (days.length === 0) return "ymd";
  const describe = ({ index }: OpenDay): string => `${quoted(texts.at(index))} at ${texts.place(index)}`;
  // Slashes alone lean to the American order; dots and dashes, and other habits of Europe, to day first.
  const american = String(texts.at(days[0].index)).includes("/") && reader.guesses.separator !== "semicolon";
  const orders: DateOrder[] = american ? ["mdy", "dmy"] : ["dmy", "mdy"];
  if (days[0].shortYear) orders.push("ymd");
  const trials = orders.map((order) => {
    const starts = startsOf(days, order);
    const rises = starts.filter((start, i) => start > starts[i - 1]).length;
    const misfits = days.filter((_, i) => Number.isNaN(starts[i]));
    // Months are dated by their first day. Otherwise a few days in a row are likelier than a day each month.
    const [first, last] = extent(starts);
    const span = !hasClocks && starts.every((start) => new Date(start).getUTCDate() === 1) ? 0 : last - first;
    return {
      order,
      starts,
      misfits,
      span: order === "ymd" ? Infinity : span,
      turns: Math.min(rises, days.length - 1 - rises),
    };
  });
  const given = reader.corrections.dateOrder;
  const [best, next] = trials.toSorted(
    (a, b) =>
      a.misfits.length - b.misfits.length || a.turns - b.turns || (days.length > 1 ? a.span - b.span : 0),
  );
  const chosen = given === "auto" ? best : trials.find(({ order }) => order === given);
  if (!chosen)
    throw new InputError(`${describe(days[0])} does not start with its year. Choose another date order.`);

  const other = trials.find(({ order }) => order !== chosen.order && order !== "ymd")!;
  const contrary = chosen.misfits.find((day) => !Number.isNaN(other.starts[days.indexOf(day)]));
  if (contrary) {
    const cause = `${describe(contrary)} cannot be read ${ORDER_WORDS[chosen.order]}`;
    throw new InputError(
      other.misfits.length > 0
        ? `${cause}, and ${describe(other.misfits[0])} cannot be read ${ORDER_WORDS[other.order]}. Write all dates in one order.`
        : `${cause}. Set the date order to ${other.order}.`,
    );
  }
  reader.guesses.dateOrder = chosen.order;
  const differs = next.starts.findIndex((start, i) => !Object.is(start, best.starts[i]));
  if (given === "auto" && next.misfits.length === best.misfits.length && differs >= 0) {
    doubt(
      reader,
      `The order of day and month is ambiguous, as in ${describe(days[differs])}. Dates were read ${ORDER_WORDS[best.order]} (${best.order}).`,
      { label: `Read ${ORDER_WORDS[next.order]}`, parameters: { dateOrder: next.order } },
    );
  }
  return chosen.order;
}

function startsOf(days: OpenDay[], order: DateOrder): number[] {
  const arranged = days.map(({ parts, openOrder }) =>
    POSITIONS[openOrder ? order : "ymd"].map((i) => parts[i]),
  );
  const inFull = centuryFor(arranged.filter((_, i) => days[i].shortYear).map(([year]) => year));
  return arranged.map(([year, month, day], i) =>
    startOfDay(days[i].shortYear ? inFull(year) : year, month, day),
  );
}

/** The years are taken to be one run, which ends where the widest gap on the circle of 100 begins. */
export function centuryFor(shortYears: number[]): (shortYear: number) => number {
  const years = [...new Set(shortYears)].sort((a, b) => a - b);
  const gaps = years.map((year, i) => (years[i + 1] ?? years[0] + 100) - year);
  const end = 2000 + years[gaps.lastIndexOf(Math.max(...gaps))];
  const last = end > LATEST_SHORT_YEAR ? end - 100 : end;
  return (year) => last - ((last - year) % 100);
}
