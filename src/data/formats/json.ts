import { InputError } from "../../work/errors.ts";
import type { Dataset } from "../dataset.ts";
import { requireFewCommas, requireValues } from "../limits.ts";
import { doubt, quoted, quotedList, type Reader } from "../read/reading.ts";
import { saysMissing } from "../spelling/missing.ts";
import { plainNumber } from "../spelling/numbers.ts";
import { type Grid, gridOfColumns, toCell } from "../table/grid.ts";
import { readTable } from "../table/table.ts";
import { readArrays } from "./arrays.ts";
import { isContainer, seriesByName, timedColumns } from "./jsonShapes.ts";
import { parseJson } from "./jsonText.ts";
import { gridOfRecords, isRecord } from "./records.ts";
import { stacked, type Variable } from "./variable.ts";

/** Records, columns, nested arrays, the forms that pandas writes, and any of them inside a wrapper. */
export function readJson(text: string, reader: Reader): Dataset {
  requireFewCommas(text);
  return readValue(parseJson(text, reader), reader, 0);
}

const DEEPEST = 8;

function readValue(value: unknown, reader: Reader, depth: number): Dataset {
  if (Array.isArray(value) && value.length > 0) {
    // An answer often comes in a list of its own, or after a record about the page.
    const inner = value.length <= 2 && value.every(isContainer) && value.at(-1);
    const isWrapped =
      value.length === 1 ? isRecord(inner) && holdsList(inner) : isRecord(value[0]) && Array.isArray(inner);
    if (isWrapped && depth < DEEPEST) return readValue(inner, reader, depth + 1);
    if (value.some(isRecord)) return readTable(gridOfRecords(value), reader);
    if (!value.some(Array.isArray)) return readTable(gridOfColumns([], [value]), reader);
    if (value.some((row) => Array.isArray(row) && row.some(Array.isArray)))
      return readArrays([variableOf("data", value)], reader);
    return readTable(gridOfRows(value), reader);
  }
  const entries = isRecord(value) && depth < DEEPEST ? Object.entries(value) : [];
  const nested = entries.filter(
    ([, item]) => typeof item === "object" && item !== null && Object.keys(item).length > 0,
  ) as [string, object][];
  if (nested.length === 0 && entries.length < 2)
    throw new InputError("It holds no rows. Give it a list of records, or a list of values for each column.");
  if (nested.length === 0)
    return readTable(
      gridOfColumns(["", "value"], [entries.map(([key]) => key), entries.map(([, item]) => item)]),
      reader,
    );

  const { columns, index, values, data = values } = value as Record<string, unknown>;
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray)) {
    const rows = Array.isArray(index) ? data.map((row, i) => [index[i], ...row]) : data;
    return readTable(
      { ...gridOfRows(rows), names: [...(Array.isArray(index) ? [""] : []), ...columns.map(String)] },
      reader,
    );
  }
  if (Array.isArray(index) && Array.isArray(data) && index.length === data.length && !data.some(isContainer))
    return readTable(gridOfColumns(["", "value"], [index, data], "record"), reader);
  const shared = timedColumns(value) ?? seriesByName(nested);
  if (shared) return readTable(shared, reader);
  const lists = nested.filter(([, item]) => Array.isArray(item) && !item.some(isRecord)) as [
    string,
    unknown[],
  ][];
  const sizeOf = (item: unknown, left = DEEPEST): number =>
    typeof item === "object" && item && left > 0
      ? Object.values(item).reduce((sum: number, inner) => sum + sizeOf(inner, left - 1), 0)
      : 1;
  const sizes = new Map(nested.map(([name, item]) => [name, sizeOf(item)]));
  const bySize = nested.toSorted(([a], [b]) => sizes.get(b)! - sizes.get(a)!);
  if (lists.some(([name]) => name === bySize[0][0])) return readLists(lists, reader);
  if (
    nested.length === entries.length &&
    nested.every(([, item]) => isRecord(item) && sizeOf(item, 1) === sizeOf(item)) &&
    nested.length > 1
  ) {
    const grid = gridOfKeyed(nested as [string, Record<string, unknown>][]);
    if (grid) return readTable(grid, reader);
  }

  const { sheet } = reader.corrections;
  const [name, item] = bySize.find(([key]) => key === sheet) ?? bySize[0];
  const rivals = bySize
    .filter(([key]) => key !== name && 4 * sizes.get(key)! > sizes.get(name)! && Array.isArray(item))
    .map(([key]) => key);
  if (rivals.length > 0) [reader.sheets, reader.guesses.sheet] = [bySize.map(([key]) => key), name];
  if (rivals.length > 0 && !sheet)
    doubt(reader, `Only ${quoted(name)} was read, and not ${quotedList(rivals)}.`, {
      label: `Read ${quoted(rivals[0])}`,
      parameters: { sheet: rivals[0] },
    });
  return readValue(item, reader, depth + 1);
}

