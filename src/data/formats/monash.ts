import { InputError } from "../../work/errors.ts";
import { counted } from "../../work/words.ts";
import type { Dataset } from "../dataset.ts";
import { labelsOf } from "../labels.ts";
import { doubt, quoted, type Reader } from "../read/reading.ts";
import { withinCalendar } from "../time/numericTimes.ts";
import { advance, parseStep } from "../time/steps.ts";
import { readDates } from "../time/writtenTimes.ts";
import { collectionOf, declaredValue, splitDeclared, valuesOf } from "./declared.ts";

const FREQUENCIES: Record<string, string> = {
  yearly: "year",
  quarterly: "3 months",
  monthly: "month",
  weekly: "week",
  daily: "day",
  hourly: "hour",
  half_hourly: "30 minutes",
  minutely: "minute",
};

/** The Monash archive's .tsf: a series a line, after its attributes, with colons between. */
export function readMonash(text: string, reader: Reader): Dataset {
  const declared = splitDeclared(text);
  const { records } = declared;
  const attributes = declared.declarations
    .filter(({ keyword }) => keyword === "attribute")
    .map(({ value }) => value.split(/\s+/));
  const fields = records.map(({ text, place }) => {
    const found = text.split(":");
    if (found.length === attributes.length + 1) return found;
    throw new InputError(
      `There should be ${counted(attributes.length, "attribute")} and the values at ${place}, with colons between. The file may be cut short: fetch it again.`,
    );
  });
  const dataset = collectionOf(
    fields.map((found, i) => [valuesOf(found[attributes.length].split(","), records[i].place, reader)]),
    {},
  );

  const [name, label] = attributes.flatMap(([, type], index) => (type === "string" ? [index] : []));
  if (name !== undefined) dataset.seriesNames = fields.map((found) => found[name]);
  if (label !== undefined)
    dataset.labels = labelsOf(attributes[label][0], fields.length, (i) => fields[i][label]);

  const date = attributes.findIndex(([, type]) => type === "date");
  const frequency = declaredValue(declared, "frequency");
  if (date < 0 || !frequency) return dataset;
  const step = parseStep(
    Object.hasOwn(FREQUENCIES, frequency) ? FREQUENCIES[frequency] : frequency.replace("_", " "),
  );
  if (!step) {
    doubt(reader, `The frequency ${quoted(frequency)} is not known, so the series have no dates.`);
    return dataset;
  }
  const starts = readDates(
    { count: fields.length, at: (i) => fields[i][date], place: (i) => records[i].place },
    reader,
  ).values;
  const values = new Float64Array(dataset.columns[0].length);
  starts.forEach((start, i) => {
    if (Number.isNaN(start))
      throw new InputError(
        `${quoted(fields[i][date])} at ${records[i].place} is not a date. Write it as 2024-01-31 08-00-00.`,
      );
    for (let row = dataset.offsets[i]; row < dataset.offsets[i + 1]; row++)
      values[row] = withinCalendar(advance(start, step, row - dataset.offsets[i]));
  });
  return values.some(Number.isNaN) ? dataset : { ...dataset, times: { kind: "date", name: "time", values } };
}
