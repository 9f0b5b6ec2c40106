import { expect, test } from "vitest";
import {
  duplicateCell,
  moveCell,
  removeCell,
  replaceData,
  setInput,
  setParametersIn,
  withFiles,
} from "../../src/notebook/editing.ts";
import { cellKeys, insertCell } from "../../src/notebook/graph.ts";
import { fileOf } from "../support/cells.ts";

const notebookOf = (...kinds) => kinds.reduce((cells, kind) => insertCell(cells, kind).cells, []);
const find = (cells, id) => cells.find((cell) => cell.id === id);
const ids = (cells) => cells.map((cell) => cell.id);

test("a new cell brings the cells it needs", () => {
  expect(ids(notebookOf("classify"))).toEqual(["data", "reservoir", "map", "classify"]);
});

test("a changed parameter changes the keys of its cell and those downstream, and no other", () => {
  const cells = notebookOf("classify", "forecast");
  const [before, after] = [cells, setParametersIn(cells, "reservoir", { units: 30 })].map(cellKeys);
  expect(ids(cells).filter((id) => before[id] !== after[id])).toEqual(["reservoir", "map", "classify"]);
});

test("setting a value that is already there changes nothing", () => {
  const cells = notebookOf("map");
  expect(setParametersIn(cells, "reservoir", { units: find(cells, "reservoir").parameters.units })).toBe(
    cells,
  );
});

test("other data resets what was set for the old data, and keeps the rest", () => {
  const cells = setParametersIn(notebookOf("map"), "reservoir", { units: 30, series: 3 });
  const onFile = replaceData(cells, withFiles(cells[0], [fileOf("a.csv", "1")]));
  const onSample = setParametersIn(cells, "data", { sample: "var" });
  for (const changed of [onFile, onSample]) {
    expect(find(changed, "reservoir").parameters).toMatchObject({ units: 30, series: 0 });
  }
  expect(setParametersIn(onFile, "data", { sample: "regimes" })[0].files).toBeUndefined();
});

test("supplying the files that a link named keeps every setting", () => {
  const cells = setParametersIn(notebookOf("map"), "reservoir", { series: 3 });
  cells[0] = { ...cells[0], files: [{ id: "1", name: "a.csv" }] };
  const supplied = replaceData(cells, withFiles(cells[0], [fileOf("a.csv", "1")]));
  expect(supplied[0].files[0].blob).toBeInstanceOf(Blob);
  expect(find(supplied, "reservoir").parameters.series).toBe(3);
});

test("a deleted cell's readers turn to its twin, or are left without the input", () => {
  const { cells } = duplicateCell(notebookOf("map"), "reservoir");
  const withTwin = removeCell(cells, "reservoir");
  expect(find(withTwin, "map").inputs).toEqual({ data: "data", reservoir: "reservoir-2" });
  expect(find(removeCell(withTwin, "reservoir-2"), "map").inputs).toEqual({ data: "data" });
});

test("a cell cannot move above one it reads from", () => {
  const cells = notebookOf("map", "forecast");
  expect(moveCell(cells, "map", 1)).toBe(cells);
  expect(moveCell(cells, "data", 1)).toBe(cells);
  expect(ids(moveCell(cells, "forecast", 1))).toEqual(["data", "forecast", "reservoir", "map"]);
});

test("pointing a cell at other data takes its other inputs along", () => {
  const cells = notebookOf("reservoir", "data", "reservoir", "map");
  expect(find(cells, "map").inputs).toEqual({ data: "data-2", reservoir: "reservoir-2" });
  expect(find(setInput(cells, "map", "data", "data"), "map").inputs).toEqual({
    data: "data",
    reservoir: "reservoir",
  });
});
