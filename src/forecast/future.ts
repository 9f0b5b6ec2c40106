import type { Times } from "../data/dataset.ts";
import { median } from "../math/statistics.ts";

const DAY = 86_400_000;
/** How many of the last times show the rhythm. */
const RECENT = 60;

/** The `count` times after the last. Months and years follow the calendar, and weekdays skip weekends. */
export function futureTimes(times: Float64Array, kind: Times["kind"], count: number): Float64Array {
  const recent = times.subarray(-RECENT);
  const step = typicalStep(recent);
  const next = (kind === "date" && (byMonths(recent, step) ?? byWeekdays(recent, step))) || undefined;
  const last = times[times.length - 1];
  let time = last;
  return Float64Array.from({ length: count }, (_, i) => (next ? (time = next(time)) : last + (i + 1) * step));
}

export function typicalStep(times: Float64Array): number {
  const steps = times.subarray(1, RECENT).map((time, i) => time - times[i]);
  return median(steps.filter((step) => step > 0)) || 1;
}

function byMonths(recent: Float64Array, step: number): ((time: number) => number) | undefined {
  const months = Math.round(step / (30.44 * DAY));
  const dayOf = (time: number): number => new Date(time).getUTCDate();
  // The end of a month is the day before the first of the next.
  const shift = [0, DAY].find((by) => recent.every((time) => dayOf(time + by) === dayOf(recent[0] + by)));
  if (months === 0 || shift === undefined) return undefined;
  return (time) => {
    const date = new Date(time + shift);
    return date.setUTCMonth(date.getUTCMonth() + months) - shift;
  };
}

function byWeekdays(recent: Float64Array, step: number): ((time: number) => number) | undefined {
  const weekday = (time: number): number => new Date(time).getUTCDay();
  if (step !== DAY || recent.length < 10 || recent.some((time) => weekday(time) % 6 === 0)) return undefined;
  return (time) => time + (weekday(time) === 5 ? 3 : 1) * DAY;
}
