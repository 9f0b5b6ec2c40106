import { expect, test } from "vitest";
import { documentOf, notebookFrom } from "../../src/keeping/document.ts";
import { InputError } from "../../src/work/errors.ts";
import { notebookOn } from "./notebooks.ts";

function edited(edit) {
  const document = JSON.parse(JSON.stringify(documentOf(notebookOn())));
  edit(document);
  return document;
}

test.each([
  ["a value out of range", (d) => (d.cells[0].parameters.seed = -1), /Cell 1: "seed" must be a whole number/],
  ["a value of the wrong type", (d) => (d.cells[0].parameters.seed = "1"), /"seed" must be/],
  ["an unknown setting", (d) => (d.cells[0].parameters.colour = 1), /no setting "colour"/],
  ["an unknown kind", (d) => (d.cells[2].kind = "oracle"), /Cell 3: There is no cell kind "oracle"/],
  ["an unknown field", (d) => (d.cells[1].script = "x"), /"cells.1.script" has no meaning/],
  ["a missing field", (d) => delete d.cells[1].title, /"cells.1.title" is missing/],
  ["a repeated id", (d) => (d.cells[2].id = "data"), /"data" is taken/],
  ["an id that objects inherit", (d) => (d.cells[2].id = "constructor"), /"cells.2.id"/],
  ["an input from a later cell", (d) => (d.cells[1].inputs.data = "data-2"), /not an earlier cell/],
  ["an input from itself", (d) => (d.cells[1].inputs.data = "reservoir"), /not an earlier cell/],
  ["an unknown input", (d) => (d.cells[1].inputs.toString = "data"), /no input "toString"/],
  ["an unknown pinned setting", (d) => (d.cells[2].pinned = ["colour"]), /no setting "colour"/],
  [
    "an input from the wrong kind",
    (d) => d.cells.push({ ...d.cells[1], id: "other", inputs: { data: "reservoir" } }),
    /Cell 4: .* right kind/,
  ],
  ["a later format", (d) => d.version++, /newer version of Echoscope/],
  [
    "a kind from a later release",
    (d) => Object.assign(d, { release: "1000.0.0" }).cells.push({ ...d.cells[2], id: "new", kind: "oracle" }),
    /newer version of Echoscope/,
  ],
  ["another format", (d) => (d.format = "jupyter"), /not an Echoscope notebook/],
])("refuses %s", (_, edit, message) => {
  const read = () => notebookFrom(edited(edit), "This file");
  expect(read).toThrow(InputError);
  expect(read).toThrow(message);
});

test("opens a later release's notebook that uses nothing new", () => {
  expect(
    notebookFrom(
      edited((d) => (d.release = "1000.0.0")),
      "It",
    ).cells,
  ).toHaveLength(3);
});

test("opens a cell whose input was deleted, and fills in settings that are left out", () => {
  const { cells } = notebookFrom(
    edited((d) => Object.assign(d.cells[1], { inputs: {}, parameters: {} })),
    "It",
  );
  expect(cells[1].parameters).toEqual(notebookOn().cells[1].parameters);
});

test("applies the migrations from a document's version on, in order", () => {
  const migrations = ["a", "b", "c"].map((letter) => (d) => ({ ...d, title: d.title + letter }));
  const at = (version) => edited((d) => Object.assign(d, { version, title: "" }));
  expect([1, 3, 4].map((version) => notebookFrom(at(version), "It", migrations).title)).toEqual([
    "abc",
    "c",
    "",
  ]);
});
