import { InputError } from "../../work/errors.ts";
import { type Dataset, seriesCount } from "../dataset.ts";
import { requireValues } from "../limits.ts";
import { quoted } from "../read/reading.ts";
import { DAY, startOfDay } from "../spelling/dates.ts";
import { plainNumber } from "../spelling/numbers.ts";
import { advance, parseStep, spacingOf, type Step } from "../time/steps.ts";

/** Even slots of time, counted from that of a series' first row. */
interface Slots {
  origin: number;
  slotOf(time: number): number;
}

const MONDAY = startOfDay(1970, 1, 5);

/**
 * Puts each series on an even grid: a slot holds the mean of what falls in it, or a gap. Nothing is
 * interpolated. `given` is a step such as "15min", a number (of rows, where there is no time), or "auto".
 */
export function resample(dataset: Dataset, given: string): Dataset {
  const usual = spacingOf(dataset)?.step;
  const step = given === "auto" ? usual : stepFrom(given, dataset);
  if (!step) return dataset;
  const { offsets: before, times } = dataset;
  const timeAt = (row: number): number => times?.values[row] ?? row;
  const slots = Array.from({ length: seriesCount(dataset) }, (_, index) =>
    slotsFrom(timeAt(before[index]), step, times?.kind === "date", step.size === usual?.size),
  );
  const ends = [0];
  slots.forEach(({ slotOf }, index) => ends.push(ends[index] + slotOf(timeAt(before[index + 1] - 1)) + 1));
  const total = ends[slots.length];
  requireValues(total * dataset.columns.length, "Resampled, the data would hold", "Choose a longer step.");

  const targets = new Int32Array(dataset.columns[0].length);
  const firsts = new Int32Array(total).fill(-1);
  const grid = new Float64Array(total);
  slots.forEach(({ origin, slotOf }, index) => {
    for (let row = before[index + 1] - 1; row >= before[index]; row--)
      firsts[(targets[row] = ends[index] + slotOf(timeAt(row)))] = row;
    for (let slot = ends[index]; slot < ends[index + 1]; slot++)
      grid[slot] = advance(origin, step, slot - ends[index]);
  });
  return {
    ...dataset,
    offsets: Int32Array.from(ends),
    testFromRow: dataset.testFromRow && (targets[dataset.testFromRow] || undefined),
    columns: dataset.columns.map((column) => meansBy(column, targets, total)),
    times: times && { ...times, values: grid },
    rowLabels: dataset.rowLabels?.map((labels) => ({
      ...labels,
      values: firsts.map((row) => labels.values[row] ?? -1),
    })),
  };
}

function stepFrom(given: string, { times }: Dataset): Step {
  const size = plainNumber(given);
  const step =
    times?.kind === "date"
      ? parseStep(given)
      : size >= (times ? Number.MIN_VALUE : 1) && { size, inMonths: false };
  if (step) return step;
  const example =
    times?.kind === "date"
      ? "a step such as 15min, 1h, 1d, 1w, 1mo or 1y"
      : times
        ? "a step, as a number"
        : "a number of rows to average";
  throw new InputError(`Cannot resample to ${quoted(given)}. Give ${example}, or auto.`);
}

/** At the data's own step a row goes to the nearest slot. Other steps start on the hour, day, Monday or month. */
function slotsFrom(first: number, { size, inMonths }: Step, isDate: boolean, isOwnStep: boolean): Slots {
  if (inMonths) {
    const monthOf = (time: number): number =>
      12 * new Date(time).getUTCFullYear() + new Date(time).getUTCMonth();
    const start = isOwnStep ? monthOf(first) : size * Math.floor(monthOf(first) / size);
    return {
      origin: startOfDay(Math.floor(start / 12), (start % 12) + 1, 1),
      slotOf: (time) => Math.floor((monthOf(time) - start) / size),
    };
  }
  if (isOwnStep) return { origin: first, slotOf: (time) => Math.round((time - first) / size) };
  const unit = size % (7 * DAY) === 0 ? 7 * DAY : Math.min(size, DAY);
  const origin = isDate ? Math.min(first, MONDAY + unit * Math.floor((first - MONDAY) / unit)) : first;
  return { origin, slotOf: (time) => Math.floor((time - origin) / size + 1e-9) };
}

function meansBy(column: Float64Array, targets: Int32Array, total: number): Float64Array {
  const [sums, counts] = [new Float64Array(total), new Int32Array(total)];
  column.forEach((value, row) => {
    if (Number.isNaN(value)) return;
    sums[targets[row]] += value;
    counts[targets[row]]++;
  });
  return sums.map((sum, slot) => sum / counts[slot]);
}
