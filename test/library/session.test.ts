import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { afterAll, expect, test, vi } from "vitest";
import * as library from "../../src/index.ts";
import { linkTo } from "../../src/keeping/link.ts";
import { chainFor } from "../../src/notebook/flags.ts";
import { CSV } from "../keeping/notebooks.ts";
import { fileOf, runKind } from "../support/cells.ts";

const session = library.createSession({ workers: 1 });
afterAll(session.close);

test("the example in the manual runs against the built package", () => {
  const example = "docs/examples/compare-kernels.ts";
  expect(readFileSync("docs/library.md", "utf8")).toContain(readFileSync(example, "utf8"));
  const printed = execFileSync(process.execPath, ["--import", "tsx", example], {
    encoding: "utf8",
    env: { ...process.env, FORCE_COLOR: "0" },
  });
  expect(printed).toMatch(/^uniform 1\neuclidean [\d.]+\n$/);
});

test("gives the numbers that the cell gives on the same file", async () => {
  const settings = { forecast: { model: "ridge", horizon: 3 } };
  const { report } = await session.run("forecast", { data: { name: "a.csv", content: CSV }, settings });
  expect(report.mse).toBe(
    (await runKind("forecast", settings, { files: [fileOf("a.csv", CSV)] })).report.mse,
  );
});

test("takes series with several channels, gaps, unequal lengths and a test part", async () => {
  const data = {
    series: [
      [[1, null, 3], Float64Array.of(4, 5, NaN)],
      [[2], [6]],
    ],
    labels: [0, "b"],
  };
  const { report } = await session.run("data", { data, test: { series: [[[2], [5]]], labels: ["b"] } });
  expect(report).toMatchObject({
    series: 3,
    testFrom: 2,
    classes: 2,
    missing: 2,
    means: [2, 5],
    maxLength: 3,
  });
});

test("an export is the caller's own copy", async () => {
  const outcome = await session.run("data", { data: { series: [[1, 2, 3]] } });
  (await outcome.export("data")).table.at(-1)[1].fill(0);
  expect((await outcome.export("data")).table.at(-1)[1]).toBeNear([1, 2, 3]);
  await expect(outcome.export("nothing")).rejects.toThrow(/This cell has: data/);
});

test("passes on warnings", async () => {
  const onWarning = vi.fn();
  await session.run("data", { data: "test/inputs/stray-word.csv", onWarning });
  expect(onWarning).toHaveBeenCalled();
});

test.each([
  ["map", {}, /Give data/],
  ["oracle", { data: { series: [[1]] } }, /no cell kind "oracle"/],
  ["map", { data: "absent.csv" }, /no such file/],
  ["map", { data: { series: [1, 2] } }, /list of series/],
  ["map", { data: { series: [[1]], labels: [] } }, /0 labels for 1 series/],
  ["map", { data: { series: [[1]] }, settings: { reservoir: { units: -1 } } }, /"units" must be/],
  ["map", { data: { series: [[1]] }, settings: { bands: {} } }, /no bands cell/],
])("refuses bad input %# with an InputError", async (kind, options, message) => {
  const error = await session.run(kind, options).catch((error) => error);
  expect(error).toBeInstanceOf(library.InputError);
  expect(error.message).toMatch(message);
});

test("aborting stops training, and the session lives on", async () => {
  const stop = new AbortController();
  const training = session.run("forecast", {
    settings: { data: { sample: "regimes" }, forecast: { model: "patchtst", effort: "thorough" } },
    signal: stop.signal,
    onProgress: ({ label }) => label.startsWith("Training") && stop.abort(new Error("Enough.")),
  });
  await expect(training).rejects.toThrow("Enough.");
  const { cells } = await session.runNotebook(await linkTo({ title: "", cells: chainFor("data") }, ""));
  expect(cells).toMatchObject([{ id: "data", report: { series: 1 } }]);
});

test("a closed session says so, to a call under way and to a later one", async () => {
  const own = library.createSession({ workers: 1 });
  const run = () => own.run("data", { settings: { data: { sample: "lorenz" } } });
  const underWay = run();
  own.close();
  await expect(underWay).rejects.toThrow(/has been closed/);
  await expect(run()).rejects.toThrow(/has been closed/);
});
