import { describe, expect, test } from "vitest";
import { fileAt } from "../support/cells.ts";
import { lines, open } from "./open.ts";

describe("corrections", () => {
  test.each([
    [
      { layout: "rows" },
      lines("5,2,3", "4,5,6", "1,1,9", "0,3,3"),
      { series: [[[5, 2, 3]], [[4, 5, 6]], [[1, 1, 9]], [[0, 3, 3]]] },
    ],
    [{ layout: "wide" }, "5,2,3\n", { values: { "column 1": [5], "column 3": [3] } }],
    [{ layout: "long" }, lines("who,y", "a,1", "a,2", "b,3", "b,4"), { names: ["a", "b"] }],
    [{ headerRow: 1 }, lines("10,20", "5,2", "3,4"), { values: { 10: [5, 3], 20: [2, 4] } }],
    [{ headerRow: 2 }, lines("a,b", "c,d", "m,s", "5,2"), { values: { c: [5], d: [2] } }],
    [{ headerRow: 0 }, lines("0,1,2", "0.5,3,1"), { values: { "column 1": [0, 0.5] } }],
    [{ separator: "none" }, lines("1,5", "7,25"), { values: { value: [1.5, 7.25] } }],
    [{ separator: "~" }, lines("a~b", "5~2"), { values: { a: [5], b: [2] } }],
    [{ decimal: "comma" }, lines("a;b", "1.234;5"), { values: { a: [1234] } }],
    [{ dateOrder: "dmy" }, lines("date,y", "03/04/2021,1"), { times: ["2021-04-03"] }],
    [{ dateOrder: "mdy" }, lines("date,y", "03.04.2021,1"), { times: ["2021-03-04"] }],
    [{ timeFormat: "number" }, lines("year,y", "1990,1", "1991,2"), { times: [1990, 1991] }],
    [{ timeFormat: "seconds" }, lines("t,y", "0,1", "60,2"), { times: ["1970-01-01", "1970-01-01 00:01"] }],
    [{ missing: ["ERR"] }, lines("y", "1", "ERR", "3"), { values: { y: [1, NaN, 3] } }],
    [{ emptyRows: "gaps" }, lines("a,b", "5,2", ",", "3,4"), { values: { a: [5, NaN, 3] } }],
    [
      { roles: ["a=time", "3=label", "d=ignore"] },
      lines("a,b,c,d", "1,5,0,1", "2,3,1,1"),
      { times: [1, 2], rowLabels: { c: ["0", "1"] }, report: { channels: ["b"] } },
    ],
    [{ roles: ["t=channel"] }, lines("t,y", "0,5", "1,3"), { values: { t: [0, 1] }, times: undefined }],
    [{ encoding: "windows-1250" }, Buffer.from("t,\xe8as\n0,1\n", "latin1"), { values: { čas: [1] } }],
  ])("%j", async (settings, text, expected) => {
    expect(await open(text, settings)).toMatchObject({ ...expected, warnings: [] });
  });

  test.each([
    [{ roles: ["z=time"] }, /no column "z"/],
    [{ roles: ["y=boss"] }, /is no role/],
    [{ dateOrder: "mdy" }, /"13\/01\/2024" at line 2.*Set the date order to dmy/],
    [{ separator: "ab" }, /separator cannot be/],
    [{ encoding: "runic" }, /no encoding "runic"/],
    [{ headerRow: 9 }, /no rows below the header/],
    [{ layout: "long" }, /No column tells series apart/],
  ])("%j is refused with its cause", async (settings, pattern) => {
    await expect(open(lines("date,y", "13/01/2024,1"), settings)).rejects.toThrow(pattern);
  });

  test("the preview shows each cell beside its meaning", async () => {
    const { preview } = (await open([fileAt("test/inputs/german-excel.csv")])).reading;
    expect(preview.columns.map(({ role }) => role)).toEqual(["time", "channel", "channel"]);
    expect(preview.rows.map(({ use }) => use)).toEqual([
      "skipped",
      "skipped",
      "header",
      "data",
      "data",
      "data",
    ]);
    expect(preview.rows[4].cells).toEqual([
      { text: "30.01.2024 09:00", read: "2024-01-30 09:00" },
      { text: "", read: "missing" },
      { text: "1.012,8", read: "1012.8" },
    ]);
  });
});