/** Lists of one length are columns. Nested ones are arrays such as X and y. */
function readLists(lists: [string, unknown[]][], reader: Reader): Dataset {
  if (lists.length === 1 && lists[0][1].some(Array.isArray)) return readValue(lists[0][1], reader, DEEPEST);
  if (lists.some(([, list]) => list.some(Array.isArray) || list.length !== lists[0][1].length))
    return readArrays(
      lists.map(([name, list]) => variableOf(name, list)),
      reader,
    );
  return readTable(
    gridOfColumns(
      lists.map(([name]) => name),
      lists.map(([, list]) => list),
      "record",
    ),
    reader,
  );
}

function holdsList(value: unknown, left = DEEPEST): boolean {
  return (
    Array.isArray(value) ||
    (left > 0 && isRecord(value) && Object.values(value).some((item) => holdsList(item, left - 1)))
  );
}

function gridOfRows(rows: unknown[]): Grid {
  const cells = (row: number): unknown[] => (Array.isArray(rows[row]) ? rows[row] : [rows[row]]);
  return {
    height: rows.length,
    width: (row) => cells(row).length,
    cell: (row, column) => (cells(row)[column] === null ? NaN : toCell(cells(row)[column])),
    unit: "record",
    line: (row) => row + 1,
    names: cells(0).some((cell) => typeof cell === "string") ? undefined : [],
  };
}

/** pandas' {column: {index: value}} and {index: {column: value}}. The index is the side that holds digits. */
function gridOfKeyed(entries: [string, Record<string, unknown>][]): Grid | undefined {
  const isIndex = (keys: string[]): boolean => keys.every((key) => /^-?\d/.test(key));
  const [outer, inner] = [entries.map(([key]) => key), Object.keys(entries[0][1])];
  if (isIndex(outer) && !(isIndex(inner) && inner.length > outer.length))
    return gridOfRecords(entries.map(([key, record]) => ({ "": key, ...record })));
  if (!isIndex(inner)) return undefined;
  // JavaScript lists small whole keys first, wherever they stood.
  const keys = [...new Set(entries.flatMap(([, column]) => Object.keys(column)))].sort(
    (a, b) => plainNumber(a) - plainNumber(b) || 0,
  );
  requireValues(keys.length * entries.length);
  return gridOfColumns(
    ["", ...outer],
    [keys, ...entries.map(([, column]) => keys.map((key) => column[key]))],
    "record",
  );
}

function variableOf(name: string, list: unknown[], depth = 1): Variable {
  if (depth > 4)
    throw new InputError(
      `${quoted(name)} is nested too deeply. Use at most three levels: series, time and channel.`,
    );
  if (list.some(Array.isArray))
    return stacked(
      name,
      list.map((item) => variableOf(name, Array.isArray(item) ? item : [], depth + 1)),
    );
  const texts = list.map((item) => String(toCell(item)));
  const numbers = Float64Array.from(texts, (text) =>
    /^-?Infinity$/.test(text) ? Number(text) : plainNumber(text),
  );
  const isNumeric = texts.every((text, i) => !Number.isNaN(numbers[i]) || saysMissing(text));
  return { name, shape: [list.length], values: isNumeric ? numbers : texts };
}
