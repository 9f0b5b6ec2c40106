import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { mapFiles } from "../../src/keeping/document.ts";
import { readNotebookFile, writeNotebookFile } from "../../src/keeping/file.ts";
import { InputError } from "../../src/work/errors.ts";
import { fileOf } from "../support/cells.ts";
import { CSV, MODELS, notebookOn, spelledOut } from "./notebooks.ts";

async function bytesFor(notebook = notebookOn()) {
  return new Uint8Array(await (await writeNotebookFile({ notebook, models: MODELS })).arrayBuffer());
}
const read = (bytes) => readNotebookFile(new Blob([bytes]));

/** Rewrites the unpacked size that an archive declares for its first part. */
function declaring(size, bytes) {
  const view = new DataView(bytes.buffer);
  view.setUint32(22, size, true);
  view.setUint32(view.getUint32(bytes.length - 6, true) + 24, size, true);
  return bytes;
}

test("gives back the cells, the data and the trained models", async () => {
  const notebook = notebookOn([fileOf("a.csv", CSV), fileOf("a.csv", "x\n1\n", true), fileOf("empty", "")]);
  const opened = await read(await bytesFor(notebook));
  expect(await spelledOut(opened.notebook)).toEqual(await spelledOut(notebook));
  expect(opened.models).toEqual(MODELS);
});

test("is a plain zip archive with safe paths, which holds a file that two cells share once", async () => {
  const notebook = notebookOn([fileOf("../up:.csv", CSV)]);
  notebook.cells[2].files = notebook.cells[0].files;
  const parts = unzipSync(await bytesFor(notebook));
  expect(Object.keys(parts)).toEqual(["notebook.json", "models.json", "data/1/_._up_.csv"]);
  expect(strFromU8(parts["data/1/_._up_.csv"])).toBe(CSV);
  expect(await spelledOut((await read(zipSync(parts))).notebook)).toEqual(await spelledOut(notebook));
});

test("keeps the name of a file that was never supplied", async () => {
  const linked = mapFiles(notebookOn(), ({ id, name }) => ({ id, name }));
  expect((await read(await bytesFor(linked))).notebook).toEqual(linked);
});

test("a changed byte is refused or harmless, never a different notebook", async () => {
  const notebook = notebookOn([fileOf("a.csv", "x\n1\n2\n")]);
  const [sound, expected] = [await bytesFor(notebook), await spelledOut(notebook)];
  let refused = 0;
  for (let at = 0; at < sound.length; at += 7) {
    const opened = await read(sound.with(at, sound[at] ^ 4)).catch((error) => error);
    if (opened instanceof InputError) refused++;
    else expect([await spelledOut(opened.notebook), opened.models], `byte ${at}`).toEqual([expected, MODELS]);
  }
  expect(refused).toBeGreaterThan(sound.length / 7 / 2);
});

test("says what is wrong with what is not a whole notebook", async () => {
  const sound = await bytesFor();
  const withPart = (name, text) => zipSync({ ...unzipSync(sound), [name]: strToU8(text) });
  await expect(read(sound.subarray(0, sound.length - 30))).rejects.toThrow(/cut short/);
  await expect(read(withPart("notebook.json", "{"))).rejects.toThrow(/notebook.json cannot be read/);
  await expect(read(withPart("models.json", '{"a":1}'))).rejects.toThrow(/models.json cannot be read/);
  await expect(read(withPart("data/2/b.csv", "1"))).rejects.toThrow(/no cell reads its data\/2/);
  for (const other of ["", CSV, zipSync({ "a.csv": strToU8(CSV) })])
    await expect(read(other)).rejects.toThrow("This file is not an Echoscope notebook.");
});

test("refuses a part that is too large before unpacking it, and one that is larger than it says", async () => {
  const parts = unzipSync(await bytesFor());
  await expect(read(declaring(2 ** 30, zipSync(parts)))).rejects.toThrow(/1,024 MB and the limit is 16 MB/);
  await expect(read(declaring(10, zipSync(parts)))).rejects.toThrow(/damaged/);
});

test("does not write what it would refuse to open", async () => {
  await expect(bytesFor(notebookOn([], "x".repeat(17 * 2 ** 20)))).rejects.toThrow(/Too large/);
});
