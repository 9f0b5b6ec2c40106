import { InputError } from "../../work/errors.ts";
import { counted } from "../../work/words.ts";
import type { Dataset } from "../dataset.ts";
import { labelsOf } from "../labels.ts";
import { withoutPadding } from "../read/padding.ts";
import { quoted, type Reader } from "../read/reading.ts";
import { readTable } from "../table/table.ts";
import { collectionOf, type Declared, type Line, splitDeclared, valuesOf } from "./declared.ts";

interface Attribute {
  name: string;
  type: string;
  /** What a relational attribute holds. */
  inner: Attribute[];
}

const FIELD = /\s*(?:'(.*?)(?<!\\)'|"(.*?)(?<!\\)"|([^,]*))\s*(,|$)/y;

/** Weka's ARFF. Flat, it is a table; relational, each record holds a whole series. */
export function readArff(text: string, reader: Reader): Dataset {
  const declared = splitDeclared(text);
  const attributes = attributesOf(declared);
  const { records } = declared;
  const fields = records.map((record) => fieldsOf(record, attributes.length));
  const nominal = attributes.findLastIndex(({ type }) => type.startsWith("{"));
  const relation = attributes.findIndex(({ inner }) => inner.length > 0);
  if (relation < 0) {
    // The format says which column is a class, so that need not be guessed.
    const roles = [
      ...(nominal === attributes.length - 1 ? [`${attributes.length}=label`] : []),
      ...reader.corrections.roles,
    ];
    const grid = {
      height: fields.length,
      width: () => attributes.length,
      cell: (row: number, column: number) => fields[row][column] ?? "",
      unit: "line" as const,
      line: (row: number) => records[row].number,
      names: attributes.map(({ name }) => name),
    };
    reader.corrections = { ...reader.corrections, roles };
    return readTable(grid, reader);
  }

  const { inner } = attributes[relation];
  // The time series archives put a channel on each inner line. Weka's own files put a moment there.
  const linesAreChannels = new Set(inner.map(({ name }) => name.replace(/\d+/g, ""))).size === 1;
  const series = fields.map((found, i) => {
    const { place } = records[i];
    const lines = found[relation]
      .split("\\n")
      .filter(Boolean)
      .map((line) => valuesOf(line.split(","), place, reader));
    if (lines.length === 0 || lines.some((line) => line.length !== inner.length))
      throw new InputError(
        `Each inner line at ${place} should have ${counted(inner.length, "value")}. The file may be cut short: fetch it again.`,
      );
    return linesAreChannels
      ? lines
      : inner.map((_, channel) => Float64Array.from(lines, (line) => line[channel]));
  });
  const odd = series.findIndex((channels) => channels.length !== series[0].length);
  if (odd >= 0)
    throw new InputError(
      `The series at ${records[odd].place} has ${counted(series[odd].length, "channel")}, and the first has ${series[0].length}. Make them agree.`,
    );

  const dataset = collectionOf(series, linesAreChannels ? {} : { channels: inner.map(({ name }) => name) });
  const last = attributes.length - 1;
  if (nominal > relation)
    dataset.labels = labelsOf(attributes[nominal].name, fields.length, (i) =>
      fields[i][nominal] === "?" ? undefined : fields[i][nominal],
    );
  else if (last > relation)
    dataset.targets = Float64Array.from(
      fields,
      (found, i) => valuesOf([found[last]], records[i].place, reader)[0],
    );
  return withoutPadding(dataset, reader);
}

function attributesOf({ declarations }: Declared): Attribute[] {
  const outer: Attribute[] = [];
  let list = outer;
  for (const { keyword, value } of declarations) {
    if (keyword === "end") list = outer;
    if (keyword !== "attribute") continue;
    const found = /^(?:'([^']*)'|"([^"]*)"|([^\s{]+))\s*(.+)$/.exec(value);
    if (!found) throw new InputError(`The attribute ${quoted(value)} has no type. Add one, such as numeric.`);
    const attribute = { name: found[1] ?? found[2] ?? found[3], type: found[4].toLowerCase(), inner: [] };
    list.push(attribute);
    if (attribute.type === "relational") list = attribute.inner;
  }
  return outer;
}

function fieldsOf({ text, place }: Line, count: number): string[] {
  if (text.startsWith("{"))
    throw new InputError(
      `The record at ${place} is sparse. Save the file in full with Weka's SparseToNonSparse filter.`,
    );
  const fields: string[] = [];
  FIELD.lastIndex = 0;
  for (let found; (found = FIELD.exec(text));) {
    fields.push((found[1] ?? found[2] ?? found[3]).trim());
    if (!found[4]) break;
  }
  if (fields.length === count) return fields;
  throw new InputError(
    `There are ${counted(fields.length, "value")} at ${place}, for ${counted(count, "attribute")}. The file may be cut short: fetch it again.`,
  );
}
