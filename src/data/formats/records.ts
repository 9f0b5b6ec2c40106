import { InputError } from "../../work/errors.ts";
import { quoted } from "../read/reading.ts";
import { requireValues } from "../limits.ts";
import { type Grid, gridOfColumns, kindOf, toCell } from "../table/grid.ts";
import { saysId, saysTime } from "../table/names.ts";

type Fields = Record<string, unknown>;

const DEEPEST = 4;
const MOST_AXES = 9;

export function isRecord(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** A row a record, with nested fields named "outer.inner". */
export function gridOfRecords(records: unknown[]): Grid {
  const columns = new Map<string, unknown[]>();
  const add = (fields: Fields, row: number, prefix: string, depth: number): void => {
    for (const [key, value] of Object.entries(fields)) {
      const name = prefix + key;
      if (isRecord(value) && depth < DEEPEST) add(value, row, `${name}.`, depth + 1);
      else {
        if (!columns.has(name)) {
          requireValues((columns.size + 1) * records.length);
          columns.set(name, new Array(records.length));
        }
        columns.get(name)![row] = value;
      }
    }
  };
  records.forEach((record, row) => {
    if (isRecord(record)) add(record, row, "", 1);
    else if (record !== null)
      throw new InputError(
        `Record ${row + 1} is ${quoted(record)}, where the others have named fields. Make them alike.`,
      );
  });
  return gridOfFields([...columns.keys()], [...columns.values()], "record");
}

/** A date, or a number as large as seconds or milliseconds since 1970 are. */
export function isTime(value: unknown): boolean {
  if (typeof value === "number") return (value > 3e8 && value < 4.2e9) || (value > 3e11 && value < 4.2e12);
  return kindOf(toCell(value)) === "time";
}

/** Columns as a grid. Where each row holds whole series, as lists, they are unrolled into the long layout. */
export function gridOfFields(names: string[], columns: ArrayLike<unknown>[], unit: Grid["unit"]): Grid {
  const isSeries = (value: unknown): value is unknown[] =>
    Array.isArray(value) &&
    value.some(
      (item) => typeof item === "number" || typeof item === "bigint" || Array.isArray(item) || isRecord(item),
    );
  const lengthOf = (value: unknown): number => (Array.isArray(value) ? value.length : 0);
  const longestOf = (column: unknown[]): number =>
    column.reduce((most: number, one) => Math.max(most, lengthOf(one)), 0);
  const listed = columns.filter((column) => Array.isArray(column) && column.some(isSeries)) as unknown[][];
  if (listed.length === 0) return gridOfColumns(names, columns, unit);

  const longest = Math.max(...listed.map(longestOf));
  const records = listed[0].length;
  const arePlain = listed.every(
    (column) =>
      !column.some(
        (list) => Array.isArray(list) && list.some((item) => isRecord(item) || Array.isArray(item)),
      ),
  );
  const isTimed = (column: ArrayLike<unknown>, i: number): boolean =>
    !Array.isArray(column[0]) && (saysTime(names[i]) || (typeof column[0] !== "number" && isTime(column[0])));
  // A few numbers at each of many times are the axes of one reading.
  if (arePlain && longest <= MOST_AXES && records > longest && columns.some(isTimed)) {
    const axes = columns.flatMap((column, i): [string, ArrayLike<unknown>][] =>
      listed.includes(column as unknown[])
        ? Array.from({ length: longestOf(column as unknown[]) }, (_, axis) => [
            `${names[i]} ${axis + 1}`,
            Array.from(column, (list) => (Array.isArray(list) ? list[axis] : undefined)),
          ])
        : [[names[i], column]],
    );
    return gridOfColumns(
      axes.map(([name]) => name),
      axes.map(([, column]) => column),
      unit,
    );
  }

  // A series' start is not the time of each of its values, nor is a list of one a series.
  const isAside = columns.map(
    (column, i) =>
      (arePlain && isTimed(column, i)) || (longest > 1 && Array.isArray(column) && longestOf(column) === 1),
  );
  const hasId = names.some(
    (name, i) => saysId(name) && new Set(Array.from(columns[i])).size === columns[i].length,
  );
  const sources: number[] = [];
  const rows: Fields[] = [];
  for (let record = 0; record < records; record++) {
    const length = Math.max(...listed.map((column) => lengthOf(column[record])));
    requireValues((rows.length + length) * names.length);
    for (let step = 0; step < length; step++) {
      const fields = columns.flatMap((column, i) =>
        isAside[i] ? [] : fieldsAt(names[i], column[record], step),
      );
      rows.push(Object.fromEntries(hasId ? fields : [["series id", `Series ${record}`], ...fields]));
      sources.push(record);
    }
  }
  return { ...gridOfRecords(rows), unit, line: (row) => sources[row] + 1 };
}

function fieldsAt(name: string, value: unknown, step: number): [string, unknown][] {
  if (!Array.isArray(value)) return [[name, value]];
  const item: unknown = value[step];
  if (isRecord(item)) return Object.entries(item);
  if (!Array.isArray(item)) return [[name, item]];
  // In a pair, the time is known by the first of the list, so that a large value later on is not taken for one.
  const time = Array.isArray(value[0]) ? value[0].findIndex(isTime) : -1;
  return item.map((inner, at) => [
    at === time ? "time" : time >= 0 && item.length === 2 ? name : `${name} ${at + 1}`,
    inner,
  ]);
}
