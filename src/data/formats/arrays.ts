import { InputError } from "../../work/errors.ts";
import { counted } from "../../work/words.ts";
import { cropSeries, type Dataset, datasetOf, seriesCount } from "../dataset.ts";
import { labelsOf } from "../labels.ts";
import { combine } from "../read/combine.ts";
import { withoutPadding } from "../read/padding.ts";
import { doubt, quoted, quotedList, type Reader } from "../read/reading.ts";
import { type Grid, gridOfColumns, toCell } from "../table/grid.ts";
import { saysTime, wordsOf } from "../table/names.ts";
import { readTable } from "../table/table.ts";
import type { Variable } from "./variable.ts";

type Purpose = "series" | "labels" | "lengths";

/** Makes one data set of named arrays: X and y with their test halves, columns of one length, or the largest. */
export function readArrays(given: Variable[], reader: Reader): Dataset {
  const variables = given.filter(({ values }) => values.length > 0);
  const numeric = variables
    .filter(({ values }) => values instanceof Float64Array)
    .sort((a, b) => b.values.length - a.values.length);
  if (numeric.length === 0)
    throw new InputError("It holds no array of numbers. Save the values as a plain numeric array.");
  const { sheet } = reader.corrections;
  const chosen = numeric.find(({ name }) => name === sheet);
  if (numeric.length > 1) reader.sheets = numeric.map(({ name }) => name);
  if (sheet && !chosen)
    throw new InputError(
      `It has no array ${quoted(sheet)}. Choose one of: ${quotedList(numeric.map(({ name }) => name))}.`,
    );

  const used = new Set<Variable>();
  const find = (purpose: Purpose, isTest: boolean): Variable | undefined =>
    variables.find(({ name }) => String(meaningOf(name)) === String([purpose, isTest]));
  const read = (series: Variable, isTest: boolean): Dataset => {
    const fits = (other?: Variable): Variable | undefined =>
      other && other !== series && [series.shape[0], series.shape.at(-1)].includes(lengthsOf(other)[0])
        ? other
        : undefined;
    const [labels, lengths] = [fits(find("labels", isTest)), fits(find("lengths", isTest))];
    const times = fits(variables.find((other) => saysTime(other.name) && isVector(other)));
    for (const variable of [series, labels, lengths, times]) if (variable) used.add(variable);
    return readArray(series, { labels, lengths, times }, reader);
  };

  const [train, test] = [find("series", false), find("series", true)].map((one) =>
    one && numeric.includes(one) ? one : undefined,
  );
  const main = chosen ?? (train && (test || !isVector(train)) ? train : numeric[0]);
  const peers = variables.filter((other) => isVector(other) && other.values.length === main.values.length);
  let dataset: Dataset;
  if (!chosen && train && test) {
    const halves = [train, test].map((half) => ({
      dataset: { ...read(half, half === test), name: half.name },
      isTest: half === test,
    }));
    dataset = combine(halves, reader.doubts);
  } else if (!chosen && isVector(main) && peers.length > 1) {
    for (const peer of peers) used.add(peer);
    dataset = readTable(
      gridOfColumns(
        peers.map(({ name }) =>
          new Set(peers.map(fieldOf)).size === peers.length ? fieldOf({ name }) : name,
        ),
        peers.map(({ values }) => values),
      ),
      reader,
    );
  } else {
    reader.guesses.sheet = main.name;
    dataset = read(main, meaningOf(main.name)[1]);
  }
  if (!reader.preview)
    reader.notes.push(
      `Arrays read: ${[...used].map(({ name, shape }) => `${name} (${shape.join(" × ")})`).join(", ")}.`,
    );
  const unused = numeric
    .filter((variable) => !used.has(variable) && variable.values.length > 1)
    .map(({ name }) => name);
  if (!chosen && unused.length > 0) {
    doubt(
      reader,
      `Only ${quotedList([...used].map(({ name }) => name))} ${used.size === 1 ? "was" : "were"} read, and not ${quotedList(unused)}.`,
      {
        label: `Read ${quoted(unused[0])}`,
        parameters: { sheet: unused[0] },
      },
    );
  }
  return dataset;
}

/** A struct's field, without the struct's name. */
function fieldOf({ name }: Pick<Variable, "name">): string {
  return name.replace(/^.*\./, "");
}

/** X, Xte, X_train, train_x, y_test, Xte_len, mts.trainlabels and the like. */
function meaningOf(name: string): [Purpose | undefined, isTest: boolean] {
  const words = wordsOf(fieldOf({ name })).replaceAll(" ", "");
  const [, before, core, after, lengths] =
    /^(train|test)?(x|data|series|samples|y|labels?|targets?|classes)?(train|test|tr|te)?(len|lengths?)?$/.exec(
      words,
    ) ?? [];
  const isTest = /^te/.test(before ?? after ?? "");
  if (lengths) return ["lengths", isTest];
  if (!core) return [before && "series", isTest] as [Purpose | undefined, boolean];
  return [/^(x|data|series|samples)$/.test(core) ? "series" : "labels", isTest];
}

/** The shape without its axes of length 1. */
function lengthsOf({ shape }: Variable): number[] {
  return shape.filter((length) => length > 1);
}

function isVector(variable: Variable): boolean {
  return lengthsOf(variable).length <= 1;
}

