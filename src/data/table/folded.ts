import { type Dataset, isRecording } from "../dataset.ts";
import { doubt, quotedList, type Reader } from "../read/reading.ts";
import { DAY, monthNamed, parseClock, startOfDay } from "../spelling/dates.ts";
import { isClock } from "./grid.ts";

const FEWEST_COLUMNS = 12;

/** A year a row under the twelve months, or a day a row under its hours, is one series folded into a table. */
export function unfolded(dataset: Dataset, reader: Reader): Dataset {
  const { channels, columns, times } = dataset;
  if (times?.kind !== "date" || !isRecording(dataset) || channels.length < FEWEST_COLUMNS) return dataset;
  const starts = times.values;
  const yearOf = (time: number): number => new Date(time).getUTCFullYear();
  const months = channels.filter((name) => monthNamed(name));
  const hasMonths =
    months.length === 12 &&
    months.every((name, i) => monthNamed(name) === i + 1) &&
    starts.every((start) => start === startOfDay(yearOf(start), 1, 1));
  const steps = hasMonths ? months : channels.filter((name) => isClock(name) && parseClock(name));
  if (
    steps.length < FEWEST_COLUMNS ||
    starts.some((start, row) => start % DAY !== 0 || start === starts[row - 1])
  )
    return dataset;

  // A day's last interval is often named by its end, 00:00.
  const clocks = steps.map((name, step) => parseClock(name)?.clock || (step > 0 ? DAY : 0));
  if (!hasMonths && clocks.some((clock, step) => clock <= clocks[step - 1])) return dataset;
  const sources = steps.map((name) => columns[channels.indexOf(name)]);
  const each = (valueAt: (row: number, step: number) => number): Float64Array =>
    new Float64Array(starts.length * steps.length).map((_, i) =>
      valueAt(Math.floor(i / steps.length), i % steps.length),
    );
  const others = channels.filter((name) => !steps.includes(name));
  doubt(
    reader,
    `The columns from ${steps[0]} to ${steps.at(-1)} were read as one series, row after row${others.length > 0 ? `, without ${quotedList(others)}` : ""}.`,
    { label: "Read columns as channels", parameters: { layout: "wide" } },
  );
  reader.guesses.layout = "folded";
  return {
    name: dataset.name,
    channels: ["value"],
    columns: [each((row, step) => sources[step][row])],
    offsets: Int32Array.of(0, starts.length * steps.length),
    times: {
      ...times,
      name: "time",
      values: each((row, step) =>
        hasMonths ? startOfDay(yearOf(starts[row]), step + 1, 1) : starts[row] + clocks[step],
      ),
    },
  };
}
