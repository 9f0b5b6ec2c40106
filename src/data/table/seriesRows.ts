import { InputError } from "../../work/errors.ts";
import { type Dataset, type Times } from "../dataset.ts";
import { withoutPadding } from "../read/padding.ts";
import { labelsOf, reportLookalikes } from "../labels.ts";
import { doubt, quotedList } from "../read/reading.ts";
import { parseDate } from "../spelling/dates.ts";
import { plainNumber } from "../spelling/numbers.ts";
import { toDates } from "../time/numericTimes.ts";
import { inTimeOrder } from "../time/order.ts";
import { readDates } from "../time/writtenTimes.ts";
import { type Column, numberAt, reportStrays, type Table } from "./columns.ts";
import { filledWidth, spread } from "./grid.ts";
import { saysCounter, saysId, saysLabel, saysTarget } from "./names.ts";
import { columnsWith, isWhole, type Roles, textAt, varietyOf } from "./roles.ts";

/** Fewer columns than this are taken for channels unless something else speaks for series. */
const MANY_COLUMNS = 12;

/** Whether each row is a series. It says so where the other layout is also likely. */
export function holdsSeriesRows(table: Table, hasTime: boolean): boolean {
  const { grid, rows, columns, reader } = table;
  const numeric = columns.filter((column) => column.kind === "number");
  const isHeaded = columns.some((column) => column.heading);
  if (numeric.length < 2) return false;
  if (!isHeaded && reader.part && isClass(table, columns[0]) && !hasTime && numeric.length > 3) return true;
  if (hasTime && (isHeaded || rows.length > numeric.length || columns[0].kind !== "number")) return false;
  if (!isHeaded && rows.length === 1) return true;

  const steps = stepColumns(numeric);
  if (isHeaded && steps.length >= 2 && namesTimes(steps)) return true;
  if (isHeaded && (steps.length < 3 || numeric.length - steps.length > 2)) return false;
  const isLabelled = isHeaded
    ? columns.some(({ heading }) => saysLabel(heading) || saysTarget(heading))
    : !!unnamedLabel(table);
  // t1, t2 and t3 down a long file are thermometers.
  const stepName = steps.length > rows.length ? /^(att|t|step|time)[_ ]?\d+$/ : /^att\d+$/;
  if (isLabelled && isHeaded && steps.every(({ heading }) => stepName.test(heading))) return true;
  const isRagged =
    !isHeaded && new Set(spread(rows, 50).map((row) => grid.width(row))).size > Math.min(2, rows.length / 2);
  const isBroad =
    numeric.length > rows.length && (numeric.length >= MANY_COLUMNS || (isLabelled && numeric.length > 4));
  const isRows =
    isBroad || (isRagged && numeric.length > 3) || (isLabelled && numeric.length >= MANY_COLUMNS);
  if (isRows && !(isLabelled && (isBroad || reader.part))) {
    doubt(reader, "Each row was read as a series, but the columns could be channels of one recording.", {
      label: "Read columns as channels",
      parameters: { layout: "wide" },
    });
  }
  return isRows;
}

/** Reads a table with a series a row, as the UCR archive has them. It completes `roles`. */
export function readSeriesRows(table: Table, roles: Roles): Dataset {
  const { grid, rows, columns, reader } = table;
  reader.guesses.layout = "rows";
  const label = columnsWith(table, roles, "label").length === 0 ? unnamedLabel(table) : undefined;
  if (label && !roles.has(label)) {
    roles.set(label, "label");
    if (label.kind === "number" && !reader.part) {
      doubt(reader, `The ${label.index === 0 ? "first" : "last"} number of each row was read as its class.`, {
        label: "Read it as a value",
        parameters: { roles: [...reader.corrections.roles, `${label.name}=channel`] },
      });
    }
  }
  const width = rows.reduce((most, row) => Math.max(most, filledWidth(grid, row)), table.names.length);
  for (const column of columns)
    if (!roles.has(column)) roles.set(column, column.index < width ? roleOf(table, column) : "ignore");

  const steps = columnsWith(table, roles, "channel");
  if (steps.length === 0) throw new InputError(`No column holds values. Give some the role "channel".`);
  const values = new Float64Array(rows.length * steps.length);
  for (let at = 0, i = 0; at < rows.length; at++)
    for (const column of steps) values[i++] = numberAt(table, at, column);
  reportStrays(table, steps);

  const [id] = columnsWith(table, roles, "id");
  const [classes] = columnsWith(table, roles, "label").sort(
    (a, b) => Number(saysLabel(b.heading)) - Number(saysLabel(a.heading)),
  );
  const leftOut = columns.filter(
    (column) =>
      column.kind !== "empty" && roles.get(column) !== "channel" && column !== id && column !== classes,
  );
  if (leftOut.length > 0) reader.notes.push(`Not values: ${quotedList(leftOut.map(({ name }) => name))}.`);
  const times = namesTimes(steps) ? timesInHeader(table, steps) : undefined;
  const dataset: Dataset = {
    name: reader.file,
    channels: ["value"],
    columns: [values],
    offsets: Int32Array.from({ length: rows.length + 1 }, (_, at) => at * steps.length),
    times: times && { ...times, values: values.map((_, i) => times.values[i % steps.length]) },
    seriesNames: id && Array.from(rows, (_, at) => textAt(table, at, id) ?? `Series ${at}`),
    labels: classes && labelsOf(classes.heading || "class", rows.length, (at) => textAt(table, at, classes)),
  };
  reportLookalikes(dataset.labels?.classes ?? [], reader);
  if (times) return inTimeOrder(dataset, (row) => `column ${steps[row % steps.length].index + 1}`, reader);
  return rows.length > 1 ? withoutPadding(dataset, reader) : dataset;
}

