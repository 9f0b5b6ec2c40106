import { type Dataset, isRecording, seriesCount } from "../../data/dataset.ts";
import { describe, type Description } from "../../data/describe.ts";
import { changesFor, prepare } from "../../data/prepare.ts";
import { type DataFile, type Opened, readFiles } from "../../data/read.ts";
import type { Corrections, Reading } from "../../data/read/reading.ts";
import { makeSample } from "../../data/samples.ts";
import { isoDate, shortDate } from "../../data/spelling/dates.ts";
import { spacingDoubt, stepInWords } from "../../data/time/steps.ts";
import { InputError } from "../../work/errors.ts";
import { hashOf, nameResult } from "../../work/hash.ts";
import { counted, formatCount, formatPercent } from "../../work/words.ts";
import type { SourceFile } from "../document.ts";
import type { CellContext, Kind } from "../kind.ts";
import type { Schema, Values } from "../parameters.ts";
import { correctionParameters, parameters, preparationParameters } from "./data/parameters.ts";
import { tableOf } from "./data/table.ts";
import { channelOptions } from "./focus.ts";

export interface DataResult extends Description {
  dataset: Dataset;
  /** Absent for a sample. */
  reading?: Reading;
  /** The names of what was read, archives unpacked, and the ids of the files that were opened. */
  files: string[];
  fileIds: string[];
}

type DataCell = CellContext<typeof parameters, typeof inputs, DataResult>;

const inputs = {};

export const dataKind: Kind<typeof parameters, typeof inputs, Dataset, DataResult> = {
  name: "data",
  title: "Data",
  description: "The series, their gaps and labels, and how the file was read.",
  parameters,
  inputs,

  async provide(cell) {
    const { dataset: source, doubts = [] } = await open(cell);
    cell.hint("channels", channelOptions(source));
    const settings = valuesFor(preparationParameters, cell.parameters);
    // Resampling settles what was said of repeated times.
    for (const { message, fix } of doubts)
      if (!(fix?.parameters.resample && settings.resample)) cell.warn(message, fix);
    const dataset =
      changesFor(settings).length > 0 ? await cell.work.run(prepare, { dataset: source, settings }) : source;
    const lost = seriesCount(source) - seriesCount(dataset);
    if (lost > 0)
      cell.warn(
        `${counted(lost, "series")} ${lost === 1 ? "has" : "have"} no rows left after the time range and difference, and ${lost === 1 ? "was" : "were"} left out.`,
      );
    const uneven = spacingDoubt(dataset, (await cell.work.run(describe, dataset)).spacing);
    if (uneven) cell.warn(uneven.message, uneven.fix);
    return dataset;
  },

  async run(cell, dataset) {
    const { reading, files = [] } = await open(cell);
    const fileIds = cell.files.map(({ id }) => id);
    return { dataset, reading, files, fileIds, ...(await cell.work.run(describe, dataset)) };
  },

  summary({ dataset, minLength, maxLength, missing, span, spacing }) {
    const { name, channels, columns, times, labels, testFrom } = dataset;
    const length = `${minLength < maxLength ? `${formatCount(minLength)} to ` : ""}${counted(maxLength, "point")}`;
    const gaps = sum(missing);
    const clauses = [
      `${isRecording(dataset) ? "" : `${counted(seriesCount(dataset), "series")} of `}${length} in ${counted(channels.length, "channel")}`,
      times?.kind === "date" && spacing && `every ${stepInWords(spacing.step, times).replace(/^1 /, "")}`,
      times?.kind === "date" && span && `from ${shortDate(span[0])} to ${shortDate(span[1])}`,
      labels && counted(labels.classes.length, "class", "classes"),
      testFrom && `${formatCount(seriesCount(dataset) - testFrom)} held out for testing`,
      gaps
        ? `${counted(gaps, "value")} missing (${formatPercent(gaps / (channels.length * columns[0].length))})`
        : "none missing",
    ];
    return `${name}: ${clauses.filter(Boolean).join(", ")}.`;
  },

  report({ dataset, reading, minLength, maxLength, missing, means, span, spacing }) {
    const { channels, times, labels, rowLabels = [], targets, testFrom, testFromRow } = dataset;
    const [start, end] =
      times?.kind === "date" && span ? span.map((time) => isoDate(time, times.zoned)) : [null, null];
    return {
      series: seriesCount(dataset),
      channels,
      minLength,
      maxLength,
      classes: labels?.classes.length ?? 0,
      missing: sum(missing),
      means,
      start,
      end,
      step: times && spacing ? stepInWords(spacing.step, times) : null,
      classNames: labels?.classes ?? [],
      rowLabels: rowLabels.map(({ name }) => name),
      targets: targets !== undefined,
      testFrom: testFrom ?? null,
      testFromRow: testFromRow ?? null,
      reading: reading ? { format: reading.format, ...reading.guesses, notes: reading.notes } : null,
    };
  },

  exports: { data: { label: "The data as read", read: ({ dataset }) => tableOf(dataset) } },
};

async function open({
  parameters: values,
  files,
  work,
}: DataCell): Promise<Partial<Opened> & { dataset: Dataset }> {
  if (files.length === 0)
    return {
      dataset: await work.run(makeSample, {
        name: values.sample,
        seed: values.seed,
        length: values.length ?? undefined,
      }),
    };
  const corrections: Corrections = valuesFor(correctionParameters, values);
  const opened = await work.run(readFiles, { files: files.map(present), corrections });
  // Later steps then know the data set by where it came from, and never hash its values.
  nameResult(opened.dataset, `dataset:${hashOf(opened)}`);
  return opened;
}

function present({ id, name, blob, test }: SourceFile): DataFile {
  if (!blob) throw new InputError(`This notebook came without its data. Open ${name} to run it.`);
  return { id, name, blob, test };
}

function valuesFor<Some extends Schema>(schema: Some, values: Values<Some>): Values<Some> {
  return Object.fromEntries(Object.keys(schema).map((name) => [name, values[name]])) as Values<Some>;
}

function sum(counts: number[]): number {
  return counts.reduce((total, count) => total + count, 0);
}
