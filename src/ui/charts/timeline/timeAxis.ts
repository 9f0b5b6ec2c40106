import {
  bisectRight,
  scaleLinear,
  scaleUtc,
  utcDay,
  utcFormat,
  utcMinute,
  utcMonth,
  utcSecond,
  utcYear,
} from "d3";
import type { Times } from "../../../data/dataset.ts";
import { formatCount, formatNumber } from "../../../work/words.ts";
import type { Range } from "../../store/selection.ts";
import { numberTicks, type Scale, type Tick } from "../ticks.ts";

// Rows are evenly spaced on screen, whatever their times. Past the last row, time goes on at the usual step.

const DAY_MS = 86_400_000;
const TICK_SPACING = 100;
const LETTER_WIDTH = 6.4;
const DATE_FORMATS = [
  { within: utcSecond, short: ":%S.%L", full: "%H:%M:%S.%L" },
  { within: utcMinute, short: "%H:%M:%S", full: "%-d %b %H:%M:%S" },
  { within: utcDay, short: "%H:%M", full: "%-d %b %H:%M" },
  { within: utcMonth, short: "%-d %b", full: "%-d %b %Y" },
  { within: utcYear, short: "%b", full: "%b %Y" },
  { short: "%Y", full: "%Y" },
];

/** A row's time in full, or "Row 12" where there are none. */
export function rowLabel(times: Times | undefined, row: number): string {
  if (!times || times.values.length < 2) return `Row ${formatCount(row)}`;
  const time = timeAt(times.values, row);
  if (times.kind === "number")
    return `${times.name} ${Math.abs(time) < 1e4 ? +time.toPrecision(8) : formatNumber(time, 8)}`;
  const step = usualStep(times.values);
  const clock = step < 1000 ? ", %H:%M:%S.%L" : time % 60_000 ? ", %H:%M:%S" : ", %H:%M";
  return utcFormat(`%-d %b %Y${step >= DAY_MS && time % DAY_MS === 0 ? "" : clock}`)(new Date(time));
}

export function timeTicks(times: Times | undefined, view: Range, x: Scale): Tick[] {
  const [first, last] = [view[0] - 0.5, view[1] - 0.5];
  if (!times || !(times.values.at(-1)! > times.values[0])) {
    return numberTicks(scaleLinear([first, last], x.range()), TICK_SPACING, true);
  }
  const { values, kind } = times;
  const span = [timeAt(values, first), timeAt(values, last)];
  const count = Math.max(3, Math.round(x.range()[1] / TICK_SPACING));
  const moments =
    kind === "date"
      ? scaleUtc(span, [0, 1]).ticks(count).map(Number)
      : scaleLinear(span, [0, 1]).ticks(count);

  const ticks: Tick[] = [];
  for (const moment of moments) {
    const before = ticks.at(-1);
    const label =
      kind === "date" ? dateLabel(new Date(moment), !before, moments[1] - moments[0]) : String(moment);
    const at = x(rowAt(values, moment));
    const room = before ? (LETTER_WIDTH * (label.length + before.label.length)) / 2 + 10 : 0;
    if (at - (before?.at ?? 0) >= room && at <= x.range()[1]) ticks.push({ at, label });
  }
  return ticks;
}

/** As short as its roundness allows, but a day among days. The first tick says more, to place the rest. */
function dateLabel(date: Date, isFirst: boolean, spacing: number): string {
  const { short, full } = DATE_FORMATS.find(
    ({ within }) => !within || within(date) < date || (within === utcMonth && spacing < 27 * DAY_MS),
  )!;
  return utcFormat(isFirst ? full : short)(date);
}

function timeAt(values: Float64Array, row: number): number {
  const below = Math.max(0, Math.min(values.length - 1, Math.floor(row)));
  const step = row >= 0 && below + 1 < values.length ? values[below + 1] - values[below] : usualStep(values);
  return values[below] + (row - below) * step;
}

function rowAt(values: Float64Array, time: number): number {
  const below = Math.max(0, bisectRight(values, time) - 1);
  const step =
    time >= values[0] && below + 1 < values.length ? values[below + 1] - values[below] : usualStep(values);
  return below + (time - values[below]) / step;
}

/** The middle one of the last few steps. */
function usualStep(values: Float64Array): number {
  const tail = values.subarray(-12);
  const steps = tail
    .subarray(1)
    .map((time, i) => time - tail[i])
    .sort();
  return steps[steps.length >> 1] || (values.at(-1)! - values[0]) / values.length || 1;
}
