import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { fileAt } from "../support/cells.ts";
import { lines, open, warning } from "./open.ts";

describe("the awkward inputs", () => {
  const expected = JSON.parse(readFileSync("test/inputs/expected.json", "utf8"));
  const messages = {
    "ambiguous-dates.csv": /day and month is ambiguous.*read (day|month) first/,
    "repeated-time.csv": /repeats at line 4\. Both rows are kept/,
    "stray-word.csv": /"ERR" at line 8, column "y".*read as missing/,
    "header-only.csv": /header and no rows/,
  };
  test.each(Object.keys(expected))("%s", async (name) => {
    const { warns, refuses, means, start = "", end = "", ...fixed } = expected[name];
    const opening = open([fileAt(`test/inputs/${name}`)]);
    if (refuses) return expect(opening).rejects.toThrow(messages[name]);
    const { report, warnings } = await opening;
    expect(report).toMatchObject(fixed);
    expect(report.means).toBeNear(means);
    expect([String(report.start).slice(0, start.length), String(report.end).slice(0, end.length)]).toEqual([
      start,
      end,
    ]);
    expect(warnings).toEqual(warns ? warning(messages[name]) : []);
  });
});

describe("finding the table", () => {
  const ab = { a: [1.5, 2.5, 4], b: [7, 5, 6] };
  test.each([
    [
      "titles and details",
      lines("Report for hall 2", "Exported,2024-01-05", "Rows,3", "", "a,b", "1.5,7", "2.5,5", "4,6"),
    ],
    ["comments", lines('# says "so', "# more", "a,b", "1.5,7", "# 9,9", "2.5,5", "4,6")],
    ["numpy's commented header", lines("# a b", "1.5 7", "2.5 5", "4 6")],
    ["a row of units", lines("a,b", "m/s,°C", "1.5,7", "2.5,5", "4,6")],
    ["a row of groups", lines("inside,inside", "a,b", "1.5,7", "2.5,5", "4,6")],
    ["aligned columns", lines("   a \t  b  ", " 1.5    7", " 2.5    5 ", " 4      6")],
    ["a Markdown table", lines("| a | b |", "|---|---|", "| 1.5 | 7 |", "| 2.5 | 5 |", "| 4 | 6 |")],
    ["Excel's separator line", lines("sep=^", "a^b", "1.5^7", "2.5^5", "4^6")],
    ["R's row numbers", lines('"a" "b"', '"1" 1.5 7', '"2" 2.5 5', '"3" 4 6')],
    ["a row counter", lines("No,a,b", "1,1.5,7", "2,2.5,5", "3,4,6")],
    ["a filtered pandas index, twice saved", lines(",Unnamed: 0,a,b", "0,17,1.5,7", "1,3,2.5,5", "2,40,4,6")],
    ["a repeated header", lines("a,b", "1.5,7", "a,b", "2.5,5", "4,6")],
    ["empty columns", lines(",a,,b,", ",1.5,,7,", ",2.5,,5,", ",4,,6,")],
    ["doubled returns", "a,b\r\r\n1.5,7\r\r\n2.5,5\r\r\n4,6\r\r\n"],
    [
      "a note with separators and breaks",
      lines("a,note,b", '1.5,"x, ""y""\nz",7', "2.5,p;q,5", '4,5" disc,6'),
    ],
  ])("reads through %s", async (_, text) => {
    const { values, warnings } = await open(text);
    expect(values).toEqual(ab);
    expect(warnings.filter((message) => !/"note"/.test(message))).toEqual([]);
  });

  test.each([
    [
      "pandas' numbered columns",
      lines("0,1,2", "0.5,3,1", "0.25,2,8"),
      { 0: [0.5, 0.25], 1: [3, 2], 2: [1, 8] },
    ],
    [
      "numbered columns after a date",
      lines("date,0,1,OT", "2024-01-01,5,6,7", "2024-01-02,8,9,1"),
      { 0: [5, 8], 1: [6, 9], OT: [7, 1] },
    ],
    [
      "a first row of gaps",
      lines("a,b", "NaN,NaN", "1,", "3,4", "6,2"),
      { a: [NaN, 1, 3, 6], b: [NaN, NaN, 4, 2] },
    ],
    ["a first row with only a date", lines("date,a", "2024-01-01,", "2024-01-02,1"), { a: [NaN, 1] }],
    ["a header over one column", lines("level", "1,5", "2,25"), { level: [1.5, 2.25] }],
    ["one name twice", lines("x,x", "5,2", "3,4"), { x: [5, 3], "x (column 2)": [2, 4] }],
    [
      "a temperature called T",
      lines("T,RH", "13.6,48", "13.3,47", "11.9,54", "14,60"),
      { T: [13.6, 13.3, 11.9, 14], RH: [48, 47, 54, 60] },
    ],
    [
      "a measured time",
      lines("lap time,fuel", "91.2,5", "90.1,4", "93.7,3"),
      { "lap time": [91.2, 90.1, 93.7], fuel: [5, 4, 3] },
    ],
    [
      "a minimum beside a date",
      lines("date,min,max", "2024-01-01,3,9", "2024-01-02,2,8"),
      { min: [3, 2], max: [9, 8] },
    ],
    [
      "a count called n",
      lines("date,n,mean", "2024-01-01,4,9.5", "2024-01-02,2,8"),
      { n: [4, 2], mean: [9.5, 8] },
    ],
    ["a zero that starts one row", "0,1,2,1.5,0.5,3\n", { value: [0, 1, 2, 1.5, 0.5, 3] }],
    ["a single value", "7", { value: [7] }],
  ])("reads %s", async (_, text, values) => {
    expect(await open(text)).toMatchObject({ values, warnings: [] });
  });

  test.each([
    [
      "a stray word in the first row",
      lines("t,y", "0,ERR", "1,5", "2,6"),
      { y: [NaN, 5, 6] },
      /"ERR" at line 2, column "y"/,
    ],
    [
      "a stray word first, with no header",
      lines("1.5,ERR,2.5", "1,2,3", "4,5,6"),
      { "column 2": [NaN, 2, 5] },
      /"ERR" at line 1, column 2/,
    ],
    [
      "a stray word alone in its row",
      lines("y", "1", "ERR", "3", "4"),
      { y: [1, NaN, 3, 4] },
      /"ERR" at line 3/,
    ],
    [
      "a line number after a quoted break",
      lines("y,note", '1,"a\nb"', "oops,c", "3,d", "5,e"),
      { y: [1, NaN, 3, 5] },
      /"oops" at line 4/,
    ],
    [
      "totals",
      lines("day,y", "2024-01-01,1", "2024-01-02,2", "2024-01-03,2", "Total,5"),
      { y: [1, 2, 2] },
      /line 5.*totals/,
    ],
    [
      "a header with too few names",
      lines("year,a,b", "1990,1,2,3", "1991,4,5,6"),
      { a: [1, 4] },
      /3 names for 4 columns/,
    ],
    [
      "a short line",
      lines("a,b", "1,2", "7", "5,6", "3,3"),
      { a: [1, 7, 5, 3], b: [2, NaN, 6, 3] },
      /too few cells at line 3/,
    ],
    [
      "a file that stops in a line",
      "a,b\n5,2\n3,4\n8,8\n1",
      { a: [5, 3, 8] },
      /stops in the middle of line 5/,
    ],
    [
      "an empty line in one column",
      lines("1", "2", "", "4", "5"),
      { value: [1, 2, NaN, 4, 5] },
      /line 3, read as missing/,
    ],
    [
      "an empty row with no time",
      lines("a,b", "5,2", ",", "3,4", "1,1"),
      { a: [5, 3, 1] },
      /line 3, passed over/,
    ],
    ["numbers in unlike units", lines("a,b", "5,2 kg", "3,400 g"), { a: [5, 3] }, /"b" was left out: "2 kg"/],
    ["an infinity", lines("a", "5", "-inf", "3"), { a: [5, NaN, 3] }, /"-inf" at line 3/],
    ["one number or two", lines("1,5", "7,25", "3,5"), { "column 1": [1, 7, 3] }, /one number or two/],
    [
      "1,234 with nothing to go by",
      lines("a\tb", "1,234\t5", "2,500\t3"),
      { a: [1.234, 2.5] },
      /"1,234".*ambiguous/,
    ],
    ["1.234 among semicolons", lines("a;b", "1.234;5", "2.500;3"), { a: [1.234, 2.5] }, /"1.234".*ambiguous/],
  ])("points out %s", async (_, text, values, pattern) => {
    expect(await open(text)).toMatchObject({ values, warnings: warning(pattern) });
  });

  test.each([
    ["", /data\.csv: It is empty/],
    ["\x89PNG\r\n\x1a\n\0\0", /picture/],
    ["<!DOCTYPE html><p>1,2</p>", /web page/],
    ["Dear all,\nsee you soon.\n", /no column of numbers/],
    [lines("a,b", "1,2", '3,"4', "5,6"), /quote that opens at line 3, column 2/],
    [lines("a,b", "1,2", "1,200,4", "5,6"), /3 cells at line 3, and 2 on other lines/],
    [lines("date,y", "2024-01-01,NA", "2024-01-02,NA"), /No column holds values/],
    [lines("date,y", "13/01/2024,1", "01/14/2024,2"), /at line 3.*at line 2|at line 2.*at line 3/],
  ])("refuses %j", async (text, pattern) => {
    const opening = open(Buffer.from(text, "latin1"));
    await expect(opening).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringMatching(pattern),
    });
  });
});

