/** One series: an array a channel, all of one length. NaN, and nothing else, means missing. */
export type Series = Float64Array[];

export interface Labels {
  /** What is labelled: "regime", "class", or the column's name. */
  name: string;
  classes: string[];
  /** Indices into `classes`, or −1 for none. */
  values: Int32Array;
}

export interface Times {
  /** A date is milliseconds since 1970, read and shown as UTC so that it is never shifted. */
  kind: "date" | "number";
  name: string;
  /** One a row, rising within each series. */
  values: Float64Array;
  /** The file stated a time zone, so the dates really are UTC. */
  zoned?: boolean;
}

/**
 * A long recording (one series) or a collection of series. The series lie end to end, so a data set is
 * a handful of arrays however many series it has, and crosses to a worker cheaply.
 */
export interface Dataset {
  name: string;
  channels: string[];
  /** One a channel. Values are finite or NaN. */
  columns: Float64Array[];
  /** Series `i` is rows `offsets[i]` up to `offsets[i + 1]`. */
  offsets: Int32Array;
  times?: Times;
  seriesNames?: string[];
  /** One a series. */
  labels?: Labels;
  /** One a series: what a regression file asks to predict. */
  targets?: Float64Array;
  /** One a row, for regimes and anomaly marks. The first is the one to colour by. */
  rowLabels?: Labels[];
  /** Series from this index on are held out for testing. */
  testFrom?: number;
  /** In a recording that came as a training and a test part, the first row of the test part. */
  testFromRow?: number;
}

export function seriesCount(dataset: Dataset): number {
  return dataset.offsets.length - 1;
}

export function isRecording(dataset: Dataset): boolean {
  return seriesCount(dataset) === 1;
}

/** How many series, from the first, may be learnt from. */
export function trainingCount(dataset: Dataset): number {
  return dataset.testFrom ?? seriesCount(dataset);
}

export function lengthOf(dataset: Dataset, index: number): number {
  return dataset.offsets[index + 1] - dataset.offsets[index];
}

/** Views, not copies. Sending a view to a worker sends its whole buffer: `slice` it first. */
export function seriesAt(dataset: Dataset, index: number): Series {
  return dataset.columns.map((column) => column.subarray(dataset.offsets[index], dataset.offsets[index + 1]));
}

export function timesOf(dataset: Dataset, index: number): Times | undefined {
  const { times, offsets } = dataset;
  return times && { ...times, values: times.values.subarray(offsets[index], offsets[index + 1]) };
}

export function seriesName(dataset: Dataset, index: number): string {
  return dataset.seriesNames?.[index] ?? (isRecording(dataset) ? dataset.name : `Series ${index}`);
}

/** Lays series end to end. */
export function datasetOf(series: ArrayLike<number>[][], details: Partial<Dataset> = {}): Dataset {
  const offsets = new Int32Array(series.length + 1);
  series.forEach((one, i) => (offsets[i + 1] = offsets[i] + one[0].length));
  const columns = (series[0] ?? []).map((_, channel) => {
    const column = new Float64Array(offsets[series.length]);
    series.forEach((one, i) => column.set(one[channel], offsets[i]));
    return column;
  });
  const channels = columns.map((_, i) => (columns.length === 1 ? "value" : `channel ${i + 1}`));
  return { name: "Data", channels, columns, offsets, ...details };
}

/** The given rows, in the given order, cut into series at `offsets`. */
export function takeRows(dataset: Dataset, rows: Int32Array, offsets: Int32Array): Dataset {
  const take = (values: Float64Array): Float64Array =>
    new Float64Array(rows.length).map((_, i) => values[rows[i]]);
  const { columns, times, rowLabels, testFromRow } = dataset;
  const firstTest = testFromRow === undefined ? -1 : rows.findIndex((row) => row >= testFromRow);
  return {
    ...dataset,
    offsets,
    columns: columns.map(take),
    times: times && { ...times, values: take(times.values) },
    rowLabels: rowLabels?.map((labels) => ({ ...labels, values: rows.map((row) => labels.values[row]) })),
    testFromRow: firstTest > 0 ? firstTest : undefined,
  };
}

/** Keeps rows `start` up to `end` of each series. */
export function cropSeries(dataset: Dataset, span: (index: number) => [start: number, end: number]): Dataset {
  const offsets = new Int32Array(dataset.offsets.length);
  const rows = new Int32Array(dataset.columns[0].length);
  let count = 0;
  for (let index = 0; index < seriesCount(dataset); index++) {
    const [start, end] = span(index);
    for (let row = start; row < end; row++) rows[count++] = dataset.offsets[index] + row;
    offsets[index + 1] = count;
  }
  return count === rows.length ? dataset : takeRows(dataset, rows.subarray(0, count), offsets);
}
