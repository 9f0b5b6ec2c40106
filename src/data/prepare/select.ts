import { InputError } from "../../work/errors.ts";
import { cropSeries, type Dataset, lengthOf, seriesCount, seriesName, timesOf } from "../dataset.ts";
import { quoted, quotedList } from "../read/reading.ts";
import { DAY, parseDate, startOfDay } from "../spelling/dates.ts";
import { plainNumber } from "../spelling/numbers.ts";
import { advance } from "../time/steps.ts";

export function selectChannels(dataset: Dataset, names: string[]): Dataset {
  const { channels, columns } = dataset;
  const unknown = names.find((name) => !channels.includes(name));
  if (unknown !== undefined)
    throw new InputError(`There is no channel ${quoted(unknown)}. Choose from: ${quotedList(channels)}.`);
  const chosen = [...new Set(names)];
  return { ...dataset, channels: chosen, columns: chosen.map((name) => columns[channels.indexOf(name)]) };
}

/** Keeps the rows from one time to another, both included. With no times, rows are counted from 0. */
export function selectRange(dataset: Dataset, from: string, to: string): Dataset {
  const isDate = dataset.times?.kind === "date";
  const low = from ? spanOf(from, isDate)[0] : -Infinity;
  const high = to ? spanOf(to, isDate)[1] : Infinity;
  const cropped = cropSeries(dataset, (index) => {
    const times = timesOf(dataset, index)?.values;
    let [start, end] = [0, lengthOf(dataset, index)];
    while (start < end && (times?.[start] ?? start) < low) start++;
    while (end > start && (times?.[end - 1] ?? end - 1) > high) end--;
    return [start, end];
  });
  return withoutEmptySeries(cropped, "No row lies in the time range. Widen it.");
}

/** The first and last moment that a text names: "2024-03" is all of March. */
function spanOf(text: string, isDate: boolean): [number, number] {
  if (!isDate && !Number.isNaN(plainNumber(text))) return [Number(text), Number(text)];
  const date = isDate ? parseDate(/^\d{4}$/.test(text) ? `${text}-01` : text) : undefined;
  const start = date && !date.openOrder && !date.shortYear ? startOfDay(...date.parts) + date.clock : NaN;
  if (Number.isNaN(start))
    throw new InputError(
      `${quoted(text)} does not bound the time range. Give ${isDate ? "a date such as 2024-01-31" : "a number"}.`,
    );
  if (/^\d{4}(-\d\d)?$/.test(text))
    return [start, advance(start, { size: text.length === 4 ? 12 : 1, inMonths: true }, 1) - 1];
  return [start, text.includes(":") ? start : start + DAY - 1];
}

export function withoutEmptySeries(dataset: Dataset, whenNoneLeft: string): Dataset {
  const { offsets, labels, targets, testFrom } = dataset;
  const kept = Array.from({ length: seriesCount(dataset) }, (_, index) => index).filter(
    (index) => lengthOf(dataset, index) > 0,
  );
  if (kept.length === 0) throw new InputError(whenNoneLeft);
  if (kept.length === seriesCount(dataset)) return dataset;
  const firstTest = kept.findIndex((index) => index >= (testFrom ?? Infinity));
  return {
    ...dataset,
    offsets: Int32Array.from([0, ...kept.map((index) => offsets[index + 1])]),
    seriesNames: kept.map((index) => seriesName(dataset, index)),
    labels: labels && { ...labels, values: Int32Array.from(kept, (index) => labels.values[index]) },
    targets: targets && Float64Array.from(kept, (index) => targets[index]),
    testFrom: firstTest > 0 ? firstTest : undefined,
  };
}
