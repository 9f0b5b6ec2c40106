import type { DateOrder } from "../spelling/dates.ts";
import type { DecimalMark } from "../spelling/numbers.ts";
import type { TimeFormat } from "../time/numericTimes.ts";

export const LAYOUTS = {
  wide: "Wide: a column a channel",
  long: "Long: an id tells series apart",
  rows: "Rows: a series a row",
};

export const ROLES = {
  channel: "Values",
  time: "Time",
  id: "Series id",
  label: "Label",
  ignore: "Left out",
};

export type Layout = keyof typeof LAYOUTS;
export type Role = keyof typeof ROLES;

/** The guesses that the user has overruled. Each is a parameter of the data cell, by the same name. */
export interface Corrections {
  layout: Layout | "auto";
  /** The line that holds the names, from 1; 0 for none. */
  headerRow: number | null;
  separator: string;
  decimal: DecimalMark | "auto";
  dateOrder: DateOrder | "auto";
  timeFormat: TimeFormat | "auto";
  /** "column=role", the column by name or by number from 1. */
  roles: string[];
  missing: string[];
  emptyRows: "auto" | "skip" | "gaps";
  sheet: string;
  encoding: string;
  channelAxis: "auto" | "first" | "last";
}

export const NO_CORRECTIONS: Corrections = {
  layout: "auto",
  headerRow: null,
  separator: "",
  decimal: "auto",
  dateOrder: "auto",
  timeFormat: "auto",
  roles: [],
  missing: [],
  emptyRows: "auto",
  sheet: "",
  encoding: "",
  channelAxis: "auto",
};

/** Something that may be a misreading, and the settings that would read it the other way. */
export interface Doubt {
  message: string;
  fix?: { label: string; parameters: Partial<Corrections & { resample: string }> };
}

/** How one file was read. */
export interface Reading {
  file: string;
  format: string;
  /** What each automatic choice that arose came to. */
  guesses: { [Name in keyof Corrections]?: string | number };
  sheets?: string[];
  /** What was done that leaves no doubt. */
  notes: string[];
  preview?: Preview;
}

/** The top left corner of a table. */
export interface Preview {
  columns: { name: string; number: number; role: Role }[];
  /** What the file's rows are called. */
  unit: "line" | "row" | "record";
  /** Names that the format keeps apart from its rows have no line. */
  rows: { line?: number; use: "skipped" | "header" | "data"; cells: PreviewCell[] }[];
  moreColumns: number;
  moreRows: number;
}

export interface PreviewCell {
  text: string;
  /** What it was taken to mean, where that is not plain from the text. */
  read?: string;
}

/** What every step of reading a file is given. It writes down what it finds in the same place. */
export interface Reader extends Reading {
  corrections: Corrections;
  doubts: Doubt[];
  /** Set where the file's name, or the user, says that it is one half of a pair. */
  part?: "train" | "test";
}

export function doubt(reader: Reader, message: string, fix?: Doubt["fix"]): void {
  reader.doubts.push({ message: `${reader.file}: ${message}`, fix });
}

const QUOTED_LENGTH = 40;

/** Text from a file, for a message: on one line, short, and free of terminal codes. */
export function quoted(value: unknown): string {
  const text = String(value).replace(/\p{Cc}+/gu, " ");
  return `"${text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text}"`;
}

export function quotedList(values: unknown[], most = 8): string {
  return values.slice(0, most).map(quoted).join(", ") + (values.length > most ? ", …" : "");
}
