import { readFile } from "node:fs/promises";
import { deflateSync } from "node:zlib";
import { echoscope } from "../support/program.ts";
import { cell, expect, settled } from "./support.ts";

const INPUTS = {
  data: [],
  note: [],
  reservoir: ["data"],
  map: ["data", "reservoir"],
  classify: ["map"],
  cluster: ["map"],
};

/**
 * A link's fragment, made by hand as docs/notebooks.md describes. `settings` has an entry for each cell,
 * by kind: `{ data: {}, forecast: { horizon: 4 } }`.
 */
export function linkWith(settings) {
  const cells = Object.entries(settings).map(([kind, { inputs, ...parameters }]) => ({
    id: kind,
    kind,
    title: kind,
    parameters,
    inputs: inputs ?? Object.fromEntries((INPUTS[kind] ?? ["data"]).map((name) => [name, name])),
  }));
  const document = { format: "echoscope-notebook", version: 1, title: "From a link", cells };
  return `#notebook=${deflateSync(JSON.stringify(document)).toString("base64url")}`;
}

/** Opens such a link, and makes the notebook the user's own by naming it. */
export async function openOwn(page, settings, address = "/") {
  await page.goto(address + linkWith(settings));
  await rename(page, "Mine");
  return settled(page);
}

export async function rename(page, title) {
  await page.getByLabel("Notebook title").fill(title);
  await page.getByLabel("Notebook title").blur();
}

export function waveFile(name = "wave.csv", period = 17) {
  const rows = Array.from(
    { length: 600 },
    (_, t) => Math.sin((2 * Math.PI * t) / period) + Math.sin(t * t) / 4,
  );
  return { name, mimeType: "text/csv", buffer: Buffer.from(`load\n${rows.join("\n")}\n`) };
}

export async function openData(page, file = waveFile()) {
  await page.getByLabel("Data files or a notebook").setInputFiles(file);
  await expect(cell(page, "data").locator(".cell-summary")).toContainText(file.name.replace(".csv", ""));
  return settled(page);
}

/** Each cell's result in a sentence, once every cell is done. */
export async function summaries(page) {
  expect(new Set(await settled(page))).toEqual(new Set(["done"]));
  return page.locator(".cell-summary").allTextContents();
}

/** Each cell's report, as the command line gives it for a notebook file or a link. */
export async function runNotebook(source) {
  const { code, stdout, stderr } = await echoscope("run", source, "--workers", "1");
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout).cells.map(({ report }) => report);
}

export async function saved(page) {
  await expect(page.locator("[data-save=saved]")).toBeVisible();
}

export async function choose(page, item) {
  await page.getByRole("button", { name: "Notebook menu" }).click();
  await page.getByRole("menuitem", { name: item }).click();
}

export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  const path = await download.path();
  return { path, file: { name: download.suggestedFilename(), mimeType: "", buffer: await readFile(path) } };
}
