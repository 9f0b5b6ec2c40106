import { countObserved } from "../../math/statistics.ts";
import { InputError } from "../../work/errors.ts";
import { counted } from "../../work/words.ts";
import { type Dataset, takeRows, type Times } from "../dataset.ts";
import { codesOf, labelsOf, reportLookalikes } from "../labels.ts";
import { doubt, quoted, quotedList } from "../read/reading.ts";
import { inTimeOrder } from "../time/order.ts";
import { cellPlace, type Column, numbersOfEach, reportStrays, type Table } from "./columns.ts";
import { unfolded } from "./folded.ts";
import { placeOf } from "./grid.ts";
import { saysLabel, saysTarget, saysTime } from "./names.ts";
import { readTimes } from "./readTimes.ts";
import { columnsWith, guessIds, isWhole, plainRole, type Roles, textAt } from "./roles.ts";
import { reportMixedSigns } from "./units.ts";

/** With more of its times unreadable than this, a column is not understood at all. */
const MOST_UNTIMED = 0.5;

/** Reads a table whose rows are moments: the wide and the long layout. It completes `roles`. */
export function readMoments(table: Table, roles: Roles): { dataset: Dataset; times?: Times } {
  const { grid, rows, reader } = table;
  const timeColumns = columnsWith(table, roles, "time");
  const times = timeColumns.length > 0 ? readTimes(table, timeColumns) : undefined;
  const free = (): Column[] => table.columns.filter((column) => !roles.has(column));
  const { layout } = reader.corrections;
  if (layout !== "wide" && columnsWith(table, roles, "id").length === 0)
    for (const column of guessIds(table, free(), times?.values, layout === "long")) roles.set(column, "id");
  const ids = columnsWith(table, roles, "id");
  if (layout === "long" && ids.length === 0)
    throw new InputError(`No column tells series apart. Give one the role "id", or choose the wide layout.`);
  reader.guesses.layout = ids.length > 0 ? "long" : "wide";

  const series =
    ids.length > 0
      ? codesOf(rows.length, (at) => ids.map((id) => textAt(table, at, id) ?? "(none)").join(" · "))
      : undefined;
  const guessed = free();
  for (const column of guessed) {
    const mayLabel = column.kind === "text" || (saysTarget(column.heading) && isWhole(column));
    const labelsSeries = series && mayLabel && isConstantWithin(table, column, series.codes);
    roles.set(column, labelsSeries ? "label" : plainRole(table, column, times?.kind === "date"));
  }
  const channels = columnsWith(table, roles, "channel");
  if (channels.length === 0) {
    const example = table.columns.findLast((column) => column.kind === "text");
    const cause = example
      ? `Column ${quoted(example.name)} holds text such as ${quoted(example.sample[0])}, and no other`
      : "No column";
    throw new InputError(
      `${cause} holds values. Check the separator, or give a column of numbers the role "channel".`,
    );
  }
  reportLeftOut(
    table,
    guessed.filter((column) => roles.get(column) === "ignore"),
    timeColumns,
  );

  const rowLabels = columnsWith(table, roles, "label")
    .sort((a, b) => Number(saysLabel(b.heading)) - Number(saysLabel(a.heading)))
    .map((column) => labelsOf(column.name, rows.length, (at) => textAt(table, at, column)));
  let dataset: Dataset = {
    name: reader.file,
    channels:
      channels.length === 1 && !channels[0].heading ? ["value"] : channels.map((column) => column.name),
    columns: numbersOfEach(table, channels),
    offsets: Int32Array.of(0, rows.length),
    times,
    rowLabels: rowLabels.length > 0 ? rowLabels : undefined,
  };
  reportStrays(table, channels);
  reportMixedSigns(table, channels);
  for (const names of [series?.texts ?? [], ...rowLabels.map(({ classes }) => classes)])
    reportLookalikes(names, reader);
  if (!times && table.emptyRows.length > 0 && table.emptyRows.length < rows.length - 1) {
    const passed = `${counted(table.emptyRows.length, `empty ${grid.unit}`)}, from ${placeOf(grid, table.emptyRows[0])}`;
    doubt(reader, `${passed}, passed over. With no time column, later values move up.`, {
      label: "Read them as gaps",
      parameters: { emptyRows: "gaps" },
    });
  }

  let kept = times ? timedRows(table, times, timeColumns[0]) : rows.map((_, at) => at);
  if (series) {
    const { codes, texts } = series;
    kept = kept.sort((a, b) => codes[a] - codes[b] || a - b);
    const firsts = kept.map((_, i) => i).filter((i) => i === 0 || codes[kept[i]] !== codes[kept[i - 1]]);
    dataset = {
      ...dataset,
      offsets: Int32Array.from([...firsts, kept.length]),
      seriesNames: Array.from(firsts, (i) => texts[codes[kept[i]]]),
    };
  }
  if (series || kept.length < rows.length)
    dataset = takeRows(dataset, kept, series ? dataset.offsets : Int32Array.of(0, kept.length));
  const keepOrder = {
    label: "Keep the file's order",
    parameters: { roles: [...reader.corrections.roles, ...timeColumns.map(({ name }) => `${name}=ignore`)] },
  };
  dataset = inTimeOrder(dataset, (row) => placeOf(grid, rows[kept[row]]), reader, keepOrder);
  return { dataset: layout === "auto" ? unfolded(dataset, reader) : dataset, times };
}