function readArray(
  series: Variable,
  { labels, lengths, times }: Record<string, Variable | undefined>,
  reader: Reader,
): Dataset {
  const { name, shape, values } = series;
  if (lengthsOf(series).length > 3)
    throw new InputError(
      `${quoted(name)} has the shape ${shape.join(" × ")}. Save it with at most three axes: series, time and channel.`,
    );
  const [rows, columns = 1, depth = 1] = lengthsOf(series).length > 0 ? lengthsOf(series) : [1];
  const { layout } = reader.corrections;
  const isCollection =
    (shape.length >= 3 && shape[0] > 1 && columns > 1) ||
    (columns > 1 && !times && (labels?.shape.includes(rows) || lengths));
  if (depth === 1 && (!isCollection || layout === "wide")) {
    // Channels run along the rows where the times say so, or where a few long rows are to be one recording.
    const isTurned =
      columns > 1 && (times ? times.values.length !== rows : layout === "wide" && columns > rows);
    const [height, width] = isTurned ? [columns, rows] : [rows, columns];
    const at = (row: number, column: number): unknown =>
      values[isTurned ? column * height + row : row * width + column];
    const extras = [times, labels].filter((extra) => extra?.values.length === height) as Variable[];
    const grid: Grid = {
      ...gridOfColumns([], []),
      height,
      width: () => width + extras.length,
      cell: (row, column) => toCell(column < width ? at(row, column) : extras[column - width]?.values[row]),
      names:
        extras.length > 0
          ? [
              ...Array.from({ length: width }, (_, i) => `${name} ${i + 1}`),
              ...extras.map((extra) => extra.name),
            ]
          : [],
    };
    return readTable(grid, reader);
  }

  const numbers = values as Float64Array;
  const channelsFirst = depth > 1 && areChannelsFirst(numbers, [rows, columns, depth], lengths, reader);
  const [length, channels] = channelsFirst ? [depth, columns] : [columns, depth];
  const [stepStride, channelStride] = channelsFirst ? [1, length] : [channels, 1];
  let dataset = datasetOf(
    Array.from({ length: rows }, (_, index) =>
      Array.from({ length: channels }, (_, channel) => {
        const start = index * length * channels + channel * channelStride;
        return new Float64Array(length).map((_, t) => numbers[start + t * stepStride]);
      }),
    ),
  );
  const infinite = dataset.columns.reduce((sum, column) => sum + withoutInfinities(column), 0);
  if (infinite > 0)
    doubt(reader, `${counted(infinite, "infinite value")} in ${quoted(name)} read as missing.`);
  if (depth === 1) reader.guesses.layout = "rows";
  if (lengths?.values.length === rows) {
    if (lengths.values.some((count) => !(Number(count) >= 1 && Number(count) <= length)))
      throw new InputError(
        `${quoted(lengths.name)} should hold lengths from 1 to ${length}. Check which axis holds the channels.`,
      );
    dataset = cropSeries(dataset, (index) => [0, Number(lengths.values[index])]);
  } else dataset = withoutPadding(dataset, reader);
  return { ...dataset, ...(labels && answersOf(labels, seriesCount(dataset), reader)) };
}

function withoutInfinities(column: Float64Array): number {
  let count = 0;
  for (let i = 0; i < column.length; i++)
    if (Math.abs(column[i]) === Infinity) [column[i], count] = [NaN, count + 1];
  return count;
}

/** aeon puts channels before time, and most others after. Time is the axis that is padded, or else the longer. */
function areChannelsFirst(
  values: Float64Array,
  [count, middle, last]: number[],
  lengths: Variable | undefined,
  reader: Reader,
): boolean {
  const { channelAxis } = reader.corrections;
  if (channelAxis !== "auto") return (reader.guesses.channelAxis = channelAxis) === "first";
  const someEndsEmpty = (size: number, at: (i: number) => number): boolean =>
    Array.from({ length: count }, (_, index) => index * middle * last).some((start) =>
      Array.from({ length: size }, (_, i) => values[start + at(i)]).every(Number.isNaN),
    );
  const longest =
    lengths && (lengths.values as Float64Array).reduce((most, length) => Math.max(most, length));
  const timeIsLast = longest
    ? longest > middle || longest === last
    : someEndsEmpty(middle, (i) => i * last + last - 1);
  const timeIsMiddle = longest
    ? longest > last || longest === middle
    : someEndsEmpty(last, (i) => (middle - 1) * last + i);
  const first = timeIsLast === timeIsMiddle ? middle < last : timeIsLast;
  if (timeIsLast === timeIsMiddle && Math.max(middle, last) < 4 * Math.min(middle, last)) {
    const [channels, steps] = first ? [middle, last] : [last, middle];
    doubt(
      reader,
      `Each series was read as ${channels} channels of ${steps} steps, but may be the other way round.`,
      {
        label: `Read ${steps} channels`,
        parameters: { channelAxis: first ? "last" : "first" },
      },
    );
  }
  reader.guesses.channelAxis = first ? "first" : "last";
  return first;
}

/** Whole numbers and words are classes, as are rows with a single 1; other numbers are targets. */
function answersOf({ name, values }: Variable, count: number, reader: Reader): Partial<Dataset> {
  const width = values.length / count;
  const isNumeric = values instanceof Float64Array;
  if (width === 1) {
    if (isNumeric && values.some((value) => !Number.isInteger(value) && !Number.isNaN(value)))
      return { targets: values.slice() };
    return {
      labels: labelsOf("class", count, (i) => (Number.isNaN(values[i]) ? undefined : String(values[i]))),
    };
  }
  if (
    isNumeric &&
    values.every((value) => value === 0 || value === 1) &&
    values.filter(Boolean).length === count
  )
    return { labels: labelsOf("class", count, (i) => String(values.indexOf(1, i * width) - i * width)) };
  doubt(reader, `${quoted(name)} does not hold one label a series, and was left out.`);
  return {};
}
