// `npm run fixtures`: writes what this format version promises into test/fixtures, for released.test.ts.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { writeNotebookFile } from "../../src/keeping/file.ts";
import { linkTo } from "../../src/keeping/link.ts";
import { MIGRATIONS } from "../../src/keeping/migrations.ts";
import { randomStream } from "../../src/math/random.ts";
import { loadSimd } from "../../src/math/simd.ts";
import { makeCell } from "../../src/notebook/graph.ts";
import { Control } from "../../src/work/control.ts";
import { Runner, thisThread } from "../../src/work/runner.ts";
import { fileOf } from "../support/cells.ts";
import { reportsOf, surface } from "./released.ts";

const folder = `test/fixtures/version-${MIGRATIONS.length + 1}`;
if (existsSync(folder)) throw new Error(`${folder} exists, and a released version's fixtures never change.`);

const random = randomStream(1, "fixture");
const rows = Array.from({ length: 600 }, (_, t) => {
  const load = Math.sin((2 * Math.PI * t) / (t < 300 ? 24 : 8)) + random.uniform() / 2;
  return `${new Date(Date.UTC(2024, 0, 1, t)).toISOString().slice(0, 16)},${t === 77 ? "" : load.toFixed(3)}`;
});
const files = [fileOf("Last März.csv", `time,load\n${rows.join("\n")}\n`)];

const cell = (id, inputs, parameters, details = {}) =>
  makeCell(id, id.replace(/-\d$/, ""), { inputs, parameters, ...details });
const data = "data";
const cells = [
  cell("note", {}, { text: "# Load\n\nA state is $x_t$. [Fewer units](#step:reservoir.units=10)" }),
  cell("data", {}, {}, { files, title: "My recording" }),
  cell("reservoir", { data }, { units: 20, panel: "memory" }, { pinned: ["units"] }),
  cell("map", { data, reservoir: "reservoir" }, { window: 48 }),
  cell("cluster", { map: "map" }, { clusters: 2 }),
  cell("patches", { data }, { entropyModel: "reservoir" }, { collapsed: true }),
  cell("forecast", { data }, { model: "dlinear", lookback: 24, horizon: 4, steps: 100 }),
  cell("bands", { data, forecast: "forecast" }, { alpha: 0.2 }),
  cell("anomaly", { data }, { detector: "reservoir" }),
  cell("sweep", { cell: "map" }, { x: "reservoir.units", xFrom: 10, xTo: 20, points: 2 }),
  cell("data-2", {}, { sample: "var", seed: 3, length: 20 }),
  cell("reservoir-2", { data: "data-2" }, { units: 10 }),
  cell("map-2", { data: "data-2", reservoir: "reservoir-2" }, { kernel: "uniform" }),
  cell("classify", { map: "map-2" }, {}),
];
const notebook = { title: "Every kind of cell", cells };

await loadSimd();
const models = {};
const reports = await reportsOf(
  notebook,
  new Runner(thisThread).work({
    control: new Control(),
    report: () => {},
    allowedSeconds: Infinity,
    onModels: (used) => Object.assign(models, used),
  }),
);

/** One entry a line. */
const json = (record) =>
  `{\n${Object.entries(record)
    .map(([name, value]) => `  ${JSON.stringify(name)}: ${JSON.stringify(value)}`)
    .join(",\n")}\n}\n`;

mkdirSync(folder, { recursive: true });
writeFileSync(`${folder}/notebook.echoscope`, await (await writeNotebookFile({ notebook, models })).bytes());
writeFileSync(`${folder}/link.txt`, await linkTo(notebook, "http://127.0.0.1:4280/"));
writeFileSync(`${folder}/reports.json`, json(reports));
writeFileSync(`${folder}/surface.json`, json(surface()));
