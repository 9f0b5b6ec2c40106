import { Parser } from "saxen";
import { InputError } from "../../work/errors.ts";
import type { Dataset } from "../dataset.ts";
import { requireValues } from "../limits.ts";
import { doubt, quoted, quotedList, type Reader } from "../read/reading.ts";
import { DAY, isoDate } from "../spelling/dates.ts";
import type { Cell, Grid } from "../table/grid.ts";
import { readTable } from "../table/table.ts";
import { EXCEL_EPOCH, fromExcel, withinCalendar } from "../time/numericTimes.ts";

type Attributes = Record<string, string | undefined>;
type Shown = "number" | "date" | "clock";

interface Workbook {
  xml(path: string): string;
  strings: string[];
  /** How each style shows a number: Excel has no dates, only numbers shown as dates. */
  styles: Shown[];
  /** Workbooks from old Macs count days from 1904. */
  dayOffset: number;
}

const LAST_ROW = 2 ** 20;
const DAYS_TO_1904 = 1462;

/** Reads the chosen sheet, or else the first visible one with a table of numbers. */
export function readWorkbook(members: Map<string, Uint8Array>, reader: Reader): Dataset {
  const xml = (path: string): string => new TextDecoder().decode(members.get(path));
  const targets = new Map(
    tagsIn(xml("xl/_rels/workbook.xml.rels"), "Relationship").map((link) => [link.Id, link.Target]),
  );
  const sheets = tagsIn(xml("xl/workbook.xml"), "sheet").map(({ name = "", id, state }) => ({
    name,
    path: targets.get(id)!.replace(/^(\/xl\/)?/, "xl/"),
    hidden: state?.toLowerCase().includes("hidden"),
  }));
  const workbook: Workbook = {
    xml,
    strings: sharedStrings(xml("xl/sharedStrings.xml")),
    styles: stylesIn(xml("xl/styles.xml")),
    dayOffset: /date1904="(1|true)"/.test(xml("xl/workbook.xml")) ? DAYS_TO_1904 : 0,
  };
  const names = sheets.map(({ name }) => name);
  const { sheet } = reader.corrections;
  const candidates = sheets.filter(({ name, hidden }) => (sheet ? name === sheet : !hidden));
  if (candidates.length === 0)
    throw new InputError(`It has no sheet ${quoted(sheet)}. Choose one of: ${quotedList(names)}.`);

  const hasNumbers = ({ path }: { path: string }): boolean =>
    /(<(\w+:)?v>[^]*?){3}/.test(xml(path).replace(/t="s"[^>]*><(\w+:)?v>/g, ""));
  const filled = candidates.length > 1 ? candidates.filter(hasNumbers) : [];
  const [chosen, ...others] = filled.length > 0 ? filled : candidates;
  if (names.length > 1) [reader.sheets, reader.guesses.sheet] = [names, chosen.name];
  if (filled.length > 1) {
    doubt(
      reader,
      `The sheet ${quoted(chosen.name)} was read, and not ${quotedList(others.map(({ name }) => name))}.`,
      {
        label: `Read ${quoted(others[0].name)}`,
        parameters: { sheet: others[0].name },
      },
    );
  }
  return readTable(sheetGrid(chosen.path, workbook), reader);
}

interface Visitor {
  open?(tag: string, attributes: () => Attributes): void;
  text?(text: string, tag: string): void;
  close?(tag: string): void;
}

/** Tags and attributes are given without their namespace prefixes, which differ from writer to writer. */
function walk(xml: string, visitor: Visitor): void {
  if (!xml) return;
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  const parser = new Parser();
  let inside = "";
  parser.on("openTag", (name, attributes, decode) =>
    visitor.open?.((inside = local(name)), () => {
      const found: Attributes = {};
      for (const [key, value] of Object.entries(attributes())) found[local(key)] = decode(value);
      return found;
    }),
  );
  parser.on("text", (text, decode) => visitor.text?.(decode(text), inside));
  parser.on("closeTag", (name) => {
    inside = "";
    visitor.close?.(local(name));
  });
  parser.parse(xml);
}

