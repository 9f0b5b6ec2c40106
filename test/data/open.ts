import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { seriesAt, seriesCount } from "../../src/data/dataset.ts";
import { shortDate } from "../../src/data/spelling/dates.ts";
import { fileOf, runKind } from "../support/cells.ts";

/** Opens one file's content, or a list of files, and lays the result out as plain arrays. */
export async function open(content, settings = {}, name = "data.csv") {
  const files = Array.isArray(content) ? content : [fileOf(name, content)];
  const { output: dataset, report, warnings, result } = await runKind("data", { data: settings }, { files });
  const { channels, columns, times, labels } = dataset;
  const named = ({ classes, values }) => Array.from(values, (value: number) => classes[value]);
  return {
    dataset,
    report,
    reading: result.reading,
    warnings,
    values: Object.fromEntries(channels.map((channel, i) => [channel, [...columns[i]]])),
    series: Array.from({ length: seriesCount(dataset) }, (_, i) =>
      seriesAt(dataset, i).map((channel) => [...channel]),
    ),
    times:
      times && Array.from(times.values, (time: number) => (times.kind === "date" ? shortDate(time) : time)),
    names: dataset.seriesNames,
    labels: labels && named(labels),
    rowLabels:
      dataset.rowLabels && Object.fromEntries(dataset.rowLabels.map((own) => [own.name, named(own)])),
  };
}

export const lines = (...rows) => `${rows.join("\n")}\n`;

export const fixture = (name) => readFileSync(`test/data/files/${name}`);

/** Matches a list of exactly these warnings. */
export const warning = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