/** One value a series, and not the same for all. */
function isConstantWithin(table: Table, column: Column, series: Int32Array): boolean {
  const firsts = new Map<number, string | undefined>();
  const isConstant = series.every((code, at) => {
    if (!firsts.has(code)) firsts.set(code, textAt(table, at, column));
    return firsts.get(code) === textAt(table, at, column);
  });
  return isConstant && new Set(firsts.values()).size > 1;
}

function timedRows(table: Table, times: Times, column: Column): Int32Array {
  const all = table.rows.map((_, at) => at);
  const untimed = all.length - countObserved(times.values);
  if (untimed === 0) return all;
  const first = times.values.findIndex(Number.isNaN);
  const cause = `${quoted(table.grid.cell(table.rows[first], column.index))} at ${cellPlace(table, first, column)} gives no time`;
  if (untimed > MOST_UNTIMED * all.length)
    throw new InputError(
      `${cause}, nor do most rows. Write dates as 2024-01-31, or give the column another role.`,
    );
  doubt(
    table.reader,
    `${cause}, so ${untimed === 1 ? "that row was" : `${counted(untimed, "such row")} were`} left out. Correct the time to keep the values.`,
  );
  return all.filter((at) => !Number.isNaN(times.values[at]));
}

function reportLeftOut({ reader, names }: Table, leftOut: Column[], [time]: Column[]): void {
  const listed = leftOut.filter((column) => column.heading || column.kind !== "empty");
  if (listed.length > 0)
    reader.notes.push(`Not channels: ${quotedList(listed.map((column) => column.name))}.`);
  for (const { name, heading, kind, sample } of listed.slice(0, 5)) {
    const fix = {
      label: "Make it a channel",
      parameters: { roles: [...reader.corrections.roles, `${name}=channel`] },
    };
    const figure = sample.find((cell) => /^\W?\d/.test(String(cell)));
    if (kind === "empty") doubt(reader, `Column ${quoted(name)} has no values, and was left out.`);
    else if (kind === "number" && names.length === 0)
      doubt(reader, `The first column counts the rows, and was left out.`, fix);
    else if (kind !== "number" && !time && saysTime(heading))
      doubt(
        reader,
        `${quoted(sample[0])} in column ${quoted(name)} was not understood as a time, so rows are taken in the file's order. Write dates as 2024-01-31 08:00.`,
      );
    else if (
      kind === "date" &&
      heading.replace(/\.\d+$/, "") === time?.heading &&
      String(sample) !== String(time.sample)
    )
      doubt(
        reader,
        `Column ${quoted(name)} holds other times than the first of that name, by which all values were dated. Save each table in a file of its own.`,
      );
    else if (kind === "text" && figure) {
      const word = sample.find((cell) => Number.isNaN(Number(cell)));
      doubt(
        reader,
        `Column ${quoted(name)} was left out: ${quoted(word)} is neither a number nor a date. If it is one, write it plainly.`,
        word === figure ? undefined : fix,
      );
    }
  }
}