function tagsIn(xml: string, wanted: string): Attributes[] {
  const found: Attributes[] = [];
  walk(xml, { open: (tag, attributes) => void (tag === wanted && found.push(attributes())) });
  return found;
}

function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  let isPhonetic = false;
  walk(xml, {
    open(tag) {
      if (tag === "si") strings.push("");
      if (tag === "si" || tag === "rPh") isPhonetic = tag === "rPh";
    },
    text: (text, tag) => void (tag === "t" && !isPhonetic && (strings[strings.length - 1] += text)),
  });
  return strings;
}

function stylesIn(xml: string): Shown[] {
  const codes = new Map(tagsIn(xml, "numFmt").map((format) => [format.numFmtId, format.formatCode]));
  const cellStyles = /<((?:\w+:)?cellXfs)[^]*<\/\1>/.exec(xml)?.[0] ?? "";
  return tagsIn(cellStyles, "xf").map(({ numFmtId = "0" }) => {
    const letters = codes.get(numFmtId)?.replace(/"[^"]*"|[\\_*].|\[(?!h+\])[^\]]*\]|General/gi, "");
    // The numbers are those of the built-in formats, in ECMA-376 part 1, 18.8.30.
    if (
      letters === undefined
        ? /^(1[89]|2[01]|3[23]|4[5-7])$/.test(numFmtId)
        : /[hs]/i.test(letters) && !/[yd]/i.test(letters)
    )
      return "clock";
    return (
      letters === undefined ? /^(1[4-7]|2[27-9]|3[0-6]|5[0-8])$/.test(numFmtId) : /[ymd]/i.test(letters)
    )
      ? "date"
      : "number";
  });
}

function sheetGrid(path: string, workbook: Workbook): Grid {
  const rows: Cell[][] = [];
  let [row, column, slots] = [-1, -1, 0];
  let cell: Attributes = {};
  let written = "";
  walk(workbook.xml(path), {
    open(tag, attributes) {
      if (tag === "row") [row, column] = [Number(attributes().r ?? row + 2) - 1, -1];
      if (tag !== "c") return;
      [cell, written] = [attributes(), ""];
      column = cell.r
        ? [...cell.r.replace(/\d+/, "")].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1
        : column + 1;
    },
    text: (text, tag) => void ((tag === "v" || tag === "t") && (written += text)),
    close(tag) {
      if (tag !== "c" || written === "") return;
      if (!(row >= 0 && row < LAST_ROW && column >= 0)) throw new Error("a cell lies outside the sheet");
      rows[row] ??= [];
      requireValues((slots += Math.max(0, column + 1 - rows[row].length)));
      rows[row][column] = cellOf(written, cell, workbook);
    },
  });
  return {
    height: rows.length,
    width: (at) => rows[at]?.length ?? 0,
    cell: (at, index) => rows[at]?.[index] ?? "",
    unit: "row",
    line: (at) => at + 1,
  };
}

function cellOf(written: string, { t: type = "n", s: style = "0" }: Attributes, workbook: Workbook): Cell {
  if (type === "s") return workbook.strings[Number(written)].trim();
  if (type === "b") return written === "1" ? "true" : "false";
  if (type !== "n") return written.trim();
  const value = Number(written);
  const shown = workbook.styles[Number(style)] ?? "number";
  const time = withinCalendar(fromExcel(value + workbook.dayOffset));
  if (shown === "number" || Number.isNaN(time) || value < 0) return value;
  // A clock past 24 hours is a duration, unless it is so far past that it holds a date.
  if (value >= (shown === "clock" ? 10_000 : 1)) return new Date(time);
  const clock = isoDate(fromExcel(value) - EXCEL_EPOCH).slice("1970-01-01T".length);
  const days = Math.floor((fromExcel(value) - EXCEL_EPOCH) / DAY);
  return days > 0 ? `${days} days ${clock}` : clock;
}
