import { type Grid, gridOfColumns } from "../table/grid.ts";
import { saysTime } from "../table/names.ts";
import { gridOfRecords, isRecord, isTime } from "./records.ts";

const DEEPEST = 5;
/** A list of more records than this is rows, and not a few named series. */
const MOST_NAMED = 50;

export function isContainer(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** As charts and web services have it: one list of times, and deeper down some lists of values as long. */
export function timedColumns(value: unknown): Grid | undefined {
  const lists = listsIn(value, "", 0);
  const time = lists.find(({ name, list, depth }) => depth === 1 && (list.every(isTime) || saysTime(name)));
  const columns = lists.filter(({ list }) => list.length === time?.list.length);
  const isWhole = lists.every(({ list }) => list.length <= columns[0]?.list.length);
  if (!isWhole || columns.every(({ depth }) => depth === 1)) return undefined;
  return gridOfColumns(
    columns.map(({ name }) => name),
    columns.map(({ list }) => list),
    "record",
  );
}

function listsIn(
  value: unknown,
  name: string,
  depth: number,
): { name: string; list: unknown[]; depth: number }[] {
  if (!isContainer(value) || depth > DEEPEST) return [];
  if (Array.isArray(value)) {
    if (!value.some(isContainer)) return value.length > 1 ? [{ name, list: value, depth }] : [];
    return value.length > MOST_NAMED
      ? []
      : value.filter(isRecord).flatMap((item) => listsIn(item, name, depth + 1));
  }
  const { label, name: own = label } = value as Record<string, unknown>;
  return Object.entries(value).flatMap(([key, item]) =>
    listsIn(item, typeof own === "string" && /^(data|values|raw|y)$/.test(key) ? own : key, depth + 1),
  );
}

/** A list under each name, all of the same records or of [time, value] pairs, is a series under each name. */
export function seriesByName(entries: [string, object][]): Grid | undefined {
  const shapeOf = (list: object): string | undefined => {
    const first: unknown = Array.isArray(list) && list.length > 1 ? list[0] : undefined;
    if (isRecord(first)) return String(Object.keys(first));
    return Array.isArray(first) && isTime(first[0]) ? String(first.length) : undefined;
  };
  const shapes = new Set(entries.map(([, list]) => shapeOf(list)));
  if (entries.length < 2 || shapes.size > 1 || shapes.has(undefined)) return undefined;
  return gridOfRecords(entries.map(([series, value]) => ({ series, value })));
}
