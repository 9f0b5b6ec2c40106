import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { evaluate, rootCause } from "../../src/notebook/evaluate.ts";
import { toJson } from "../../src/notebook/exporting.ts";
import { chainFor } from "../../src/notebook/flags.ts";
import { makeCell } from "../../src/notebook/graph.ts";
import { kindNamed } from "../../src/notebook/kinds.ts";
import { hashOf } from "../../src/work/hash.ts";
import { createWork } from "../../src/work/runner.ts";

export function fileOf(name, content, test?) {
  return { id: hashOf([name, content]), name, blob: new Blob([content]), test };
}

export function fileAt(path, test?) {
  return fileOf(basename(path), readFileSync(path), test);
}

/**
 * Runs a cell after those it needs. `settings` are by kind: `{ data: { sample: "var" }, map: { window: 50 } }`;
 * naming an optional input's kind adds its cell. Share one `work` between calls to share its cache.
 */
export function runKind(kind, settings = {}, { files = [], work = createWork() } = {}) {
  const cells = chainFor(
    kind,
    Object.keys(settings).map((name) => `${name}.`),
  ).map((cell) =>
    makeCell(cell.id, cell.kind, {
      inputs: cell.inputs,
      parameters: settings[cell.kind],
      files: cell.kind === "data" ? files : undefined,
    }),
  );
  return runCell(cells, cells.at(-1).id, work);
}

/** Runs one cell of a notebook. `report` is what the command line would print. */
export async function runCell(cells, id, work = createWork()) {
  const kind = kindNamed(cells.find((cell) => cell.id === id).kind);
  const warnings = [];
  const hints = {};
  const published = [];
  const warn = (message) => warnings.push(message);
  const own = {
    warn,
    hint: (name, hint) => (hints[name] = { ...hints[name], ...hint }),
    publish: (result) => published.push(result),
  };
  const { result, output } = await evaluate(cells, id, {
    work,
    observerFor: (cell) => (cell.id === id ? own : { warn }),
  }).catch((error) => Promise.reject(rootCause(error)));
  const report = JSON.parse(toJson(kind.report(result, output)));
  return { result, output, report, summary: kind.summary(result), warnings, hints, published };
}

/** A CSV file of these columns, by name. NaN is left empty. */
export function fileOfColumns(columns) {
  const arrays = Object.values(columns) as ArrayLike<number | string>[];
  const text = (value) => (Number.isNaN(value) ? "" : value);
  const rows = Array.from(arrays[0], (_, t) => [t, ...arrays.map((values) => text(values[t]))].join());
  return fileOf("columns.csv", [["time", ...Object.keys(columns)].join(), ...rows].join("\n"));
}
