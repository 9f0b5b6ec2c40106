import { afterEach, expect, test, vi } from "vitest";
import { lines, open } from "./open.ts";

afterEach(() => vi.unstubAllEnvs());

const timesIn = (header, cells, settings?) =>
  open(lines(`${header};y`, ...cells.map((cell, i) => `${cell};${i + 0.5}`)), settings);

test.each([
  ["2024-01-31T08:30:15", "2024-01-31 08:30:15"],
  ["2024-01-31 08:30:15.250", "2024-01-31 08:30:15.250"],
  ["2024-01-31T08:30:00+01:00", "2024-01-31 07:30"],
  ["2024-01-31T08:30:00-0330", "2024-01-31 12:00"],
  ["2024-01-31 24:00", "2024-02-01"],
  ["2024/1/31 8:30", "2024-01-31 08:30"],
  ["20240131T083000Z", "2024-01-31 08:30"],
  ["1/31/2024 12:05 AM", "2024-01-31 00:05"],
  ["1/31/2024 1:05:09 pm", "2024-01-31 13:05:09"],
  ["31.01.2024 18.00.00", "2024-01-31 18:00"],
  ["31-Jan-2024", "2024-01-31"],
  ["31JAN2024", "2024-01-31"],
  ["January 31st, 2024", "2024-01-31"],
  ["Wed, 31 Jan 2024 08:30:00 GMT", "2024-01-31 08:30"],
  ["Wed Jan 31 08:30:00 2024", "2024-01-31 08:30"],
  ["3. März 2024", "2024-03-03"],
  ["14 juil. 2024", "2024-07-14"],
  ["Jan 2024", "2024-01-01"],
  ["2024-03", "2024-03-01"],
  ["2024M03", "2024-03-01"],
  ["2024 Q3", "2024-07-01"],
  ["2021-W01", "2021-01-04"],
  ["2024年1月31日", "2024-01-31"],
  ["19580329", "1958-03-29"],
  ["195803", "1958-03-01"],
  ["202401310830", "2024-01-31 08:30"],
  ["1949.08333", "1949-02-01"],
  ["1706689800", "2024-01-31 08:30"],
  ["1706689800000", "2024-01-31 08:30"],
  ["1706689800000000000", "2024-01-31 08:30"],
])("%s is %s", async (text, time) => {
  expect(await timesIn("date", [text])).toMatchObject({ times: [time], values: { y: [0.5] }, warnings: [] });
});

test.each([
  ["Date;Time", ["31/01/2024;23.00.00", "01/02/2024;00.00.00"], ["2024-01-31 23:00", "2024-02-01"]],
  ["date;hour", ["2024-01-31;1", "2024-01-31;2"], ["2024-01-31 01:00", "2024-01-31 02:00"]],
  ["date;time", ["20240131;0930", "20240131;1000"], ["2024-01-31 09:30", "2024-01-31 10:00"]],
  ["year;month;day;hour", ["2013;3;1;23", "2013;3;2;0"], ["2013-03-01 23:00", "2013-03-02"]],
  ["Year;Month", ["2013;Dec", "2014;Jan"], ["2013-12-01", "2014-01-01"]],
  ["year;doy", ["2024;60", "2024;61"], ["2024-02-29", "2024-03-01"]],
  ["year;quarter", ["2024;4", "2025;1"], ["2024-10-01", "2025-01-01"]],
  ["clock", ["23:59:59", "00:00:00"], [86399, 86400]],
  ["Time (s)", ["0.5", "0.75"], [0.5, 0.75]],
  ["t", ["1900", "1901"], [1900, 1901]],
])("time from %s", async (header, cells, times) => {
  expect(await timesIn(header, cells)).toMatchObject({ times, report: { channels: ["y"] }, warnings: [] });
});

test.each([
  [
    "Excel's day numbers",
    ["45322.35417", "45322.39583"],
    ["2024-01-31 08:30", "2024-01-31 09:30"],
    /Excel's day numbers/,
  ],
  ["years across 2000", ["12/31/99", "1/1/00"], ["1999-12-31", "2000-01-01"], /two digits.*1999/],
  ["years of the 1950s", ["Dec-58", "Jan-59"], ["1958-12-01", "1959-01-01"], /two digits.*1958/],
  ["days in a row", ["01/03/2024", "02/03/2024"], ["2024-03-01", "2024-03-02"], /ambiguous.*day first/],
  ["firsts of months", ["01/01/2024", "01/02/2024"], ["2024-01-01", "2024-02-01"], /ambiguous.*day first/],
  [
    "a day that does not exist",
    ["2023-02-27", "2023-02-28", "2023-02-29"],
    ["2023-02-27", "2023-02-28"],
    /"2023-02-29" at line 4, column "date" gives no time/,
  ],
  [
    "rows out of order",
    ["2024-01-02", "2024-01-03", "2024-01-01"],
    ["2024-01-01", "2024-01-02", "2024-01-03"],
    /backwards at line 4/,
  ],
])("%s are read and pointed out", async (_, cells, times, pattern) => {
  const opened = await timesIn("date", cells);
  expect(opened.times).toEqual(times);
  expect(opened.warnings).toContainEqual(expect.stringMatching(pattern));
});

test("one late date settles the order of the whole column", async () => {
  const cells = Array.from(
    { length: 13 * 24 * 60 },
    (_, t) =>
      `${1 + Math.floor(t / 1440)}/03/2024 ${Math.floor(t / 60) % 24}:${String(t % 60).padStart(2, "0")}`,
  );
  expect(await timesIn("date", cells.slice(0, 12 * 1440 + 1))).toMatchObject({
    report: { start: "2024-03-01T00:00:00" },
    warnings: [],
  });
});

test("values follow their times when rows are sorted", async () => {
  expect((await timesIn("date", ["2024-01-03", "2024-01-01", "2024-01-02"])).values.y).toEqual([
    1.5, 2.5, 0.5,
  ]);
});

test("a time is never shifted by the machine's zone, and only a stated zone is marked", async () => {
  for (const zone of ["America/New_York", "Asia/Kolkata"]) {
    vi.stubEnv("TZ", zone);
    expect(new Date(0).getTimezoneOffset()).not.toBe(0);
    // New York's clocks skipped this hour.
    expect((await timesIn("date", ["2024-03-10 02:30"])).report.start).toBe("2024-03-10T02:30:00");
    expect((await timesIn("date", ["2024-03-10 02:30Z"])).report.start).toBe("2024-03-10T02:30:00Z");
  }
});

test("months of unlike lengths are even steps", async () => {
  const opened = await timesIn("date", ["2024-01-31", "2024-02-29", "2024-03-31", "2024-04-30"]);
  expect(opened).toMatchObject({ report: { step: "1 month" }, warnings: [] });
});

test("holes and uneven steps are reported, and resampling turns them into gaps", async () => {
  const cells = ["00:00", "01:00", "02:00", "05:00", "06:00", "06:20"].map((clock) => `2024-01-01 ${clock}`);
  expect((await timesIn("date", cells)).warnings).toEqual([
    expect.stringMatching(
      /1 hour, with 1 hole \(2 steps in all, the first after 2024-01-01 02:00\) and 1 uneven step/,
    ),
  ]);
  expect(await timesIn("date", cells, { resample: "auto" })).toMatchObject({
    values: { y: [0.5, 1.5, 2.5, NaN, NaN, 3.5, 5] },
    warnings: [],
  });
});
