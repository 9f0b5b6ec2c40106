import Papa from "papaparse";
import { expect, test } from "vitest";
import { exportedFile } from "../../src/notebook/exporting.ts";

const csvRows = async (exported) =>
  Papa.parse((await exportedFile(exported, "csv").text()).trimEnd(), { delimiter: "," }).data;

test("a table's CSV keeps awkward text and full precision, and leaves what is missing empty", async () => {
  const table = [
    ['name, "quoted"', ["two\nlines", "a;b", "c"]],
    ["value", Float64Array.of(-Math.PI, NaN)],
  ];
  expect(await csvRows({ table })).toEqual([
    ['name, "quoted"', "value"],
    ["two\nlines", "-3.141592653589793"],
    ["a;b", ""],
    ["c", ""],
  ]);
});

test("text never becomes a spreadsheet formula, but a label like -1 stays as it is", async () => {
  const formulas = ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "\t1"];
  const rows = await csvRows({ table: [["=name", [...formulas, "-1", "a=b"]]] });
  expect(rows.flat()).toEqual(["'=name", ...formulas.map((text) => `'${text}`), "-1", "a=b"]);
});

test("JSON has lists for typed arrays and null for missing numbers", async () => {
  const file = exportedFile({ table: [["value", Float32Array.of(0.5, NaN)]] }, "json");
  expect(await file.text()).toBe('{"value":[0.5,null]}');
});

test.each([Float32Array, Float64Array])("a matrix is written row by row as CSV and as .npy", async (Type) => {
  const matrix = { rows: 2, columns: 3, data: Type.of(0, 1, 2, 3, 4, 5, 6).subarray(1) };
  expect((await csvRows({ matrix })).join(";")).toBe("1,2,3;4,5,6");
  const bytes = Buffer.from(await exportedFile({ matrix }, "npy").arrayBuffer());
  const start = 10 + bytes.readUInt16LE(8);
  expect(start % 64).toBe(0);
  expect(bytes.toString("latin1", 0, 8)).toBe("\x93NUMPY\x01\x00");
  expect(bytes.toString("latin1", 10, start).replace(/ +\n$/, "")).toBe(
    `{'descr': '<f${Type.BYTES_PER_ELEMENT}', 'fortran_order': False, 'shape': (2, 3), }`,
  );
  expect(new Type(Uint8Array.from(bytes.subarray(start)).buffer)).toEqual(Type.of(1, 2, 3, 4, 5, 6));
});
