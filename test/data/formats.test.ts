import { gzipSync, strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { fileOf } from "../support/cells.ts";
import { fixture, lines, open, warning } from "./open.ts";

const days = ["2024-01-01", "2024-01-02", "2024-01-03"];
const [a, b] = [
  [1.5, NaN, 4],
  [7, 5, 6],
];
const dated = { values: { a, b }, times: days };
const cube = [0, 100, 200, 300].map((series) =>
  [0, 10].map((channel) => Array.from({ length: 9 }, (_, t) => series + channel + t)),
);
const openFixture = (name, settings?) => open(fixture(name), settings, name);
const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));

describe("files that NumPy, SciPy, pandas and openpyxl wrote", () => {
  test.each([
    ["table.npy", { series: [[a, b]] }],
    ["table-fortran-big-endian.npy", { series: [[a, b]] }],
    ["table-half.npy", { series: [[a, b]] }],
    ["channels-first.npy", { series: cube }],
    ["split.npz", { series: cube, labels: ["up", "down", "down", "up"], report: { testFrom: 2 } }],
    ["timed.npz", { values: { level: [3, 1, 2] }, times: days }],
    [
      "split.mat",
      {
        series: cube.with(
          0,
          cube[0].map((channel) => channel.slice(0, 7)),
        ),
        labels: ["1", "2", "2", "1"],
        report: { testFrom: 2 },
      },
    ],
    ["struct.mat", { values: { a, b }, times: [0, 0.5, 1] }],
    ["snappy.parquet", dated],
    ["zstd.parquet", dated],
    ["periods.parquet", dated],
    ["lists.parquet", { names: ["p", "q"], series: [[[1.5, 2]], [[3, 4, 5]]] }],
    ["1904.xlsx", { values: { y: [4, 4.5] }, times: ["2024-01-31 08:30", "2024-01-31 09:30"] }],
    ["durations.xlsx", { times: [82_800, 86_400, 90_000] }],
  ])("%s", async (name, expected) => {
    expect(await openFixture(name)).toMatchObject({ ...expected, warnings: [] });
  });

  test("a workbook opens on its first sheet of numbers, and any other can be chosen", async () => {
    expect(await openFixture("sheets.xlsx")).toMatchObject({
      ...dated,
      reading: { sheets: ["Notes", "North", "Sites"] },
      warnings: warning(/"North" was read, and not "Sites"/),
    });
    expect(await openFixture("sheets.xlsx", { sheet: "Sites" })).toMatchObject({
      names: ["p", "q"],
      series: [[a, b], [a, b].map((channel) => channel.map((value) => 2 * value))],
      warnings: [],
    });
  });

  test("the axes of an array can be turned", async () => {
    const { report } = await openFixture("channels-first.npy", { channelAxis: "last" });
    expect([report.channels.length, report.maxLength]).toEqual([9, 2]);
  });

  test.each([
    ["objects.npy", {}, /objects\.npy: .*Python objects.*Save it as/],
    ["complex.mat", {}, /complex\.mat: "z" is complex/],
    ["sheets.xlsx", { sheet: "South" }, /no sheet "South".*"North"/],
  ])("%s with %j is refused", (name, settings, pattern) =>
    expect(openFixture(name, settings)).rejects.toThrow(pattern),
  );
});

