import { InputError } from "../../work/errors.ts";
import { counted } from "../../work/words.ts";
import type { Dataset } from "../dataset.ts";
import { doubt, type Reader } from "../read/reading.ts";
import { describeColumns, type Table } from "./columns.ts";
import { findFrame, type Frame } from "./frame.ts";
import { commonest, filledWidth, type Grid, placeOf, spread } from "./grid.ts";
import { withMergedFilled } from "./merged.ts";
import { readMoments } from "./moments.ts";
import { previewOf } from "./preview.ts";
import { columnsWith, givenRoles } from "./roles.ts";
import { holdsSeriesRows, readSeriesRows } from "./seriesRows.ts";
import { guessTimeColumns } from "./timeColumns.ts";

/** A lone row longer than this is read as a column, which costs far less than a column a value. */
const LONG_ROW = 1000;

/** Finds the data in a grid, works out its layout and each column's role, and reads it. */
export function readTable(grid: Grid, reader: Reader): Dataset {
  const { layout } = reader.corrections;
  const frame = findFrame(grid, reader);
  if (
    frame.rows.length === 1 &&
    frame.names.length === 0 &&
    grid.width(frame.rows[0]) > LONG_ROW &&
    !reader.part &&
    layout === "auto"
  )
    return readTable(rowAsColumn(grid, frame.rows[0]), reader);

  let table = withMergedFilled(describeColumns(frame, reader));
  const roles = givenRoles(table);
  const hasGivenTime = columnsWith(table, roles, "time").length > 0;
  const guessTime = (): Table["columns"] =>
    hasGivenTime
      ? []
      : guessTimeColumns(
          table,
          table.columns.filter((column) => !roles.has(column)),
        );
  if (
    layout === "rows" ||
    (layout === "auto" && holdsSeriesRows(table, hasGivenTime || guessTime().length > 0))
  ) {
    reportCutRow(table);
    const dataset = readSeriesRows(table, roles);
    reader.preview = previewOf(table, roles);
    return dataset;
  }
  const rows = evenRows(table, reader);
  if (rows !== table.rows)
    table = {
      ...table,
      rows,
      columns: table.columns.map((column) =>
        Object.assign(column, { numbers: undefined, strays: undefined }),
      ),
    };
  for (const column of guessTime()) roles.set(column, "time");
  const { dataset, times } = readMoments(table, roles);
  reader.preview = previewOf(table, roles, times);
  return dataset;
}

function rowAsColumn(grid: Grid, row: number): Grid {
  const height = filledWidth(grid, row);
  return {
    ...grid,
    height,
    width: () => 1,
    cell: (at, column) => (column === 0 ? grid.cell(row, at) : ""),
    plainAt: undefined,
    line: () => grid.line(row),
    names: [],
  };
}

function usualWidth({ grid, rows }: Frame): number {
  return commonest(
    spread(rows, 200)
      .reverse()
      .map((row) => grid.width(row)),
  );
}

function reportCutRow(table: Table): void {
  const { grid, rows, reader } = table;
  const last = rows[rows.length - 1];
  const isOdd =
    grid.width(last) < grid.width(rows[0]) &&
    rows.subarray(0, -1).every((row) => grid.width(row) === grid.width(rows[0]));
  if (grid.unfinished && isOdd)
    doubt(
      reader,
      `The last series, at ${placeOf(grid, last)}, is shorter than all others. The file may be cut short.`,
    );
}

/** In text, a line with too many or too few cells may have its values under the wrong names. */
function evenRows(frame: Frame, reader: Reader): Int32Array {
  const { grid, names, header } = frame;
  if (grid.unit !== "line") return frame.rows;
  const usual = usualWidth(frame);
  const long = frame.rows.find(
    (row) => grid.width(row) > usual && filledWidth(grid, row) > Math.max(usual, names.length),
  );
  if (long !== undefined) {
    throw new InputError(
      `There are ${grid.width(long)} cells at ${placeOf(grid, long)}, and ${usual} on other lines. Put quotes round a value that holds the separator, or choose the layout with a series a row.`,
    );
  }
  const filled = Math.max(...spread(frame.rows, 200).map((row) => filledWidth(grid, row)));
  if (
    header !== undefined &&
    (grid.width(header) < filled || names.length > usual) &&
    names.length !== filled
  ) {
    const maySplit =
      reader.guesses.separator === "comma" && /^\d+$/.test(String(grid.cell(frame.rows[0], names.length)));
    doubt(
      reader,
      `The header at ${placeOf(grid, header)} has ${counted(names.length, "name")} for ${counted(filled, "column")}, so names may stand over the wrong columns. They were matched from the left; check them.${maySplit ? " A number with a comma in it needs quotes." : ""}`,
    );
  }
  let { rows } = frame;
  const last = rows[rows.length - 1];
  if (grid.unfinished && last === grid.height - 1 && grid.width(last) < filled) {
    doubt(
      reader,
      `The file stops in the middle of ${placeOf(grid, last)}, which was left out. It may be cut short.`,
    );
    rows = rows.subarray(0, -1);
  }
  const short = rows.filter((row) => grid.width(row) < Math.min(usual, filled) && filledWidth(grid, row) > 0);
  if (short.length > 0) {
    const others = short.length > 1 ? ` (and ${counted(short.length - 1, "other line")})` : "";
    doubt(
      reader,
      `There are too few cells at ${placeOf(grid, short[0])}${others}. They were matched from the left, and the rest read as missing.`,
    );
  }
  return rows;
}