function roleOf(table: Table, column: Column): "channel" | "label" | "id" | "ignore" {
  const { heading, kind, index, sample } = column;
  if (saysLabel(heading) || saysTarget(heading))
    return kind === "text" || isWhole(column) ? "label" : "ignore";
  // A step whose values carry flags, such as "12.3 p", is still a step, and its cells are reported.
  if (namesTimes([column])) return "channel";
  if (kind === "text" && varietyOf(column) === 1 && sample.length > 1) return "ignore";
  if (kind === "text") return !saysId(heading) && 2 * varietyOf(column) <= sample.length ? "label" : "id";
  if (kind === "date" || kind === "clock" || saysId(heading)) return "id";
  if (table.names.length > 0 && saysCounter(heading)) return index === 0 ? "id" : "ignore";
  return heading && !/\d/.test(heading) && stepColumns(table.columns.slice(-50)).length > 2
    ? "ignore"
    : "channel";
}

/** In a table with no header, a first or last column of a few whole numbers. */
function unnamedLabel(table: Table): Column | undefined {
  const { columns, rows, reader, names } = table;
  if (names.some((name) => !/^\d*$/.test(name)) || (rows.length === 1 && !reader.part)) return undefined;
  const middle = columns[columns.length >> 1];
  const standsOut = (column: Column): boolean =>
    isClass(table, column) &&
    varietyOf(column) < rows.length &&
    (column.kind === "text" || !isWhole(middle) || 2 * varietyOf(column) <= varietyOf(middle));
  if (standsOut(columns[0])) return columns[0];
  if (standsOut(columns.at(-1)!) && varietyOf(columns.at(-1)!) > 1) return columns.at(-1);
  return reader.part && isClass(table, columns[0]) ? columns[0] : undefined;
}

function isClass(table: Table, column: Column): boolean {
  if (column.kind !== "text" && !isWhole(column)) return false;
  const texts = spread(table.rows, 2000).map((row) => String(table.grid.cell(row, column.index)));
  return new Set(texts).size <= Math.max(3, Math.min(100, 0.7 * texts.length)) && !texts.includes("");
}

/** Columns named as steps of one sequence: t1, t2, …, or years, or dates. */
function stepColumns(columns: Column[]): Column[] {
  const pattern = ({ heading }: Column): string =>
    parseDate(heading) ? "0" : heading.replace(/[\d.]+/g, "0");
  const usual = pattern(columns[columns.length >> 1]);
  return usual.includes("0") ? columns.filter((column) => pattern(column) === usual) : [];
}

function namesTimes(steps: Column[]): boolean {
  return steps.every(({ heading }) => /^(1[6-9]|20)\d\d$/.test(heading) || parseDate(heading));
}

function timesInHeader(table: Table, steps: Column[]): Times | undefined {
  const years = Float64Array.from(steps, ({ heading }) => plainNumber(heading));
  const texts = {
    count: steps.length,
    at: (i: number) => steps[i].heading,
    place: (i: number) => `column ${steps[i].index + 1}`,
  };
  const read = years.some(Number.isNaN)
    ? readDates(texts, table.reader)
    : { values: toDates(years, "years") };
  return read.values.some(Number.isNaN) ? undefined : { kind: "date", name: "time", ...read };
}
