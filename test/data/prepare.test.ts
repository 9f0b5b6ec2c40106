import { expect, test } from "vitest";
import { deviation, mean } from "../../src/math/statistics.ts";
import { fileOf, runKind } from "../support/cells.ts";
import { lines, open } from "./open.ts";

const DAYS = lines(
  "date,a,b,label",
  "2024-01-30,1,10,x",
  "2024-01-31,3,20,x",
  "2024-02-01,,40,y",
  "2024-02-02,10,80,y",
  "2024-02-03,15,160,y",
);
const LONG = lines("id,t,y,label", "p,0,1,u", "p,1,3,u", "q,0,10,v", "q,1,30,v", "q,2,80,v");

test.each([
  [{ channels: ["b", "a"] }, { report: { channels: ["b", "a"], means: [62, 7.25] } }],
  [
    { from: "2024-02", to: "2024-02-02" },
    { values: { b: [40, 80] }, rowLabels: { label: ["y", "y"] } },
  ],
  [{ to: "2024-01" }, { times: ["2024-01-30", "2024-01-31"] }],
  [{ difference: 1 }, { values: { a: [2, NaN, NaN, 5] }, report: { start: "2024-01-31T00:00:00" } }],
  [
    { resample: "1mo" },
    { values: { a: [2, 12.5] }, times: ["2024-01-01", "2024-02-01"], rowLabels: { label: ["x", "y"] } },
  ],
  [{ resample: "1w" }, { values: { b: [62] }, times: ["2024-01-29"] }],
  [{ resample: "12h", to: "2024-01-31" }, { values: { b: [10, NaN, 20] } }],
])("a recording with %j", async (settings, expected) => {
  expect(await open(DAYS, settings)).toMatchObject(expected);
});

test.each([
  [{ difference: 1 }, { series: [[[2]], [[20, 50]]] }],
  [
    { difference: 2 },
    {
      series: [[[70]]],
      labels: ["v"],
      names: ["q"],
      warnings: [expect.stringMatching(/1 series has no rows/)],
    },
  ],
  [{ to: "0" }, { series: [[[1]], [[10]]] }],
  [{ resample: "2" }, { series: [[[2]], [[20, 80]]] }],
  [{ to: "1", scale: "series" }, { series: [[[-1, 1]], [[-1, 1]]] }],
])("a collection with %j", async (settings, expected) => {
  expect(await open(LONG, settings)).toMatchObject(expected);
});

test.each([
  [{ channels: ["c"] }, /no channel "c"/],
  [{ from: "2030" }, /No row lies in the time range/],
  [{ from: "soon" }, /does not bound/],
  [{ resample: "5m" }, /Cannot resample/],
  [{ resample: "1ms" }, /limit of 50,000,000 values. Choose a longer step/],
  [{ difference: 5 }, /No series is longer/],
])("%j is refused", async (settings, pattern) => {
  await expect(open(DAYS, settings)).rejects.toThrow(pattern);
});

test("scaling by the training set never reads the test set", async () => {
  const files = [
    fileOf("A_TRAIN.tsv", "1\t1\t3\t1\t3\n2\t3\t1\t3\t1\n"),
    fileOf("A_TEST.tsv", "1\t50\t2\t2\t2\n"),
  ];
  expect((await open(files, { scale: "training" })).series[2]).toEqual([[48, 0, 0, 0]]);
  expect((await open(lines("y", 1, 3, 100, 200, 300), { scale: "training" })).values.y).toEqual([
    -1, 1, 98, 198, 298,
  ]);
});

const sample = async (settings) =>
  (await runKind("data", { data: { sample: "var", ...settings } })).output.columns;

test("added noise has the deviation asked for", async () => {
  const [[clean], [noisy]] = [await sample({}), await sample({ noise: 0.3 })];
  expect(deviation(noisy.map((value, i) => value - clean[i]))).toBeNear(0.3, 0.01);
});

test("each pattern removes exactly the share asked for, and from the values that it names", async () => {
  const [x, y] = await sample({});
  // The second class: there the channels move against each other, so the patterns pull apart.
  const shift = (all, dropped) =>
    mean(all.subarray(5000, 10_000).filter((_, i) => Number.isNaN(dropped[5000 + i])));
  const shifts = {};
  for (const dropPattern of ["mcar", "mar", "mnar"]) {
    const [dropped] = await sample({ drop: 0.3, dropPattern });
    expect(dropped.filter(Number.isNaN).length).toBe(6000);
    shifts[dropPattern] = [shift(x, dropped), shift(y, dropped)].map((value) =>
      Math.abs(value) < 0.2 ? 0 : Math.sign(value),
    );
  }
  expect(shifts).toEqual({ mcar: [0, 0], mar: [-1, 1], mnar: [1, -1] });
});
