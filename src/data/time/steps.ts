import { counted, formatNumber } from "../../work/words.ts";
import { type Dataset, seriesCount, type Times } from "../dataset.ts";
import type { Doubt } from "../read/reading.ts";
import { DAY, HOUR, MINUTE, SECOND } from "../spelling/dates.ts";
import { commonest } from "../table/grid.ts";
import { timeInWords } from "./order.ts";

/** A length of time. Months differ in length, so they are counted as months. */
export interface Step {
  size: number;
  inMonths: boolean;
}

export interface Spacing {
  step: Step;
  /** The rows before which a whole number of steps is skipped, and how many steps that is in all. */
  holes: Int32Array;
  skipped: number;
  /** Steps that are no multiple of the usual one. */
  uneven: number;
  firstUneven?: number;
}

const TIME_UNITS = { week: 7 * DAY, day: DAY, hour: HOUR, minute: MINUTE, second: SECOND, millisecond: 1 };
const MONTH = 30.436875 * DAY;
/** Clocks jitter and files round. */
const TOLERANCE = 0.05;
const SAMPLE = 5000;

/** Undefined where no series has two different times. */
export function spacingOf(dataset: Dataset): Spacing | undefined {
  const { times, offsets } = dataset;
  if (!times) return undefined;
  const eachGap = (visit: (gap: number, row: number) => void): void => {
    for (let series = 0; series < seriesCount(dataset); series++) {
      for (let row = offsets[series] + 1; row < offsets[series + 1]; row++)
        if (times.values[row] > times.values[row - 1]) visit(times.values[row] - times.values[row - 1], row);
    }
  };
  const sample: number[] = [];
  const stride = Math.ceil(times.values.length / SAMPLE);
  let seen = 0;
  eachGap((gap) => seen++ % stride === 0 && sample.push(Number(gap.toPrecision(9))));
  if (sample.length === 0) return undefined;

  const step = usualStep(
    sample.sort((a, b) => b - a),
    times,
  );
  const holes: number[] = [];
  const spacing: Omit<Spacing, "holes"> = { step, skipped: 0, uneven: 0 };
  eachGap((gap, row) => {
    const steps = gap / (step.inMonths ? step.size * MONTH : step.size);
    const whole = Math.round(steps);
    if (whole === 0 || Math.abs(steps - whole) > (step.inMonths ? 0.11 : TOLERANCE)) {
      spacing.uneven++;
      spacing.firstUneven ??= row;
    } else if (whole > 1) {
      holes.push(row);
      spacing.skipped += whole - 1;
    }
  });
  return { ...spacing, holes: Int32Array.from(holes) };
}

function usualStep(falling: number[], { kind }: Times): Step {
  const mode = commonest(falling);
  const isCommon = falling.filter((gap) => gap === mode).length >= 0.2 * falling.length;
  const size = isCommon ? mode : Number(falling[falling.length >> 1].toPrecision(3));
  const months = Math.round(size / MONTH);
  // Four weeks, or thirty days, every time is not a month.
  const isFixed = falling.length > 3 && months < 12 && falling.every((gap) => gap % size === 0);
  const inMonths = kind === "date" && months > 0 && Math.abs(size - months * MONTH) < 2.5 * DAY && !isFixed;
  return { size: inMonths ? months : size, inMonths };
}

const STEP_NAMES: [RegExp, Step][] = [
  [/^(y|years?)$/, { size: 12, inMonths: true }],
  [/^(q|quarters?)$/, { size: 3, inMonths: true }],
  [/^(mo|months?)$/, { size: 1, inMonths: true }],
  [/^(w|weeks?)$/, { size: TIME_UNITS.week, inMonths: false }],
  [/^(d|days?)$/, { size: DAY, inMonths: false }],
  [/^(h|hours?)$/, { size: HOUR, inMonths: false }],
  [/^(min|minutes?)$/, { size: MINUTE, inMonths: false }],
  [/^(s|seconds?)$/, { size: SECOND, inMonths: false }],
  [/^(ms|milliseconds?)$/, { size: 1, inMonths: false }],
];

/** "15min", "2 hours", "month". A bare "m" could be either, and is neither. */
export function parseStep(text: string): Step | undefined {
  const [, count, name] = /^(\d*\.?\d*) ?([a-z]+)$/.exec(text.trim().toLowerCase()) ?? [];
  const unit = STEP_NAMES.find(([pattern]) => pattern.test(name))?.[1];
  const size = Number(count || 1) * (unit?.size ?? NaN);
  return unit && size > 0 && (!unit.inMonths || Number.isInteger(size)) ? { ...unit, size } : undefined;
}

/** The time `count` steps on. A month after 31 January is the last day of February. */
export function advance(start: number, { size, inMonths }: Step, count: number): number {
  if (!inMonths) return start + count * size;
  const date = new Date(start);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + count * size);
  if (date.getUTCDate() !== day) date.setUTCDate(0);
  return date.getTime();
}

/** "1 hour", "3 months", "0.02" */
export function stepInWords({ size, inMonths }: Step, { kind }: Times): string {
  if (inMonths) return size % 12 === 0 ? counted(size / 12, "year") : counted(size, "month");
  if (kind === "number") return formatNumber(size, 6);
  const unit = Object.entries(TIME_UNITS).find(([, length]) => size % length === 0);
  return unit ? counted(size / unit[1], unit[0]) : `${formatNumber(size)} milliseconds`;
}

/** Every method counts rows, not time, so holes and uneven steps matter. */
export function spacingDoubt({ times }: Dataset, spacing?: Spacing): Doubt | undefined {
  if (!times || !spacing) return undefined;
  const { holes, skipped, uneven, firstUneven } = spacing;
  const after = (row: number): string => `the first after ${timeInWords(times.values[row - 1], times)}`;
  const faults = [
    holes.length > 0 &&
      `${counted(holes.length, "hole")} (${counted(skipped, "step")} in all, ${after(holes[0])})`,
    firstUneven && `${counted(uneven, "uneven step")} (${after(firstUneven)})`,
  ].filter(Boolean);
  if (faults.length === 0) return undefined;
  const step = stepInWords(spacing.step, times);
  return {
    message: `The usual step is ${step}, with ${faults.join(" and ")}. The methods take rows as evenly spaced.`,
    fix: { label: `Resample to ${step}`, parameters: { resample: "auto" } },
  };
}