describe("numbers", () => {
  test.each([
    ["$1,234.50", 1234.5],
    ["-$3", -3],
    ["(12.5)", -12.5],
    ["1.234,5 €", 1234.5],
    ["1 234,5", 1234.5],
    ["1'234.5", 1234.5],
    ["12,34,567.5", 1234567.5],
    ["12.5%", 12.5],
    ["−1,5", -1.5],
    ["1.5D+02", 150],
    ["１２", 12],
    ["0,125", 0.125],
    ["1.234.567", 1234567],
  ])("%s is %d", async (text, value) => {
    expect(await open(lines("a\tb", `${text}\t1`, `${text}\t0`))).toMatchObject({
      values: { a: [value, value] },
      warnings: [],
    });
  });

  test("one column's decimal comma settles another's thousands", async () => {
    expect((await open(lines("a;b", "1.013;2,5", "1.200;3"))).values).toEqual({
      a: [1013, 1200],
      b: [2.5, 3],
    });
  });

  test("a mark that is first needed deep in a long file is still found", async () => {
    const rows = Array.from({ length: 30_000 }, (_, t) => `${t};${t === 20_001 ? "2,5" : 3}`);
    const { values, warnings } = await open(lines("t;y", ...rows));
    expect([values.y[20_001], warnings]).toEqual([2.5, []]);
  });

  test("a sentinel is pointed out, and removed however it is spelled", async () => {
    const text = lines("a;b", "1,5;-200", "-200,0;4", "2,5;-200", "3;5");
    expect((await open(text)).warnings).toEqual(warning(/-200 occurs 3 times/));
    expect(await open(text, { missing: ["-200"] })).toMatchObject({
      values: { a: [1.5, NaN, 2.5, 3], b: [NaN, 4, NaN, 5] },
      warnings: [],
    });
  });

  test("999 among its neighbours is no sentinel", async () => {
    expect((await open(lines("pressure", 990, 999, 985, 997, 999))).warnings).toEqual([]);
  });
});

