import { doubt, quoted } from "../read/reading.ts";
import { type DecimalMark, markNeeded, parseNumber } from "../spelling/numbers.ts";
import type { Column, Table } from "./columns.ts";
import type { Cell } from "./grid.ts";

const LATE_MARKS = 20;

/** What a column's cells say of their decimal mark. */
interface Vote {
  column: Column;
  /** How many more cells need a comma than a point. */
  lead: number;
  /** Cells such as 1,234, and the sizes of those with no mark. */
  open: string[];
  unmarked: number[];
}

/** A column goes by its own cells where they tell, else by the other columns, else by the separator. */
export function chooseMarks(table: Table): void {
  const { columns, reader } = table;
  const votes = columns.filter(({ kind }) => kind === "number").map((column) => voteOf(table, column));
  const lead = votes.reduce((sum, vote) => sum + vote.lead, 0);
  const given = reader.corrections.decimal;
  const usual = lead > 0 ? "comma" : lead === 0 && given === "auto" ? markWhereOpen(table, votes) : "point";
  for (const { column, lead } of votes)
    column.mark = given !== "auto" ? given : lead === 0 ? usual : lead > 0 ? "comma" : "point";
  if (reader.guesses.separator) reader.guesses.decimal = usual;
}

function voteOf(table: Table, column: Column): Vote {
  const vote: Vote = { column, lead: 0, open: [], unmarked: [] };
  for (const cell of [...column.sample, ...lateMarks(table, column)]) {
    if (typeof cell !== "string") continue;
    const need = markNeeded(cell);
    if (need === "either") vote.open.push(cell);
    else if (need === "unmarked") vote.unmarked.push(Math.abs(parseNumber(cell, "point")));
    else if (need) vote.lead += need === "comma" ? 1 : -1;
  }
  return vote;
}

function markWhereOpen({ reader }: Table, votes: Vote[]): DecimalMark {
  const undecided = votes.filter(({ open }) => open.length > 0);
  if (undecided.length === 0) return "point";
  const [{ column, open }] = undecided;
  const { separator } = reader.guesses;
  let mark: DecimalMark;
  if (open[0].includes(",")) {
    // 987 beside 1,234 speaks for thousands.
    const hasSmall = undecided.some(({ unmarked }) => unmarked.length > 0);
    if (separator === "comma" && hasSmall) return "point";
    mark = separator === "semicolon" || (separator !== "comma" && !hasSmall) ? "comma" : "point";
  } else {
    // So does 987 beside 1.234, though 2 beside 1.234 does not.
    const hasHundreds = undecided.some(
      ({ open, unmarked }) =>
        unmarked.some((size) => size >= 100) &&
        open.every((cell) => Math.abs(parseNumber(cell, "point")) < 100),
    );
    mark = hasHundreds && separator && separator !== "comma" ? "comma" : "point";
    if (mark === "point" && separator !== "semicolon") return mark;
  }
  const other = mark === "point" ? "comma" : "point";
  doubt(
    reader,
    `${quoted(open[0])} in column ${quoted(column.name)} is ambiguous, and was read as ${parseNumber(open[0], mark)}.`,
    { label: `Read as ${parseNumber(open[0], other)}`, parameters: { decimal: other } },
  );
  return mark;
}

/** Where the sample has only whole numbers, the first cells of the whole column that have more. */
function lateMarks({ grid, rows }: Table, { index, sample }: Column): Cell[] {
  if (!grid.plainAt || sample.some((cell) => /[.,]/.test(String(cell)))) return [];
  const found: Cell[] = [];
  for (let at = 0; at < rows.length && found.length < LATE_MARKS; at++) {
    if (Number.isInteger(grid.plainAt(rows[at], index, "point"))) continue;
    const cell = grid.cell(rows[at], index);
    if (/\d[.,]\d/.test(String(cell))) found.push(cell);
  }
  return found;
}