describe("JSON", () => {
  const records = days.map((date, i) => ({ date, a: a[i], b: b[i] }));
  const ticks = days.map((day) => Date.parse(day));
  const keyed = (values) => Object.fromEntries(ticks.map((tick, i) => [tick, values[i]]));
  const pairs = (values) => ticks.map((tick, i) => [tick, values[i]]);
  const two = { series: [[a], [b]], times: [...days, ...days] };
  test.each([
    ["records", records, dated],
    ["columns", { date: days, a, b }, dated],
    ["rows under a header", [["date", "a", "b"], ...records.map(Object.values)], dated],
    ["pandas' columns", { a: keyed(a), b: keyed(b) }, dated],
    ["pandas' index", keyed(records.map(({ a, b }) => ({ a, b }))), dated],
    ["pandas' split", { columns: ["a", "b"], index: ticks, data: records.map(({ a, b }) => [a, b]) }, dated],
    [
      "pandas' dates around 1970",
      { a: { "-86400000": 5, 0: 3, 86400000: 4 }, b: { "-86400000": 1, 0: 1, 86400000: 1 } },
      { values: { a: [5, 3, 4] }, report: { start: "1969-12-31T00:00:00Z" } },
    ],
    ["a wrapper", { status: "ok", units: { a: "m" }, result: { rows: records } }, dated],
    ["records after a page count", [{ page: 1 }, records], dated],
    [
      "a database's answer",
      { results: [{ series: [{ columns: ["date", "a", "b"], values: records.map(Object.values) }] }] },
      dated,
    ],
    [
      "a chart's data",
      {
        labels: days,
        datasets: [
          { label: "a", data: a },
          { label: "b", data: b },
        ],
      },
      dated,
    ],
    ["times above their values", { result: [{ timestamp: ticks, quote: [{ a, b }] }] }, dated],
    ["pairs under names", { p: pairs(a), q: pairs(b) }, { ...two, names: ["p", "q"] }],
    [
      "pairs in records",
      [
        { name: "p", points: pairs(a) },
        { name: "q", points: pairs(b) },
      ],
      two,
    ],
    [
      "a vector at each time",
      records.map(({ date, a, b }) => ({ date, v: [a, b] })),
      { series: [[a, b]], times: days },
    ],
    [
      "a series a record",
      [
        { start: days[0], target: a, kind: [1] },
        { start: days[0], target: b, kind: [2] },
      ],
      { series: [[a], [b]] },
    ],
    ["three levels", cube, { series: cube }],
    ["X and y", { X: cube, y: [1, 2, 1, 2] }, { series: cube, labels: ["1", "2", "1", "2"] }],
    [".NET's dates", ticks.map((tick, i) => ({ at: `/Date(${tick})/`, a: a[i], b: b[i] })), dated],
  ])("%s", async (_, value, expected) => {
    expect(await open(JSON.stringify(value), {}, "data.json")).toMatchObject({ ...expected, warnings: [] });
  });

  test("JSON Lines, with NaN as Python writes it", async () => {
    const text = lines(...records.map((record) => JSON.stringify(record).replace("null", "NaN")));
    expect(await open(text)).toMatchObject(dated);
  });

  test.each([
    ['[\n{"a": 1},\n{"a" 2}\n]', /data\.json: It is not valid JSON at line 3, column 6/],
    ['{"a": 1}\n{"a": 2}\n{"a": ', /at line 3, column 7.*cut short/],
    ["[]", /no rows/],
  ])("%j is refused", (text, pattern) => expect(open(text, {}, "data.json")).rejects.toThrow(pattern));
});