describe("layouts", () => {
  const wave = (phase, length = 16) =>
    Array.from({ length }, (_, t) => Number(Math.sin(t + phase).toFixed(2)) + 0);
  const steps = wave(0).map((_, t) => `t${t}`);

  test("a long table with no time", async () => {
    const opened = await open(lines("id,y,label", "7,1.5,a", "7,2.5,a", "9,3,b", "9,4,b", "9,5,b"));
    expect(opened).toMatchObject({
      series: [[[1.5, 2.5]], [[3, 4, 5]]],
      names: ["7", "9"],
      labels: ["a", "b"],
    });
  });

  test("an id with no telling name, by the times that it accounts for", async () => {
    const opened = await open(
      lines("t,plant,y", "0,1,5.5", "0,2,6.5", "1,1,7.5", "1,2,8.5", "2,1,9", "2,2,1"),
    );
    expect(opened).toMatchObject({ series: [[[5.5, 7.5, 9]], [[6.5, 8.5, 1]]], warnings: [] });
  });

  test("two ids together", async () => {
    const rows = [1, 2].flatMap((day) =>
      ["N,x", "N,y", "S,x", "S,y"].map((key, i) => `2024-01-0${day},${key},${10 * i + day}`),
    );
    const opened = await open(lines("date,store,item,sales", ...rows));
    expect(opened).toMatchObject({
      names: ["N · x", "N · y", "S · x", "S · y"],
      series: [[[1, 2]], [[11, 12]], [[21, 22]], [[31, 32]]],
    });
  });

  test("a label that changes within a recording belongs to its rows", async () => {
    const opened = await open(
      lines("t,y,is_anomaly,mode", "0,5,0.0,a", "1,6,1.0,a", "2,4,0.0,b", "3,2,0.0,b"),
    );
    expect(opened.rowLabels).toEqual({ is_anomaly: ["0", "1", "0", "0"], mode: ["a", "a", "b", "b"] });
    expect(opened.report).toMatchObject({ series: 1, channels: ["y"] });
  });

  test("names that look alike are kept apart, with a warning", async () => {
    expect((await open(lines("t,y,state", "0,1,ok", "1,2,OK", "2,0,ok"))).warnings).toEqual(
      warning(/"ok" and "OK"/),
    );
  });

  test.each([
    ["a label first", [`1,${wave(0)}`, `2,${wave(1)}`, `1,${wave(2)}`]],
    ["a label last", [`${wave(0)},1`, `${wave(1)},2`, `${wave(2)},1`]],
    ["a header", [`id,${steps},class`, `p,${wave(0)},1`, `q,${wave(1)},2`, `r,${wave(2)},1`]],
  ])("a series a row, with %s", async (_, rows) => {
    expect(await open(lines(...rows))).toMatchObject({
      series: [0, 1, 2].map((phase) => [wave(phase)]),
      labels: ["1", "2", "1"],
    });
  });

  test("rows of unequal length", async () => {
    const rows = [wave(0, 5), wave(1, 9), wave(2, 7)];
    expect((await open(lines(...rows))).series).toEqual(rows.map((row) => [row]));
  });

  test.each([
    ["years", "Country,2019,2020,2021", ["2019-01-01", "2020-01-01", "2021-01-01"]],
    ["dates", "Country,2020-01-30,2020-01-31,2020-02-01", ["2020-01-30", "2020-01-31", "2020-02-01"]],
  ])("a series a row, under %s", async (_, header, times) => {
    const opened = await open(lines(header, "Chad,5,7,", "Peru,1,8,3"));
    expect(opened).toMatchObject({
      names: ["Chad", "Peru"],
      series: [[[5, 7, NaN]], [[1, 8, 3]]],
      times: [...times, ...times],
    });
  });

  test("numbered sensors down a long file stay channels", async () => {
    const opened = await open(
      lines(
        steps.map((step) => `sensor_${step}`),
        ...Array.from({ length: 40 }, (_, t) => wave(t)),
      ),
    );
    expect(opened.report).toMatchObject({ series: 1, maxLength: 40 });
  });

  test("a very long single row", async () => {
    expect((await open(String(wave(0, 300_000)))).report).toMatchObject({ series: 1, maxLength: 300_000 });
  });
});

test.each([
  ["windows-1252", "t,Preis \x80 M\xfcnchen", "Preis € München"],
  ["windows-1251", "t,\xd2\xe5\xec\xef\xe5\xf0\xe0\xf2\xf3\xf0\xe0", "Температура"],
  ["shift_jis", "t,\x82\xa8\x82\xf1\x82\xc7", "おんど"],
  ["euc-kr", "t,\xbf\xc2\xb5\xb5", "온도"],
  ["gb18030", "t,\xce\xc2\xb6\xc8", "温度"],
])("%s is recognised, and the guess announced", async (encoding, header, name) => {
  const opened = await open(Buffer.from(lines(header, "0,1", "1,2"), "latin1"));
  expect(opened).toMatchObject({ report: { channels: [name] }, warnings: warning(encoding) });
});
