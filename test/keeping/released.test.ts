import "fake-indexeddb/auto";
import { readdirSync, readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { openDB } from "idb";
import { describe, expect, test } from "vitest";
import { filesOf } from "../../src/keeping/document.ts";
import { readNotebookFile } from "../../src/keeping/file.ts";
import { readLink } from "../../src/keeping/link.ts";
import { MIGRATIONS } from "../../src/keeping/migrations.ts";
import { listNotebooks, loadNotebook } from "../../src/keeping/storage.ts";
import { kindNamed } from "../../src/notebook/kinds.ts";
import { accepts } from "../../src/notebook/parameters.ts";
import { createWork, thisThread } from "../../src/work/runner.ts";
import { shelfWith } from "../../src/work/shelf.ts";
import { spelledOut } from "./notebooks.ts";
import { reportsOf, surface } from "./released.ts";

// What released versions wrote must work for ever. When this fails, see "Changing a format" in docs/notebooks.md.

const VERSIONS = readdirSync("test/fixtures").filter((name) => name.startsWith("version-"));
const fixture = (version, name) => readFileSync(`test/fixtures/${version}/${name}`);
const bundleOf = (version) => readNotebookFile(new Blob([fixture(version, "notebook.echoscope")]));

test("every format version has its fixtures", () => {
  expect(VERSIONS).toHaveLength(MIGRATIONS.length + 1);
});

describe.each(VERSIONS)("%s", (version) => {
  test("its file gives the numbers that it gave, and nothing is trained again", async () => {
    const { notebook, models } = await bundleOf(version);
    const trained = [];
    const execute = (stage, ...call) => {
      if (stage.background) trained.push(stage.name);
      return thisThread.execute(stage, ...call);
    };
    const now = await reportsOf(notebook, createWork({ size: 1, execute }, undefined, shelfWith(models)));
    expect(trained).toEqual([]);
    // JavaScript engines differ in the last bits of exp and sin.
    const nearly = (_, value) =>
      typeof value === "number" ? expect.closeTo(value, 4 - Math.log10(1 + Math.abs(value))) : value;
    expect(now).toMatchObject(JSON.parse(fixture(version, "reports.json"), nearly));
  });

  test("its link holds the same notebook, less the data", async () => {
    const linked = await readLink(String(fixture(version, "link.txt")));
    const named = ({ title, cells }) => [
      title,
      cells.map((cell) => ({ ...cell, files: cell.files?.map(({ name }) => name) })),
    ];
    expect(named(linked)).toEqual(named((await bundleOf(version)).notebook));
    expect(filesOf(linked).map(({ blob }) => blob)).toEqual([undefined]);
  });

  test("its flags, settings, exports and lessons are all still there", () => {
    const now = surface();
    for (const [name, items] of Object.entries(JSON.parse(fixture(version, "surface.json")))) {
      expect(now, name).toHaveProperty([name]);
      const [kind, parameter] = name.split(".");
      const isKept = (item) =>
        parameter ? accepts(kindNamed(kind).parameters[parameter], item) : now[name].includes(item);
      expect(
        items.filter((item) => !isKept(item)),
        name,
      ).toEqual([]);
    }
  });
});

test("a notebook in a database as the first release left it is listed, and opens with its data", async () => {
  const { notebook, models } = await bundleOf("version-1");
  const [file] = filesOf(notebook);
  const parts = unzipSync(fixture("version-1", "notebook.echoscope"));
  const listed = { id: "old", title: notebook.title, savedAt: 1, cellCount: 14, dataBytes: file.blob.size };
  const database = await openDB("echoscope", 1, {
    upgrade(made) {
      const document = JSON.parse(strFromU8(parts["notebook.json"]));
      made
        .createObjectStore("notebooks", { keyPath: "id" })
        .put({ ...listed, revision: "r", untrusted: false, document });
      made.createObjectStore("files").put(file.blob, ["old", file.id]);
      made.createObjectStore("models").put(models, "old");
      made.createObjectStore("shelf");
      made.createObjectStore("shelfUse", { keyPath: "key" });
    },
  });
  database.close();

  expect(await listNotebooks()).toMatchObject([listed]);
  const stored = await loadNotebook("old");
  expect(await spelledOut(stored.notebook)).toEqual(await spelledOut(notebook));
  expect(stored.models).toEqual(models);
});
