import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { version } from "../../package.json";
import { writeNotebookFile } from "../../src/keeping/file.ts";
import { linkTo } from "../../src/keeping/link.ts";
import { makeCell } from "../../src/notebook/graph.ts";
import { CSV } from "../keeping/notebooks.ts";
import { fileOf, runCell } from "../support/cells.ts";
import { echoscope } from "../support/program.ts";

const folder = mkdtempSync(join(tmpdir(), "echoscope-"));
afterAll(() => rmSync(folder, { recursive: true }));

function written(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const csv = written("wave.csv", CSV);
const cells = [
  makeCell("data", "data", { files: [fileOf("wave.csv", CSV)] }),
  makeCell("forecast", "forecast", {
    inputs: { data: "data" },
    parameters: { model: "esn", lookback: 12, horizon: 3, seed: 4 },
  }),
];
const saved = async (cells) =>
  written(
    "study.echoscope",
    await (await writeNotebookFile({ notebook: { title: "Study", cells }, models: {} })).bytes(),
  );
const expected = (await runCell(cells, "forecast")).report;

test("a cell's command prints one JSON object, the same on one thread or three", async () => {
  for (const workers of ["1", "3"]) {
    const flags = "--model esn --lookback 12 --horizon 3 --forecast.seed 4".split(" ");
    const { code, stdout } = await echoscope("forecast", csv, ...flags, "--workers", workers);
    expect(code).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ mse: expected.mse, mae: expected.mae });
  }
});

test("a flag that does not apply is announced, with what it needs", async () => {
  const { code, stderr } = await echoscope("map", csv, "--kernel", "euclidean", "--band", "0.5");
  expect(stderr).toMatch(/^warning: --band had no effect\. It applies with --kernel \S*dtw/m);
  expect(code).toBe(0);
});

test("--version and --help answer on standard output", async () => {
  expect((await echoscope("--version")).stdout).toBe(`${version}\n`);
  expect((await echoscope("forecast", "--help")).stdout).toMatch(/--horizon N[^]*--sample NAME/);
});

test.each([
  [["divine"], /no command "divine"/],
  [["inspect"], /Name a file/],
  [["inspect", csv, "--sample", "co2"], /one or the other/],
  [["inspect", "absent\nfile.csv"], /no such file/],
  [["inspect", written("empty.csv", "")], /empty/],
  [["forecast", csv, "--horizon", "0"], /--horizon must be/],
  [["--port", "http"], /--port must be/],
  [["run", csv], /not an Echoscope notebook/],
])("bad input %# exits with 2 and one line that names the cause", async (args, cause) => {
  const { code, stdout, stderr } = await echoscope(...args);
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
  expect(stderr).toMatch(/^echoscope: .*\n$/);
  expect(stderr).toMatch(cause);
});

describe("run", () => {
  test("reports each cell of a file, and goes on past one that cannot run", async () => {
    const { code, stdout, stderr } = await echoscope(
      "run",
      await saved([makeCell("loose", "reservoir"), ...cells]),
    );
    expect(JSON.parse(stdout)).toMatchObject({
      title: "Study",
      cells: [
        { id: "loose", error: expect.stringMatching(/reads from a data cell/) },
        { id: "data", kind: "data", report: { series: 1 } },
        { id: "forecast", report: { mse: expected.mse } },
      ],
    });
    expect(stderr).toMatch(/^echoscope: loose: /m);
    expect(code).toBe(2);
  });

  test("takes a link, once it is given the file that the link leaves out", async () => {
    const link = await linkTo({ title: "", cells }, "https://example.org/");
    expect((await echoscope("run", link)).stderr).toMatch(/--data FILE .* wave\.csv/);
    const { code, stdout } = await echoscope("run", link, "--data", csv, "--cell", "forecast");
    expect(JSON.parse(stdout).cells).toMatchObject([{ report: { mse: expected.mse } }]);
    expect(code).toBe(0);
  });
});
