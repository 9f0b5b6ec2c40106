import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import sirv from "sirv";
import { quantile } from "../../src/math/statistics.ts";
import { randomStream } from "../../src/math/random.ts";
import { formatCount } from "../../src/work/words.ts";
import { launchOptions } from "../browser/chromium.ts";
import { cell, setControl, settled } from "../browser/support.ts";
import { formatTime, show } from "./harness.ts";
import { csvOf, TABLES, withCsv } from "./reading.ts";

const APP = "dist/app";
const MOVES = 40;
/** The cell whose plot is watched, the cell that has the slider, and the slider. */
const SLIDERS = [
  ["map", "map", "Ridge"],
  ["map", "reservoir", "Input weight"],
  ["patches", "patches", "Quantile"],
  ["bands", "bands", "Miss rate α"],
  ["bands", "bands", "Temperature"],
];

/** The built app in Chromium, as a user meets it. */
export default async function pageBenchmarks({ words }) {
  const server = createServer(sirv(APP)).listen(0, "127.0.0.1");
  const browser = await chromium.launch(launchOptions());
  try {
    for (const [name, part] of Object.entries({
      firstNotebook,
      sliders,
      training,
      longRecordings,
      largeFile,
    })) {
      if (words.length > 0 && !words.includes(name)) continue;
      const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, serviceWorkers: "block" });
      // tsx wraps named functions in this, and some of them are sent to the page.
      await page.addInitScript("globalThis.__name = (named) => named");
      await page.addInitScript(watchLongTasks);
      await page.goto(`http://127.0.0.1:${server.address().port}/`, { waitUntil: "commit" });
      await part(page);
      await page.close();
    }
  } finally {
    await browser.close();
    server.close();
  }
}

async function firstNotebook(page) {
  const complete = await page.waitForFunction(() => {
    const cells = [...document.querySelectorAll("section[data-cell]")];
    const isDrawn = (one) => one.dataset.status === "done" && one.querySelector(".plot :is(svg, canvas)");
    return cells.length > 0 && cells.every(isDrawn) && performance.now();
  });
  const seconds = (await complete.jsonValue()) / 1000;
  show("first notebook, complete", formatTime(seconds), ["3 s", seconds <= 3]);

  const kilobytes = (paths) =>
    paths.reduce((sum, path) => sum + gzipSync(readFileSync(`${APP}/${path}`)).length, 0) / 1000;
  const shell = kilobytes(readFileSync(`${APP}/index.html`, "utf8").match(/assets\/[\w.-]+\.js/g));
  const fetched = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  const all = kilobytes([...new Set(fetched.join(" ").match(/assets\/[\w.-]+\.js/g))]);
  show("gzipped script that the shell paints from", `${formatCount(shell)} kB`, ["200 kB", shell <= 200]);
  show("gzipped script that the page loads for the first notebook", `${formatCount(all)} kB`);
}

async function sliders(page) {
  await settled(page);
  await longestTask(page);
  for (const [watched, owner, label] of SLIDERS) {
    showLatency(`${label} to the ${watched} plot`, await latencies(page, watched, owner, label), 0.1);
  }
  showLongestTask("while those sliders move", await longestTask(page));
}

async function training(page) {
  await settled(page);
  const patches = cell(page, "patches");
  await setControl(patches, "Entropy model", "transformer");
  await patches.getByRole("button", { name: /^(Run|Pause)$/ }).waitFor();
  if (await patches.getByRole("button", { name: "Run" }).isVisible())
    await patches.getByRole("button", { name: "Run" }).click();
  await patches.getByRole("button", { name: "Pause" }).waitFor();
  await longestTask(page);
  await page.waitForTimeout(1500);
  showLongestTask("while the entropy transformer trains", await longestTask(page));

  const seconds = await patches.getByRole("button", { name: "Cancel" }).evaluate(async (button) => {
    const [section, start] = [button.closest("section"), performance.now()];
    button.click();
    while (section.dataset.status === "running") await new Promise(requestAnimationFrame);
    return (performance.now() - start) / 1000;
  });
  show("Cancel to an idle cell", formatTime(seconds), ["200 ms", seconds <= 0.2]);
}

