import { InputError } from "../../work/errors.ts";
import { type Dataset, isRecording, type Labels, seriesCount, seriesName } from "../dataset.ts";
import { labelsOf } from "../labels.ts";
import { requireValues } from "../limits.ts";
import { type Doubt, quoted, quotedList } from "./reading.ts";

export interface Part {
  dataset: Dataset;
  isTest: boolean;
}

/** Several files as one data set: a collection, with the test parts last, or one recording in two halves. */
export function combine(given: Part[], doubts: Doubt[]): Dataset {
  if (given.length === 1) return given[0].dataset;
  const [train, test] = [false, true].map((isTest) =>
    given.filter((part) => part.isTest === isTest).map((part) => part.dataset),
  );
  const parts = [...train, ...test];
  const isSplit = train.length > 0 && test.length > 0;
  const joined = concatenate(parts, doubts);
  if (!isSplit || parts.length > 2 || !parts.every((part) => isRecording(part) && !part.labels)) {
    const testFrom = isSplit ? train.reduce((sum, part) => sum + seriesCount(part), 0) : undefined;
    return { ...joined, testFrom };
  }

  const testFromRow = train[0].columns[0].length;
  // The UCR anomaly archive's test file is the whole recording, training part included.
  const isRepeated =
    test[0].columns[0].length > testFromRow &&
    joined.columns.every((column) =>
      column.subarray(0, testFromRow).every((value, row) => Object.is(value, column[testFromRow + row])),
    );
  if (isRepeated) return { ...test[0], name: joined.name, testFromRow };
  const follows = !joined.times || joined.times.values[testFromRow] >= joined.times.values[testFromRow - 1];
  if (!follows)
    doubts.push({
      message: `${test[0].name} starts before ${train[0].name} ends. It was put after it, and rows are counted in place of times.`,
    });
  return {
    ...joined,
    offsets: Int32Array.of(0, joined.columns[0].length),
    times: follows ? joined.times : undefined,
    seriesNames: undefined,
    testFromRow,
  };
}

function concatenate(parts: Dataset[], doubts: Doubt[]): Dataset {
  const [first] = parts;
  const isSingle = parts.every((part) => part.channels.length === 1);
  const channels = isSingle
    ? [parts.every((part) => part.channels[0] === first.channels[0]) ? first.channels[0] : "value"]
    : channelsOf(parts, doubts);
  const starts = [0];
  for (const part of parts) starts.push(starts[starts.length - 1] + part.columns[0].length);
  const rows = starts[parts.length];
  requireValues(rows * channels.length, "Together the files hold", "Open fewer of them.");
  const join = (valuesOf: (part: Dataset) => Float64Array | undefined): Float64Array => {
    const values = new Float64Array(rows).fill(NaN);
    parts.forEach((part, i) => values.set(valuesOf(part) ?? [], starts[i]));
    return values;
  };
  const perSeries = <Item>(itemOf: (part: Dataset, index: number) => Item): Item[] =>
    parts.flatMap((part) => Array.from({ length: seriesCount(part) }, (_, index) => itemOf(part, index)));
  const classOf = (labels: Labels | undefined, index: number): string | undefined =>
    labels?.classes[labels.values[index]];
  const relabel = (name: string, texts: (string | undefined)[]): Labels =>
    labelsOf(name, texts.length, (i) => texts[i]);

  const { times } = first;
  const labelName = parts.find((part) => part.labels)?.labels?.name;
  const rowLabelNames = [...new Set(parts.flatMap((part) => part.rowLabels?.map(({ name }) => name) ?? []))];
  const rowLabels = rowLabelNames.map((name) =>
    relabel(
      name,
      parts.flatMap((part) => {
        const own = part.rowLabels?.find((labels) => labels.name === name);
        return Array.from(part.columns[0], (_, row) => classOf(own, row));
      }),
    ),
  );
  return {
    name: sharedName(parts.map(({ name }) => name)),
    channels,
    columns: channels.map((name) => join((part) => part.columns[isSingle ? 0 : part.channels.indexOf(name)])),
    offsets: Int32Array.from([
      0,
      ...parts.flatMap((part, i) => Array.from(part.offsets.subarray(1), (end) => starts[i] + end)),
    ]),
    times:
      times && parts.every((part) => part.times?.kind === times.kind)
        ? { ...times, values: join((part) => part.times?.values) }
        : undefined,
    seriesNames: parts.some((part) => part.seriesNames || isRecording(part))
      ? perSeries(seriesName)
      : undefined,
    labels:
      labelName === undefined
        ? undefined
        : relabel(
            labelName,
            perSeries((part, index) => classOf(part.labels, index)),
          ),
    targets: parts.some((part) => part.targets)
      ? Float64Array.from(perSeries((part, index) => part.targets?.[index] ?? NaN))
      : undefined,
    rowLabels: rowLabels.length > 0 ? rowLabels : undefined,
  };
}

/** Channels are matched by name, whatever their order. */
function channelsOf(parts: Dataset[], doubts: Doubt[]): string[] {
  const all = [...new Set(parts.flatMap((part) => part.channels))];
  const lacking = parts.find((part) => part.channels.length < all.length);
  if (!lacking) return all;
  const stranger = parts.find((part) => !part.channels.some((name) => parts[0].channels.includes(name)));
  if (stranger) {
    const listing = (part: Dataset): string => `${quoted(part.name)} has ${quotedList(part.channels, 4)}`;
    throw new InputError(
      `The files share no channel: ${listing(parts[0])}, and ${listing(stranger)}. Give them the same columns, or open them in separate data cells.`,
    );
  }
  doubts.push({
    message: `${lacking.name} has no ${quotedList(all.filter((name) => !lacking.channels.includes(name)))}. A channel that a file lacks is missing throughout its series.`,
  });
  return all;
}

/** Coffee_TRAIN and Coffee_TEST are Coffee. */
function sharedName(names: string[]): string {
  const bare = new Set(names.map((name) => name.replace(/[-_. ]?(train|test)/i, "")));
  return (bare.size === 1 && [...bare][0]) || `${names.length} files`;
}
