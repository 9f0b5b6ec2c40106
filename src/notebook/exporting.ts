import type { Times } from "../data/dataset.ts";
import type { Exported } from "./kind.ts";

export type ExportFormat = "csv" | "json" | "npy";

type Table = Extract<Exported, { table: unknown }>["table"];
type Grid = Extract<Exported, { matrix: unknown }>["matrix"];

export function exportedFile(exported: Exported, format: ExportFormat): Blob {
  if ("matrix" in exported) {
    if (format === "npy") return npyFile(exported.matrix);
    const { rows, columns, data } = exported.matrix;
    return csvFile(rows, (row) => Array.from(data.subarray(row * columns, (row + 1) * columns)));
  }
  return format === "json" ? jsonFile(exported.table) : tableFile(exported.table);
}

/** JSON with typed arrays as lists. Missing numbers become null. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) =>
    ArrayBuffer.isView(item) ? Array.from(item as Float64Array) : item,
  );
}

/** A column of times, with dates in ISO 8601, or none where the data has no times. */
export function timeColumn(times: Times | undefined, values: ArrayLike<number> | undefined): Table {
  if (!times || !values) return [];
  return [[times.name, times.kind === "date" ? Array.from(values, isoTime) : values]];
}

function isoTime(time: number): string {
  return new Date(time).toISOString().replace(/(\.000)?Z$/, "");
}

function jsonFile(table: Table): Blob {
  return new Blob([toJson(Object.fromEntries(table))], { type: "application/json" });
}

function tableFile(table: Table): Blob {
  const rows = Math.max(0, ...table.map(([, values]) => values.length));
  return csvFile(rows + 1, (row) =>
    table.map(([name, values]) => (row === 0 ? name : (values[row - 1] ?? ""))),
  );
}

function csvFile(rows: number, rowAt: (row: number) => (number | string)[]): Blob {
  const lines = Array.from({ length: rows }, (_, row) => `${rowAt(row).map(csvField).join(",")}\r\n`);
  return new Blob(lines, { type: "text/csv" });
}

function csvField(value: number | string): string {
  if (typeof value === "number") return Number.isNaN(value) ? "" : String(value);
  // A spreadsheet would run such text as a formula; the apostrophe keeps it text. A label like -1 is safe.
  const isFormula = /^\s*[=+\-@]|^[\t\r]/.test(value) && !/^[+-]\d+(\.\d+)?$/.test(value);
  const text = isFormula ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** NumPy's format, version 1.0: the header is padded so that the data starts on a multiple of 64 bytes. */
function npyFile({ rows, columns, data }: Grid): Blob {
  const description = `{'descr': '<f${data.BYTES_PER_ELEMENT}', 'fortran_order': False, 'shape': (${rows}, ${columns}), }`;
  const header = `${description.padEnd(Math.ceil((description.length + 11) / 64) * 64 - 11)}\n`;
  const version = Uint8Array.of(1, 0, header.length & 255, header.length >> 8);
  return new Blob([Uint8Array.of(0x93), "NUMPY", version, header, data as Float64Array<ArrayBuffer>]);
}
