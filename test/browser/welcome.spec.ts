import { readFileSync } from "node:fs";
import { cell, expect, setControl, settled, test } from "./support.ts";

const ALL_DONE = Array(5).fill("done");
const summaryOf = (page, kind) => cell(page, kind).locator(".cell-summary");
const timelineOf = (page, kind) => cell(page, kind).locator(".timeline").first();

function csvOf(rows, name = "load") {
  const lines = Array.from({ length: rows }, (_, t) => {
    const value = t % 97 === 50 ? "" : (Math.sin(t / 4) + Math.sin(t * t) / 5).toFixed(3);
    return `${new Date(Date.UTC(2021, 0, 1, t)).toISOString()},${value}`;
  });
  return [`time,${name}`, ...lines].join("\n");
}

async function open(page, name, content) {
  await page.setInputFiles("input[type=file]", {
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(content),
  });
}

/** Drags across a plot, between two points given as shares of its box. */
async function drag(page, plot, ...corners) {
  await plot.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await plot.boundingBox();
  for (const [index, [across, down]] of corners.entries()) {
    await page.mouse.move(x + across * width, y + down * height, { steps: 3 });
    if (index === 0) await page.mouse.down();
  }
  await page.mouse.up();
}

test.beforeEach(async ({ page }) => {
  await page.goto("./");
  expect(await settled(page)).toEqual(ALL_DONE);
});

test("the first visit opens a finished notebook, with a plot and a result in every cell", async ({
  page,
}) => {
  for (const kind of ["data", "reservoir", "map", "patches", "bands"]) {
    await expect(summaryOf(page, kind)).toContainText(/\d/);
    await expect(cell(page, kind).locator(".plot svg").first()).toBeVisible();
  }
});

test("a setting reruns its cell and those downstream, and no other", async ({ page }) => {
  await page.evaluate(() => {
    globalThis.rerun = new Set();
    new MutationObserver((changes) =>
      changes.forEach(({ target }) => globalThis.rerun.add(target.dataset.cell)),
    ).observe(document.body, { subtree: true, attributeFilter: ["data-status"] });
  });
  const before = await summaryOf(page, "map").textContent();
  await setControl(cell(page, "reservoir"), "Leak rate", 0.1);
  await expect(summaryOf(page, "map")).not.toHaveText(before);
  expect(await page.evaluate(() => [...globalThis.rerun].sort())).toEqual(["map", "reservoir"]);
});

test("a recording with gaps reruns the notebook, and its column's name stays text", async ({ page }) => {
  const name = "<img src=x onerror=alert(1)>";
  await open(page, "meter.csv", csvOf(1500, name));
  await expect(summaryOf(page, "patches")).toContainText("1,500");
  expect(await settled(page)).toEqual(ALL_DONE);
  await expect(cell(page, "data").locator("svg text", { hasText: name }).first()).toBeVisible();
  await expect(page.locator("main img")).toHaveCount(0);
});

test("a dropped collection of unequal series is mapped by its labels", async ({ page }) => {
  const rows = Array.from({ length: 20 }, (_, i) => {
    const values = Array.from({ length: 240 + i }, (_, t) =>
      (Math.sin(t / (2 + 3 * (i % 2))) + Math.sin(t * t + i) / 9).toFixed(3),
    );
    return `${values.join()}:${i % 2 ? "slow" : "quick"}`;
  });
  const text = [
    "@problemName waves",
    "@univariate true",
    "@classLabel true quick slow",
    "@data",
    ...rows,
  ].join("\n");
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], "waves.ts"));
    return transfer;
  }, text);
  await cell(page, "map").dispatchEvent("drop", { dataTransfer });
  await expect(summaryOf(page, "map")).toContainText("20 series");
  await expect(cell(page, "map").locator(".legend").first()).toHaveText(/quick.*slow/);
  expect(await settled(page)).toEqual(ALL_DONE);
});

test("an empty file and a picture are refused by name, and the last good data stays", async ({ page }) => {
  const before = await summaryOf(page, "map").textContent();
  await open(page, "nothing.csv", "");
  await expect(cell(page, "data").getByRole("alert")).toContainText(/nothing\.csv.*empty/);
  await open(page, "plot.png", await page.screenshot());
  await expect(cell(page, "data").getByRole("alert")).toContainText(/plot\.png.*picture/);
  expect(await settled(page)).toEqual(["failed", ...ALL_DONE.slice(1)]);
  await expect(summaryOf(page, "map")).toHaveText(before);
  await page.getByRole("button", { name: "Keep the previous data" }).click();
  expect(await settled(page)).toEqual(ALL_DONE);
});

test("too few rows give a message with the number needed, and undo brings the data back", async ({
  page,
}) => {
  await open(page, "short.csv", csvOf(3));
  for (const kind of ["map", "bands"])
    await expect(cell(page, kind).getByRole("alert")).toContainText(/need.*\d/);
  await expect(page.locator("main")).not.toContainText("NaN");
  await page.getByRole("button", { name: "Undo" }).click();
  await expect(summaryOf(page, "data")).toContainText("6,000");
  expect(await settled(page)).toEqual(ALL_DONE);
});

test("one selection runs through the series, the map, the patches and the bands", async ({ page }) => {
  const linked = ["data", "patches", "bands"].map((kind) => timelineOf(page, kind));
  const map = cell(page, "map").locator(".plot").first();
  const unlit = await map.screenshot();
  await drag(page, linked[0], [0.3, 0.3], [0.6, 0.3]);
  for (const timeline of linked) await expect(timeline).toHaveAttribute("data-selected", "1");
  expect((await map.screenshot()).equals(unlit)).toBe(false);

  await page.keyboard.press("Escape");
  for (const timeline of linked) await expect(timeline).toHaveAttribute("data-selected", "0");
  await drag(page, map, [0.1, 0.05], [0.5, 0.05], [0.5, 0.85], [0.1, 0.85]);
  for (const timeline of linked) await expect(timeline).toHaveAttribute("data-selected", /^[1-9]/);
});

test("zoom survives a new result", async ({ page }) => {
  const window = cell(page, "patches").locator(".overview .window").first();
  const before = await summaryOf(page, "patches").textContent();
  const wide = await window.getAttribute("width");
  await cell(page, "patches").getByRole("button", { name: "Zoom in" }).first().click();
  const zoomed = await window.getAttribute("width");
  await setControl(cell(page, "patches"), "Quantile", 0.9);
  await expect(summaryOf(page, "patches")).not.toHaveText(before);
  expect(Number(zoomed)).toBeCloseTo(wide / 2);
  await expect(window).toHaveAttribute("width", zoomed);
});

test("plots download as SVG and PNG, and results as CSV and .npy", async ({ page }) => {
  const downloaded = async (button, item) => {
    await cell(page, "map").getByRole("button", { name: button }).first().click();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("menuitem", { name: item }).first().click(),
    ]);
    return readFileSync(await download.path());
  };
  const svg = String(await downloaded(/as a picture/, "Save as SVG"));
  expect(svg).toMatch(/^<svg.*>chaotic<\/text>/s);
  expect(svg).not.toContain("var(--");
  expect(String((await downloaded(/as a picture/, "Save as PNG")).subarray(1, 4))).toBe("PNG");

  const points = Number.parseInt(await summaryOf(page, "map").textContent());
  expect(
    String(await downloaded(/^Actions/, /^Coordinates.*csv/))
      .trim()
      .split("\n"),
  ).toHaveLength(points + 1);
  expect(String(await downloaded(/^Actions/, /^Kernel matrix.*npy/))).toContain(
    `'shape': (${points}, ${points})`,
  );
});
