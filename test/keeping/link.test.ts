import { deflateSync, inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { documentOf } from "../../src/keeping/document.ts";
import { linkTo, readLink } from "../../src/keeping/link.ts";
import { notebookOn } from "./notebooks.ts";

const ADDRESS = "https://example.org/class/echoscope/";
const linkHolding = (document) => `#notebook=${deflateSync(JSON.stringify(document)).toString("base64url")}`;

test("holds the cells, settings and seed in its fragment", async () => {
  const notebook = notebookOn([]);
  const link = await linkTo(notebook, `${ADDRESS}?lesson=memory#old`);
  expect(link.replace(/=[\w-]+$/, "")).toBe(`${ADDRESS}#notebook`);
  expect(await readLink(link)).toEqual(notebook);
});

test("holds the name of the user's file, and neither its content nor its id", async () => {
  const notebook = notebookOn();
  const link = await linkTo(notebook, ADDRESS);
  const text = inflateSync(Buffer.from(link.split("=")[1], "base64url")).toString();
  expect(text).not.toMatch(new RegExp(`secret|${notebook.cells[0].files[0].id}`));
  expect((await readLink(link)).cells[0].files).toEqual([{ id: "linked-1", name: "own data.csv" }]);
});

test("refuses a link that was cut short or mistyped", async () => {
  const link = await linkTo(notebookOn(), ADDRESS);
  const mistyped = link.slice(0, -40) + (link.at(-40) === "A" ? "B" : "A") + link.slice(-39);
  for (const damaged of [link.slice(0, -3), link.slice(0, -80), mistyped, `${link}!`, "#notebook="])
    await expect(readLink(damaged)).rejects.toThrow(/damaged or was cut short/);
});

test("checks the values in a link", async () => {
  const document = structuredClone(documentOf(notebookOn()));
  document.cells[0].parameters.seed = 1e12;
  await expect(readLink(linkHolding(document))).rejects.toThrow(/"seed" must be/);
});

test("neither makes nor unpacks a link of more than a megabyte", async () => {
  const long = notebookOn([], "x".repeat(2 ** 20));
  await expect(linkTo(long, ADDRESS)).rejects.toThrow(/Share it as a file/);
  await expect(readLink(linkHolding(documentOf(long)))).rejects.toThrow(/damaged/);
});
