import { makeCell } from "../../src/notebook/graph.ts";
import { fileOf } from "../support/cells.ts";

export const CSV = `secret\n${Array.from({ length: 300 }, (_, t) => Math.sin(t / 3)).join("\n")}\n`;

export function notebookOn(files = [fileOf("own data.csv", CSV)], title = "Études <b>") {
  const cells = [
    makeCell("data", "data", { files, parameters: { seed: 7 }, collapsed: true }),
    makeCell("reservoir", "reservoir", { title: "Mine", inputs: { data: "data" } }),
    makeCell("data-2", "data", { pinned: ["seed"] }),
  ];
  return { title, cells };
}

/** A notebook with its files' content as text, for comparing. */
export async function spelledOut(notebook) {
  const spell = async (file) => ({ ...file, blob: await file.blob?.text() });
  const cells = notebook.cells.map(async (cell) => ({
    ...cell,
    files: cell.files && (await Promise.all(cell.files.map(spell))),
  }));
  return { ...notebook, cells: await Promise.all(cells) };
}

export const MODELS = {
  "train:1": {
    stoppedEarly: true,
    result: {
      weights: Float32Array.of(9, 1.5, NaN, -0).subarray(1),
      layers: [{ order: Int32Array.of(3, -1), gram: Float64Array.of(Math.PI) }],
      losses: [Infinity, NaN, 0.1, -Infinity, null],
    },
  },
};
