import { chromium } from "@playwright/test";
import { launchOptions } from "./chromium.ts";
import { startHost } from "./host.ts";
import { cell, settled } from "./support.ts";

// npm run pictures: takes the screenshots that the docs show.

const SCREEN = { width: 1360, height: 880 };
/** Charts are drawn once they are in sight, and then fade in. */
const DRAWING_MS = 1500;

const host = await startHost();
const browser = await chromium.launch(launchOptions());
try {
  const page = await open();
  for (const kind of ["patches", "bands"]) await photograph(page, kind);
  await photographScreen(page, "map", "notebook");
  await cell(page, "map").getByRole("button", { name: "beating" }).click();
  await cell(page, "map").getByRole("application").first().press("PageDown");
  await photograph(page, "map");

  await page.setInputFiles("input[type=file]", "sample-data/seattle-weather-hourly-normals.csv");
  await cell(page, "data").getByText("8,759").first().waitFor();
  await page.getByRole("button", { name: "Add a cell at the end" }).click();
  await page.getByRole("menuitem", { name: /^Forecast/ }).click();
  for (const kind of ["data", "forecast"]) await photograph(page, kind);

  const lesson = await open("?lesson=stability", "dark");
  await lesson.getByRole("button", { name: "Present", exact: true }).click();
  await photographScreen(lesson, "reservoir", "lesson");
} finally {
  await browser.close();
  host.stop();
}

async function open(query = "", colorScheme = "light") {
  const page = await browser.newPage({ viewport: SCREEN, colorScheme, serviceWorkers: "block" });
  await page.goto(host.address + query);
  await settled(page);
  return page;
}

async function scrollTo(page, kind) {
  await page.mouse.move(0, 0);
  await settled(page);
  await cell(page, kind).evaluate((section) => section.scrollIntoView({ behavior: "instant" }));
  await page.waitForTimeout(DRAWING_MS);
}

async function photograph(page, kind) {
  await page.setViewportSize({ ...SCREEN, height: 1600 });
  await scrollTo(page, kind);
  await cell(page, kind).screenshot({ path: `docs/pictures/${kind}.png` });
}

async function photographScreen(page, kind, name) {
  await page.setViewportSize(SCREEN);
  await scrollTo(page, kind);
  await page.screenshot({ path: `docs/pictures/${name}.png` });
}
