import { InputError } from "../../work/errors.ts";
import { quoted } from "../read/reading.ts";
import { requireValues } from "../limits.ts";
import { type Grid, gridOfColumns } from "../table/grid.ts";
import { saysId } from "../table/names.ts";

type Fields = Record<string, unknown>;

const DEEPEST = 4;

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

/** Columns as a grid. Where each row holds whole series, as lists, they are unrolled into the long layout. */
export function gridOfFields(names: string[], columns: ArrayLike<unknown>[], unit: Grid["unit"]): Grid {
  const isSeries = (value: unknown): value is unknown[] =>
    Array.isArray(value) &&
    value.some((item) => typeof item === "number" || typeof item === "bigint" || isRecord(item));
  const listed = columns.filter((column) => Array.isArray(column) && column.some(isSeries)) as unknown[][];
  if (listed.length === 0) return gridOfColumns(names, columns, unit);

  const hasId = names.some(
    (name, i) => saysId(name) && new Set(Array.from(columns[i])).size === columns[i].length,
  );
  const sources: number[] = [];
  const rows: Fields[] = [];
  for (let record = 0; record < listed[0].length; record++) {
    const length = Math.max(
      ...listed.map((column) => (Array.isArray(column[record]) ? (column[record] as unknown[]).length : 0)),
    );
    requireValues((rows.length + length) * names.length);
    for (let step = 0; step < length; step++) {
      const fields = columns.flatMap((column, i) => {
        const value = column[record];
        const item = Array.isArray(value) ? value[step] : value;
        if (!Array.isArray(value) || !(isRecord(item) || Array.isArray(item))) return [[names[i], item]];
        return Object.entries(item).map(([key, inner]) => [
          Array.isArray(item) ? `${names[i]} ${Number(key) + 1}` : key,
          inner,
        ]);
      });
      rows.push(Object.fromEntries(hasId ? fields : [["series id", `Series ${record}`], ...fields]));
      sources.push(record);
    }
  }
  return { ...gridOfRecords(rows), unit, line: (row) => sources[row] + 1 };
}
