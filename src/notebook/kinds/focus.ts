import { type Dataset, isRecording, seriesCount, seriesName, type Times } from "../../data/dataset.ts";
import { InputError } from "../../work/errors.ts";
import { counted, listed } from "../../work/words.ts";
import { type Hint, number, text, type Values } from "../parameters.ts";

/** For a cell that looks at one channel of one series. Spread these into its parameters. */
export const focusParameters = {
  series: number({
    label: "Series",
    help: "Which series of a collection, counting from 0. Selecting one in another cell sets it.",
    default: 0,
    min: 0,
    max: 2 ** 31 - 1,
    integer: true,
    perData: true,
    group: "Signal",
  }),
  channel: text({
    label: "Channel",
    help: "The column to look at. Automatic is the first.",
    perData: true,
    group: "Signal",
  }),
};

export interface Focus {
  series: number;
  channel: number;
  seriesName: string;
  channelName: string;
  /** All that could be chosen. */
  channels: string[];
  inCollection: boolean;
  /** The series is rows `start` up to `end` of the data set. */
  start: number;
  end: number;
}

interface FocusedCell {
  parameters: Values<typeof focusParameters>;
  hint(parameter: "series" | "channel", hint: Hint): void;
}

/** Resolves `series` and `channel`, and hints their options. Automatic passes over the `reserved` channels. */
export function focusOf(cell: FocusedCell, dataset: Dataset, reserved: string[] = []): Focus {
  const { series, channel: given } = cell.parameters;
  const count = seriesCount(dataset);
  const automatic = dataset.channels.find((name) => !reserved.includes(name)) ?? dataset.channels[0];
  cell.hint("series", { max: count - 1, moot: count === 1 && series === 0 });
  cell.hint("channel", { auto: automatic, ...channelOptions(dataset) });
  if (series >= count) {
    const remedy = isRecording(dataset) ? "Choose series 0." : `Choose one from 0 to ${count - 1}.`;
    throw new InputError(`There is no series ${series}: the data has ${counted(count, "series")}. ${remedy}`);
  }
  const channelName = given || automatic;
  return {
    series,
    channel: channelIndex(dataset, channelName),
    seriesName: seriesName(dataset, series),
    channelName,
    channels: dataset.channels,
    inCollection: !isRecording(dataset),
    start: dataset.offsets[series],
    end: dataset.offsets[series + 1],
  };
}

export function channelOptions({ channels }: Dataset): Hint {
  return { options: channels.map((name) => ({ value: name, label: name })) };
}

export function channelIndex({ channels }: Dataset, name: string): number {
  const index = channels.indexOf(name);
  if (index >= 0) return index;
  throw new InputError(`There is no channel "${name}". Choose one of: ${listed(channels)}.`);
}

const lastSlices = new WeakMap<Float64Array, { start: number; end: number; values: Float64Array }>();

/**
 * The focused series' rows of a column (values or times), safe to send to a worker. Asking again gives the
 * same array, so it is hashed, and crosses to the page, only once.
 */
export function focusedRows(column: Float64Array, { start, end }: Focus): Float64Array {
  if (end - start === column.length) return column;
  const last = lastSlices.get(column);
  if (last?.start === start && last.end === end) return last.values;
  const values = column.slice(start, end);
  lastSlices.set(column, { start, end, values });
  return values;
}

export function focusedTimes({ times }: Dataset, focus: Focus): Times | undefined {
  return times && { ...times, values: focusedRows(times.values, focus) };
}