describe("formats with declarations", () => {
  const ts = (...rows) => lines("@problemName P", "@classLabel true u v", "@data", ...rows);
  const arff = ["@relation r", "@attribute t1 numeric", "@attribute t2 numeric", "@attribute t3 numeric"];
  test.each([
    [
      ".ts with targets",
      lines("@targetLabel true", "@data", "1,2,3:0.5", "4,?:1.5"),
      { series: [[[1, 2, 3]], [[4, NaN]]], dataset: { targets: Float64Array.of(0.5, 1.5) } },
    ],
    [
      ".ts with channels at unlike times",
      lines("@timeStamps true", "@classLabel false", "@data", "(0,1),(1,2):(1,5),(2,6)"),
      {
        series: [
          [
            [1, 2, NaN],
            [NaN, 5, 6],
          ],
        ],
        times: [0, 1, 2],
      },
    ],
    [
      ".tsf",
      lines(
        "@attribute name string",
        "@attribute start date",
        "@frequency monthly",
        "@data",
        "T1:2023-12-01 00-00-00:1,?",
        "T2:2020-01-01 00-00-00:5",
      ),
      { names: ["T1", "T2"], series: [[[1, NaN]], [[5]]], times: ["2023-12-01", "2024-01-01", "2020-01-01"] },
    ],
    [
      "flat ARFF",
      lines(...arff, "@attribute target {u,v}", "@data", "1,?,3,u", "4,5,6,v"),
      { series: [[[1, NaN, 3]], [[4, 5, 6]]], labels: ["u", "v"] },
    ],
    [
      "relational ARFF",
      lines(
        "@relation r",
        "@attribute x relational",
        ...arff.slice(1),
        "@end x",
        "@attribute c {u,v}",
        "@data",
        String.raw`'1,2,3\n4,5,6',u`,
        String.raw`'7,8,?\n9,1,?',v`,
      ),
      {
        series: [
          [
            [1, 2, 3],
            [4, 5, 6],
          ],
          [
            [7, 8],
            [9, 1],
          ],
        ],
        labels: ["u", "v"],
      },
    ],
  ])("%s", async (_, text, expected) => {
    expect(await open(text)).toMatchObject({ ...expected, warnings: [] });
  });

  test.each([
    [ts("1,2:u", "1,x:v"), /"x" at line 5, value 2, is not a number\. Correct it/],
    [ts("1,2:u", "1,2:w"), /label "w" at line 5/],
    [ts("1,2:u", "1,2"), /1 channel and a label at line 5/],
    [lines(...arff, "@data", "1,2"), /2 values at line 6, for 3 attributes/],
  ])("%j is refused", (text, pattern) => expect(open(text)).rejects.toThrow(pattern));
});

describe("archives and several files", () => {
  const [train, held] = [lines("1\t0.5\t1.5\t2.5\t1", "2\t3.5\t2.5\t1.5\t1"), lines("2\t7.5\t8.5\t9.5\t1")];
  const pair = { labels: ["1", "2", "2"], report: { series: 3, testFrom: 2 }, dataset: { name: "Set" } };

  test("any format may be gzipped or zipped", async () => {
    expect(await open(gzipSync(fixture("1904.xlsx")), {}, "a.xlsx.gz")).toMatchObject({
      values: { y: [4, 4.5] },
    });
    expect(await open(zipSync({ "in/a.parquet": fixture("zstd.parquet") }))).toMatchObject(dated);
  });

  test("a training and a test file are one data set, in either order, or zipped with other files", async () => {
    expect(await open([fileOf("Set_TEST.tsv", held), fileOf("Set_TRAIN.tsv", train)])).toMatchObject(pair);
    const archive = zip({
      "README.md": "Hello",
      "__MACOSX/x": "?",
      "Set_TEST.tsv": held,
      "Set_TRAIN.tsv": train,
    });
    expect(await open(archive, {}, "Set.zip")).toMatchObject(pair);
  });

  test("the halves of a recording are joined", async () => {
    const files = [fileOf("train.csv", lines("t,y", "0,5", "1,3")), fileOf("test.csv", lines("t,y", "2,4"))];
    expect(await open(files)).toMatchObject({
      values: { y: [5, 3, 4] },
      report: { series: 1, testFromRow: 2 },
    });
  });

  test("files become series, with channels matched by name", async () => {
    const files = [fileOf("p.csv", lines("a,b", "5,2", "3,4")), fileOf("q.csv", lines("b,a", "7,8"))];
    expect(await open(files)).toMatchObject({
      names: ["p", "q"],
      values: { a: [5, 3, 8], b: [2, 4, 7] },
      warnings: [],
    });
  });

  test("folders are classes", async () => {
    const archive = zip({ "walk/1.csv": "5\n3\n", "walk/2.csv": "4\n1\n", "run/1.csv": "9\n7\n" });
    expect((await open(archive)).labels).toEqual(["walk", "walk", "run"]);
  });

  test("an error names the file that has it", async () => {
    const files = [fileOf("p.csv", lines("a,b", "5,2")), fileOf("q.csv", lines("a,b", '5,"2'))];
    await expect(open(files)).rejects.toThrow(/^q\.csv: The quote that opens at line 2, column 2/);
  });
});
