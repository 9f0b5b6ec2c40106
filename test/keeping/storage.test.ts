import "fake-indexeddb/auto";
import { openDB } from "idb";
import { afterEach, describe, expect, test, vi } from "vitest";
import { Autosave, recover } from "../../src/keeping/autosave.ts";
import { browserShelf } from "../../src/keeping/browserShelf.ts";
import { openDatabase } from "../../src/keeping/database.ts";
import { deleteNotebook, listNotebooks, loadNotebook } from "../../src/keeping/storage.ts";
import { fileOf } from "../support/cells.ts";
import { CSV, MODELS, notebookOn, spelledOut } from "./notebooks.ts";

afterEach(async () => {
  vi.restoreAllMocks();
  // The open connection must step aside, as it would for a later release's upgrade.
  await new Promise((resolve) => (indexedDB.deleteDatabase("echoscope").onsuccess = resolve));
});

function tab(place = { models: {} }) {
  const [states, forks] = [[], []];
  const autosave = new Autosave(
    { notebook: notebookOn(), ...place },
    {
      onState: (state) => states.push(state),
      onFork: () => forks.push(autosave.id),
    },
  );
  const save = (notebook) => (autosave.change(notebook), autosave.flush());
  return { autosave, states, forks, save };
}

const titled = (title) => notebookOn(undefined, title);
const titles = async () => (await listNotebooks()).map((one) => one.title).sort();
const count = async (store) => (await openDatabase()).count(store);

function fillDisk(store) {
  const { put } = IDBObjectStore.prototype;
  return vi.spyOn(IDBObjectStore.prototype, "put").mockImplementation(function (...given) {
    if (this.name === store) throw new DOMException("", "QuotaExceededError");
    return put.apply(this, given);
  });
}

describe("autosave", () => {
  test("stores a notebook with its data and the models from its file", async () => {
    const { autosave, save, states } = tab({ models: MODELS });
    await save(notebookOn());
    const stored = await loadNotebook(autosave.id);
    expect(await spelledOut(stored.notebook)).toEqual(await spelledOut(notebookOn()));
    expect(stored.models).toEqual(MODELS);
    expect(states.map((state) => state.status)).toEqual(["saving", "saved"]);
    expect(await listNotebooks()).toMatchObject([{ id: autosave.id, cellCount: 3, dataBytes: CSV.length }]);
  });

  test("ends on the last of many changes, and writes the data once", async () => {
    const put = vi.spyOn(IDBObjectStore.prototype, "put");
    const { autosave } = tab();
    for (let i = 0; i < 200; i++) autosave.change(titled(`Draft ${i}`));
    await autosave.flush();
    expect(await titles()).toEqual(["Draft 199"]);
    expect(put.mock.contexts.map((store) => store.name)).toEqual([
      "files",
      "models",
      "notebooks",
      "notebooks",
    ]);
  });

  test("drops data that is replaced or deleted, and never another notebook's with the same id", async () => {
    const [first, second] = [tab(), tab()];
    const file = fileOf("a.csv", "first");
    await first.save(notebookOn([file]));
    await second.save(notebookOn([{ ...file, blob: new Blob(["other"]) }]));
    await second.save(notebookOn([fileOf("b.csv", "second")]));
    expect(await count("files")).toBe(2);
    await deleteNotebook(second.autosave.id);
    expect([await count("files"), await count("models")]).toEqual([1, 1]);
    expect(await (await loadNotebook(first.autosave.id)).notebook.cells[0].files[0].blob.text()).toBe(
      "first",
    );
  });

  test("keeps both tabs' changes, and tells the later one", async () => {
    const first = tab();
    await first.save(titled("Start"));
    const second = tab(await loadNotebook(first.autosave.id));
    await Promise.all([first.save(titled("First")), second.save(titled("Second"))]);
    expect(await titles()).toEqual(["First", "Second"]);
    expect([first.forks, second.forks]).toEqual([[], [second.autosave.id]]);
    expect(await spelledOut((await loadNotebook(second.autosave.id)).notebook)).toEqual(
      await spelledOut(titled("Second")),
    );
  });

  test("brings back, whole, a notebook that another tab deleted", async () => {
    const { autosave, save } = tab();
    await save(titled("Before"));
    await deleteNotebook(autosave.id);
    await save(titled("After"));
    expect(await spelledOut((await loadNotebook(autosave.id)).notebook)).toEqual(
      await spelledOut(titled("After")),
    );
  });

  test("reports full storage, leaves the last save whole, and catches up when there is room", async () => {
    const { autosave, save, states } = tab();
    await save(titled("Before"));
    const full = fillDisk("notebooks");
    expect(await save(notebookOn([fileOf("b.csv", "new")], "After"))).toBe(false);
    expect(states.at(-1)).toEqual({ status: "failed", message: "The browser's storage is full." });
    expect(await spelledOut((await loadNotebook(autosave.id)).notebook)).toEqual(
      await spelledOut(titled("Before")),
    );
    full.mockRestore();
    expect(await autosave.flush()).toBe(true);
    expect(await titles()).toEqual(["After"]);
  });

  test("reports disabled storage", async () => {
    vi.spyOn(indexedDB, "open").mockImplementation(() => {
      throw new DOMException("", "SecurityError");
    });
    const { save, states } = tab();
    await save(notebookOn());
    expect(states.at(-1).message).toMatch(/disabled/);
  });

  test("leaves alone a database that a later release has upgraded", async () => {
    const { save, states } = tab();
    await save(notebookOn());
    (await openDB("echoscope", 1000)).close();
    await save(notebookOn());
    expect(states.at(-1).message).toMatch(/newer version/);
  });
});

describe("a journal", () => {
  test("restores changes that never reached storage, onto the stored data", async () => {
    const { autosave, save } = tab();
    await save(titled("Saved"));
    const full = fillDisk("notebooks");
    await save(titled("Latest"));
    full.mockRestore();
    const recovered = await recover(JSON.parse(JSON.stringify(autosave.journal())));
    expect(await spelledOut(recovered.notebook)).toEqual(await spelledOut(titled("Latest")));
    await tab(recovered).save(recovered.notebook);
    expect(await titles()).toEqual(["Latest"]);
  });

  test("knows its own last write from another tab's", async () => {
    const { autosave } = tab();
    autosave.change(titled("On its way"));
    const journal = autosave.journal();
    await autosave.flush();
    expect((await recover(journal)).revision).toBe((await loadNotebook(autosave.id)).revision);

    await tab(await loadNotebook(autosave.id)).save(titled("Theirs"));
    const recovered = await recover(journal);
    await tab(recovered).save(recovered.notebook);
    expect(await titles()).toEqual(["On its way", "Theirs"]);
  });
});

describe("the shelf", () => {
  const entry = { result: new Float32Array(2500), stoppedEarly: false };

  test("keeps the most recently used models within its bound", async () => {
    let now = 0;
    vi.spyOn(Date, "now").mockImplementation(() => ++now);
    const shelf = browserShelf(25_000);
    await shelf.put("a", entry);
    await shelf.put("b", entry);
    await shelf.get("a");
    await shelf.put("c", entry);
    await shelf.put("huge", { ...entry, result: new Float32Array(10_000) });
    expect(await (await openDatabase()).getAllKeys("shelf")).toEqual(["a", "c"]);
    expect(await shelf.get("a")).toEqual(entry);
  });

  test("is merely empty when storage fails", async () => {
    fillDisk("shelf");
    await browserShelf().put("a", entry);
    expect(await browserShelf().get("a")).toBeUndefined();
  });
});
