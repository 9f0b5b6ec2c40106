import { InputError } from "../../work/errors.ts";
import { type Dataset, datasetOf, type Series } from "../dataset.ts";
import { requireFewCommas, requireValues } from "../limits.ts";
import { quoted, type Reader } from "../read/reading.ts";
import { saysMissing } from "../spelling/missing.ts";
import { plainNumber } from "../spelling/numbers.ts";

// What .ts, .tsf and ARFF share: declarations that start with @, then @data, then a record a line.

export interface Line {
  text: string;
  number: number;
  /** "line 12" */
  place: string;
}

export interface Declared {
  /** Keywords are in lower case. */
  declarations: { keyword: string; value: string }[];
  records: Line[];
}

export function splitDeclared(text: string): Declared {
  requireFewCommas(text);
  const lines = text
    .split(/\r\n|[\r\n]/)
    .map((line, index) => ({ text: line.trim(), number: index + 1, place: `line ${index + 1}` }))
    .filter((line) => line.text !== "" && !/^([#%]|```)/.test(line.text));
  const data = lines.findIndex((line) => /^@data$/i.test(line.text));
  if (data < 0) throw new InputError("It has no @data line, and may be cut short. Fetch it again.");
  if (data === lines.length - 1)
    throw new InputError("It has a header and no rows after @data. Fetch it again.");
  const declarations = lines.slice(0, data).map((line) => {
    const [, keyword = "", value = ""] = /^@(\w+)\s*(.*)$/.exec(line.text) ?? [];
    return { keyword: keyword.toLowerCase(), value };
  });
  return { declarations, records: lines.slice(data + 1) };
}

export function declaredValue({ declarations }: Declared, keyword: string): string | undefined {
  return declarations.find((one) => one.keyword === keyword)?.value;
}

/** These formats are written by programs, so a word among the values is damage, not a habit. */
export function valuesOf(texts: string[], place: string, { corrections }: Reader): Float64Array {
  return new Float64Array(texts.length).map((_, i) => {
    const text = texts[i].trim();
    const value = plainNumber(text);
    if (!Number.isNaN(value) || saysMissing(text) || corrections.missing.includes(text)) return value;
    throw new InputError(
      `${quoted(text)} at ${place}, value ${i + 1}, is not a number. Correct it, or declare it a missing value.`,
    );
  });
}

/** Lays series end to end, filling out channels that are shorter than their series. */
export function collectionOf(series: Series[], details: Partial<Dataset>): Dataset {
  const lengths = series.map((channels) =>
    channels.reduce((most, channel) => Math.max(most, channel.length), 0),
  );
  requireValues(lengths.reduce((sum, length) => sum + length * series[0].length, 0));
  const filled = series.map((channels, i) =>
    channels.map((channel) =>
      channel.length === lengths[i] ? channel : new Float64Array(lengths[i]).map((_, t) => channel[t] ?? NaN),
    ),
  );
  return datasetOf(filled, details);
}