async function longRecordings(page) {
  await settled(page);
  for (const rows of [200_000, 1_000_000]) {
    const random = randomStream(1, "recording");
    const values = Array.from(
      { length: rows },
      (_, t) => Math.sin(t / 5) + (t % 4000 < 500 ? 0.6 : 0.05) * random.normal(),
    );
    const start = await openCsv(page, `value\n${values.map((value) => value.toFixed(4)).join("\n")}`, rows);
    const statuses = await settled(page, 300_000);
    const done = statuses.filter((status) => status === "done").length;
    show(
      `${formatCount(rows)} points, opened`,
      `${formatTime((performance.now() - start) / 1000)}; ${done} of ${statuses.length} cells ran unasked`,
    );
    showLongestTask("meanwhile", await longestTask(page));
    if (rows > 200_000) continue;

    await setControl(cell(page, "patches"), "Maximum length", 100);
    await setControl(cell(page, "patches"), "Quantile", 0.98);
    await settled(page);
    const seconds = await latencies(page, "patches", "patches", "Quantile", (move) => 0.98 + move / 4000);
    showLatency(
      `a moved threshold (${await cell(page, "patches").locator(".cell-summary").textContent()})`,
      seconds,
      0.05,
    );
  }
}

async function largeFile(page) {
  await settled(page);
  const start = await openCsv(page, csvOf(TABLES.numeric), TABLES.numeric.rows);
  show("50 MB of CSV, until the data cell shows it", formatTime((performance.now() - start) / 1000));
  await settled(page, 300_000);
  showLongestTask("until every cell has followed", await longestTask(page));
}

/** By its path: handed a buffer, Playwright decodes it on the page's main thread. Resolves to when it began. */
function openCsv(page, text, rows) {
  return withCsv(text, async (path) => {
    await longestTask(page);
    const start = performance.now();
    await page.setInputFiles("input[type=file]", path);
    const isShown = (count) => document.querySelector(".cell-summary").textContent.includes(count);
    await page.waitForFunction(isShown, formatCount(rows), { timeout: 120_000, polling: 20 });
    return start;
  });
}

/** From each change of a control, to a value never seen before, until the frame after the new plot. */
async function latencies(page, watched, owner, label, valueAt?) {
  const field = cell(page, owner).getByLabel(valueAt ? label : `${label} slider`, { exact: true });
  await cell(page, watched).scrollIntoViewIfNeeded();
  const seen = new Set();
  const seconds = [];
  for (let move = 1; seconds.length < MOVES && move <= 200; move++) {
    const { time, summary } = await field.evaluate(timeChange, {
      watched,
      value: valueAt?.(move) ?? 60 + 2 * move,
    });
    if (time !== undefined && !seen.has(summary)) seconds.push(time / 1000);
    seen.add(summary);
  }
  return seconds;
}

async function timeChange(field, { watched, value }) {
  const section = document.querySelector(`section[data-cell="${watched}"]`);
  // A cell may go on running after its plot is drawn, as bands does for its table of methods.
  const isCurrent = () => !section.dataset.outdated;
  const start = performance.now();
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(field, value);
  field.dispatchEvent(new Event("input", { bubbles: true }));
  await Promise.resolve();
  if (field.type !== "range")
    field.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
  await Promise.resolve();
  if (isCurrent()) return {};
  await new Promise((resolve) => {
    const observer = new MutationObserver(() => isCurrent() && resolve(observer.disconnect()));
    observer.observe(section, { attributes: true });
  });
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return { time: performance.now() - start, summary: field.ariaValueText ?? field.value };
}

function showLatency(what, seconds, target) {
  const [median, high] = [0.5, 0.95].map((level) => quantile(seconds, level));
  const figures = `median ${formatTime(median)}, 95th percentile ${formatTime(high)} over ${seconds.length} moves`;
  show(what, figures, [formatTime(target), high <= target]);
}

function watchLongTasks() {
  globalThis.longTasks = [];
  new PerformanceObserver((list) =>
    globalThis.longTasks.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({ type: "longtask" });
}

/** Since the last call, in milliseconds. The browser reports only tasks over 50. */
function longestTask(page) {
  return page.evaluate(() => Math.max(0, ...globalThis.longTasks.splice(0)));
}

function showLongestTask(when, milliseconds) {
  show(`longest main-thread task ${when}`, milliseconds ? `${milliseconds} ms` : "none over 50 ms", [
    "50 ms",
    !milliseconds,
  ]);
}
