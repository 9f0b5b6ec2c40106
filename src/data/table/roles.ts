import { InputError } from "../../work/errors.ts";
import { codesOf } from "../labels.ts";
import { quoted, quotedList, type Role, ROLES } from "../read/reading.ts";
import { type Column, isMissing, numbersOf, type Table, toNumber } from "./columns.ts";
import { saysCalendar, saysCounter, saysId, saysLabel, saysTime } from "./names.ts";

export type Roles = Map<Column, Role>;

/** A column of words with more classes than this is a label only if its name says so. */
const UNNAMED_CLASSES = 12;
const NUMBERED_CLASSES = 100;
const WEEKDAY = /^(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?$/i;

/** The roles that the user chose. */
export function givenRoles({ columns, reader }: Table): Roles {
  return new Map(
    reader.corrections.roles.map((entry) => {
      const [, name, role] = /^(.*)=([a-z]+)$/s.exec(entry) ?? [];
      if (!Object.hasOwn(ROLES, role))
        throw new InputError(
          `${quoted(entry)} is no role. Write COLUMN=ROLE, with one of: ${Object.keys(ROLES).join(", ")}.`,
        );
      const column = columns.find((one) => one.name === name) ?? columns[Number(name) - 1];
      if (!column)
        throw new InputError(
          `There is no column ${quoted(name)}. Choose one of: ${quotedList(columns.map((one) => one.name))}.`,
        );
      return [column, role as Role];
    }),
  );
}

export function columnsWith(table: Table, roles: Roles, role: Role): Column[] {
  return table.columns.filter((column) => roles.get(column) === role);
}

/** A cell as a name or a class. Among words "None" is a name too, as is "NA" among codes of two letters. */
export function textAt(table: Table, at: number, column: Column): string | undefined {
  const cell = table.grid.cell(table.rows[at], column.index);
  const isName =
    column.kind === "text" &&
    (/^(none|nil|missing)$/i.test(String(cell)) ||
      (cell === "NA" && /^[A-Z]{2}$/.test(String(column.sample[0])))) &&
    !table.reader.corrections.missing.includes(String(cell));
  return isMissing(cell, table.reader) && !isName ? undefined : String(cell);
}

export function isWhole(column: Column): boolean {
  return column.kind === "number" && column.sample.every((cell) => Number.isInteger(toNumber(cell, column)));
}

export function varietyOf(column: Column): number {
  return new Set(column.sample.map(String)).size;
}

/** The role of a column that is neither time nor id, in a table whose rows are moments. */
export function plainRole(table: Table, column: Column, hasDates: boolean): Role {
  const { heading, kind, sample, part } = column;
  const variety = varietyOf(column);
  if (kind === "text") {
    if (saysLabel(heading)) return "label";
    const isRecurring = variety > 1 && variety <= UNNAMED_CLASSES && 2 * variety <= sample.length;
    return isRecurring && !sample.every((cell) => WEEKDAY.test(String(cell))) ? "label" : "ignore";
  }
  if (kind !== "number") return "ignore";
  if (table.columns.filter((other) => other.kind === "number").length === 1) return "channel";
  if (saysLabel(heading) && isWhole(column) && variety <= NUMBERED_CLASSES) return "label";
  if (isCounter(table, column) || (saysId(heading) && variety === 1 && sample.length > 1)) return "ignore";
  const isCalendar =
    saysCalendar(heading) || (part && part !== "minute" && part !== "second" && isWhole(column));
  return hasDates &&
    (isCalendar || (saysTime(heading) && heading !== "T" && isRising(numbersOf(table, column))))
    ? "ignore"
    : "channel";
}

function isCounter(table: Table, column: Column): boolean {
  if (!saysCounter(column.heading) || !isWhole(column)) return false;
  // pandas keeps each row's old number after filtering and sorting.
  const isIndex = column.index === 0 ? /^(|unnamed.*)$/i : /^unnamed: 0/i;
  if (table.names.length > 0 && isIndex.test(column.heading)) return true;
  const values = numbersOf(table, column);
  if (column.heading)
    return (
      values.length > 1 &&
      values.every(
        (value, i) => i === 0 || value === values[i - 1] + 1 || (value > values[i - 1] && column.index === 0),
      )
    );
  return (
    column.index === 0 &&
    values.length >= 3 &&
    [0, 1].includes(values[0]) &&
    values.every((value, i) => value === values[0] + i)
  );
}

function isRising(values: Float64Array): boolean {
  return values.length > 2 && values.every((value, i) => i === 0 || value > values[i - 1]);
}

/** The columns that tell series apart: those that account for repeated times, or else one named as an id. */
export function guessIds(
  table: Table,
  free: Column[],
  times: Float64Array | undefined,
  insist: boolean,
): Column[] {
  const count = table.rows.length;
  const numeric = free.filter((column) => column.kind === "number").length;
  const repeatsAlone = times ? repeatsWithin(new Int32Array(count), times) : 0;
  const isCrowded = repeatsAlone > 0.2 * count;
  const rank = ({ heading, kind }: Column): number =>
    saysId(heading) ? 0 : saysLabel(heading) ? 2 : kind === "text" ? 1 : 3;
  const candidates = free
    .filter((column) => column.kind === "text" || (isWhole(column) && numeric > 1))
    .filter((column) => isCrowded || insist || rank(column) === 0)
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, 8)
    .map((column) => ({ column, ...codesOf(count, (at) => textAt(table, at, column)) }))
    .filter(
      ({ texts, column }) => texts.length > 1 && texts.length * (rank(column) === 0 ? 1.5 : 2) <= count,
    );

  if (times && isCrowded) {
    const pairs = candidates.flatMap((a, i) => candidates.slice(i + 1).map((b) => [a, b]));
    const found = [...candidates.map((one) => [one]), ...pairs].find((set) => {
      const keys = Float64Array.from(set[0].codes, (code, at) => code * count + (set[1]?.codes[at] ?? 0));
      const groups = codesOf(count, (at) => String(keys[at]));
      // Enough columns of measurements tell any rows apart, but not into series that each keep most times.
      const isFull =
        groups.texts.length * (count - repeatsAlone) <= 2 * count ||
        set.every(({ column }) => rank(column) < 3);
      return isFull && repeatsWithin(groups.codes, times) <= 0.05 * repeatsAlone;
    });
    if (found) return found.map(({ column }) => column);
  }
  const named = candidates.find(
    ({ column }) =>
      insist ||
      (rank(column) === 0 && (column.kind === "text" || /id$/i.test(column.heading) || !times || isCrowded)),
  );
  return named ? [named.column] : [];
}

/** How many rows have the same time as an earlier row of their group. */
function repeatsWithin(groups: Int32Array, times: Float64Array): number {
  if (isRising(times)) return 0;
  const order = Int32Array.from(groups, (_, at) => at).sort(
    (a, b) => groups[a] - groups[b] || (times[a] || 0) - (times[b] || 0),
  );
  return order.filter(
    (at, i) => i > 0 && groups[at] === groups[order[i - 1]] && times[at] === times[order[i - 1]],
  ).length;
}
