import { expect, test } from "vitest";
import { lines, open, warning } from "./open.ts";

// Tables in the manner of particular programs, banks, loggers and offices of statistics.

const days = ["2024-01-01", "2024-01-02", "2024-01-03"];
const hours = ["2024-01-01", "2024-01-01 01:00", "2024-01-01 02:00"];
const y = [1.5, 2.5, 4];
const three = (rowAt) => y.map((value, i) => rowAt(value, i));
const comma = (value) => String(value).replace(".", ",");

test.each([
  [
    "a bank's statement",
    [
      '"Konto:";"DE12";',
      "",
      '"Stand:";"1.234,56 EUR";',
      "",
      '"Buchungstag";"Text";"Betrag";',
      ...["15.01.2024;c;4", "14.01.2024;b;2,5", "13.01.2024;a;1,5"],
    ],
    { values: { Betrag: y } },
  ],
  [
    "Excel's accounting format",
    ["date,y", `${days[0]}," $ (1,234.50)"`, `${days[1]}, $ -  `, `${days[2]}, $ 12.00 `],
    { values: { y: [-1234.5, 0, 12] } },
  ],
  [
    "a logger's four header rows",
    [
      "TOA5,Hut,1234",
      "TIMESTAMP,RECORD,y",
      "TS,RN,Volts",
      ",,Avg",
      ...three((v, i) => `${days[i]},${50 + i},${v}`),
    ],
    { values: { y }, times: days },
  ],
  [
    "a counter called #",
    ["#,time,y,end", ...three((v, i) => `${i + 1},${days[i]},${v},${i === 2 ? "yes" : ""}`)],
    { values: { y }, times: days },
  ],
  [
    "names and units as comments",
    ["#YY  MM DD hh mm WSPD", "#yr  mo dy hr mn m/s", ...three((v, i) => `2024 01 01 0${i} 00 ${v}`)],
    { values: { WSPD: y }, times: hours },
  ],
  [
    "a comment after the names",
    ["# YYYYMMDD,HH,T", "#", ...three((v, i) => `20240101,${i},${v}`)],
    { values: { T: y }, times: hours },
  ],
  [
    "settings and no header",
    ["Record length,5", "Scale,0.5", "", ...[-2, -1, 0, 1, 2].map((t) => `${t}e-3,${t * t}.5`)],
    { values: { value: [4.5, 1.5, 0.5, 1.5, 4.5] } },
  ],
  [
    "pandas' two rows of names",
    [",a,a,b", ",mean,max,max", "date,,,", ...three((v, i) => `${days[i]},${v},9,7`)],
    { values: { "a mean": y, "a max": [9, 9, 9], "b max": [7, 7, 7] }, times: days },
  ],
  ["pandas' unnamed series", [",0", ...three((v, i) => `${i},${v}`)], { values: { 0: y } }],
  [
    "pandas' printed table",
    ["              a  b", "date", ...three((v, i) => `${days[i]}  ${v.toFixed(1)}  7`)],
    { values: { a: y, b: [7, 7, 7] }, times: days },
  ],
  [
    "R's dates as row names",
    ['"a" "b"', ...three((v, i) => `"${days[i]}" ${v} 7`)],
    { values: { a: y, b: [7, 7, 7] }, times: days },
  ],
  [
    "a blank in aligned columns",
    ["Time (s)  Air temp  Flow", "0         1.5       7", "1                   5", "2         4.0       6"],
    { values: { "Air temp": [1.5, NaN, 4], Flow: [7, 5, 6] } },
  ],
  [
    "a database shell's frame",
    ["+---+-----+", "| t | y   |", "+---+-----+", ...three((v, i) => `| ${i} | ${v} |`), "+---+-----+"],
    { values: { y } },
  ],
  [
    "names beside values",
    three((v, i) => `2024-01-01 0${i}:00:00 temp=${v} hum=7`),
    { values: { temp: y, hum: [7, 7, 7] }, times: hours },
  ],
  ["one unit throughout", ["date,y", ...three((v, i) => `${days[i]},${v} mph`)], { values: { y } }],
  [
    "single quotes",
    ["'time','y'", ...three((v, i) => `'0:0${i}.500',${v}`)],
    { values: { y }, times: [0.5, 1.5, 2.5] },
  ],
  [
    "AM and PM in a column",
    ["date,time,half,y", "2024-01-01,11:00,AM,1", "2024-01-01,12:00,PM,3", "2024-01-01,01:00,PM,2"],
    { times: ["2024-01-01 11:00", "2024-01-01 12:00", "2024-01-01 13:00"] },
  ],
  [
    "spans of time",
    ["span;y", ...three((v, i) => `31.01.2024 0${i + 1}:00 - 31.01.2024 0${i + 2}:00;${comma(v)}`)],
    { values: { y }, report: { start: "2024-01-31T01:00:00" } },
  ],
  [
    "a web server's times",
    ["time,y", ...three((v, i) => `01/Jan/2024:0${i}:00:00 +0000,${v}`)],
    { times: hours },
  ],
  [
    "hours past 24",
    ["elapsed,y", ...three((v, i) => `${23 + i}:00:00,${v}`)],
    { times: [82_800, 86_400, 90_000] },
  ],
  [
    "minutes and seconds",
    ["time,y", "59:58.5,1", "59:59.5,3", "00:00.5,2"],
    { times: [3598.5, 3599.5, 3600.5] },
  ],
  ["pandas' durations", [",y", "0 days 23:00:00,1", "1 days 00:00:00,3"], { times: [82_800, 86_400] }],
  [
    "fiscal years",
    ["year,y", "2010/11,1", "2011/12,3", "2012/13,2"],
    { times: ["2010-01-01", "2011-01-01", "2012-01-01"] },
  ],
  [
    "periods such as M12",
    ["Year,Period,y", "2023,M12,1", "2024,M01,3"],
    { times: ["2023-12-01", "2024-01-01"] },
  ],
  [
    "quarters such as Q4",
    ["Year,Quarter,y", "2023,Q4,1", "2024,Q1,3"],
    { times: ["2023-10-01", "2024-01-01"] },
  ],
  [
    "YYYY, MM and DD",
    ["YYYY,MM,DD,y", ...three((v, i) => `2024,1,${i + 1},${v}`)],
    { values: { y }, times: days },
  ],
  [
    "year and month with no header",
    ["1749;11;1.5", "1749;12;2.5", "1750;01;4"],
    { values: { value: y }, report: { end: "1750-01-01T00:00:00" } },
  ],
  [
    "a year written once",
    ["Year,Month,y", "2023,Nov,1", ",Dec,3", "2024,Jan,2", ",Feb,2"].concat(
      "Mar Apr May Jun Jul Aug Sep Oct Nov".split(" ").map((month) => `,${month},5`),
    ),
    { report: { maxLength: 13, end: "2024-11-01T00:00:00" } },
  ],
  [
    "a site written once",
    ["site,date,y", `p,${days[0]},1`, `,${days[1]},3`, `q,${days[0]},2`, `,${days[1]},5`],
    { names: ["p", "q"], series: [[[1, 3]], [[2, 5]]] },
  ],
  [
    "engines and their cycles, with no header",
    Array.from({ length: 12 }, (_, i) => `${1 + Math.floor(i / 6)} ${1 + (i % 6)} ${i}.5 7.5`),
    { report: { series: 2, maxLength: 6, means: [6, 7.5] } },
  ],
  [
    "times along the first row",
    [
      `time,${Array.from({ length: 12 }, (_, t) => t / 2)}`,
      `a,${Array(12).fill(3)}`,
      `b,${Array(12).fill(5)}`,
    ],
    { names: ["a", "b"], report: { means: [4] } },
    /Each row was read as a series/,
  ],
  [
    "a year a row",
    [
      "Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Mean",
      ...[0, 1].map(
        (row) => `${2020 + row},${Array.from({ length: 12 }, (_, month) => 12 * row + month)},99`,
      ),
    ],
    { values: { value: Array.from({ length: 24 }, (_, t) => t) }, report: { step: "1 month" } },
    /Jan to Dec were read as one series.*without "Mean"/,
  ],
  [
    "a day a row",
    [
      `date,${Array.from({ length: 24 }, (_, hour) => `${(hour + 1) % 24}:00`)}`,
      ...days.map((day) => `${day},${Array(24).fill(2)}`),
    ],
    { report: { maxLength: 72, step: "1 hour", end: "2024-01-04T00:00:00" } },
    /one series/,
  ],
  [
    "thousands that look like decimals",
    ["t\ty", "0\t987", "1\t1.234"],
    { values: { y: [987, 1234] } },
    /"1.234".*read as 1234/,
  ],
  ["percentages among fractions", ["t,y", "0,20%", "1,0.2"], { values: { y: [20, 0.2] } }, /mixes units/],
  [
    "days with no year",
    ["date,y", "Jan 30,1", "Jan 31,3", "Feb 01,2"],
    { values: { y: [1, 3, 2] }, times: undefined },
    /"Jan 30".*not understood as a time/,
  ],
  [
    "a log with no year",
    ["time,y", "Jan 01 23:00:00,1", "Jan 02 00:00:00,3"],
    { values: { y: [1, 3] }, times: undefined },
    /not understood as a time/,
  ],
  [
    "a year of two digits",
    ["yr,mo,y", "99,12,1", "00,1,3"],
    { times: ["1999-12-01", "2000-01-01"] },
    /two digits.*1999/,
  ],
  [
    "MATLAB's day numbers",
    ["time,y", "739252,1", "739252.5,3"],
    { times: ["2024-01-01", "2024-01-01 12:00"] },
    /MATLAB's day numbers/,
  ],
  [
    "joined files with their columns swapped",
    ["t,a,b", "0,1,7", "1,2,7", "2,1,7", "t,b,a", "3,7,1", "4,7,2"],
    { values: { a: [1, 2, 1] } },
    /Another table starts at line 5/,
  ],
  [
    "a short table above a long one",
    ["t,a", ...three((v, i) => `${i},${v}`), "", "time,b", ...Array.from({ length: 9 }, (_, t) => `${t},7`)],
    { report: { channels: ["b"] } },
    /Another table seems to start at line 2/,
  ],
  [
    "tables side by side",
    ["date,a,date,b", ...three((v, i) => `${days[i]},${v},2024-02-0${i + 1},7`)],
    { times: days },
    /holds other times/,
  ],
  ["numbers guarded from Excel", ["t,y", ...three((v, i) => `${i},="${v}"`)], { values: { y } }],
  [
    "midnight beside the time of day",
    ["date,time,y", ...three((v, i) => `1/1/2024 12:00:00 AM,0${i}:00,${v}`)],
    { times: hours },
  ],
  ["North America", ["region,t,y", "NA,0,1", "EU,0,2", "NA,1,3", "EU,1,5"], { names: ["NA", "EU"] }],
  [
    "thermometers t1 to t3",
    ["t1,t2,t3,state", ...Array(4).fill("1.5,2,7,a"), "1,2,3,b"],
    { report: { series: 1 } },
  ],
  [
    "a duration that could be a year",
    ["time,y", "1800,1", "1512,3", "2100,2"],
    { values: { time: [1800, 1512, 2100], y: [1, 3, 2] } },
  ],
  [
    "a sensor that is mostly down",
    ["t,y", ...[...y, ...Array(5).fill("off")].map((v, t) => `${t},${v}`)],
    { values: { y: [...y, ...Array(5).fill(NaN)] } },
    /"off" at line 5/,
  ],
  [
    "a sensor that starts with errors",
    ["y", "ERR", "ERR", ...y],
    { values: { y: [NaN, NaN, ...y] } },
    /"ERR" at line 2/,
  ],
])("%s", async (_, rows, expected, doubt?) => {
  const opened = await open(lines(...rows));
  expect(opened).toMatchObject({ ...expected, warnings: doubt ? warning(doubt) : [] });
  if (expected.values && !doubt) expect(opened.values).toEqual(expected.values);
});
