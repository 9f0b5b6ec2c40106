import { strToU8, zipSync } from "fflate";
import {
  choose,
  downloaded,
  linkWith,
  openData,
  openOwn,
  rename,
  runNotebook,
  saved,
  summaries,
  waveFile,
} from "./notebooks.ts";
import { cell, expect, setControl, settled, test } from "./support.ts";

const SMALL = { data: { length: 600 }, forecast: { model: "esn", lookback: 24, horizon: 4 } };
const title = (page) => page.getByLabel("Notebook title");

async function listed(page) {
  await choose(page, "Your notebooks");
  const titles = page.getByRole("dialog").locator("li strong");
  await titles.first().waitFor();
  return titles.allTextContents();
}

test("a notebook built on the user's file survives a reload and a killed tab", async ({ page, context }) => {
  await openOwn(page, { data: {} });
  await openData(page);
  await page.getByRole("button", { name: "Add a cell at the end" }).click();
  await page.getByRole("menuitem", { name: /^Forecast/ }).click();
  await setControl(cell(page, "forecast"), "Horizon", 5);
  const before = await summaries(page);

  // The reload comes in the same task as the change, before any write to IndexedDB can finish.
  await title(page).fill("Last words");
  await Promise.all([
    page.waitForEvent("load"),
    title(page).evaluate((field) => (field.blur(), location.reload())),
  ]);
  await expect(title(page)).toHaveValue("Last words");
  expect(await summaries(page)).toEqual(before);

  await saved(page);
  const session = await context.newCDPSession(page);
  await Promise.all([page.waitForEvent("crash"), void session.send("Page.crash").catch(() => {})]);
  const next = await context.newPage();
  await next.goto("/");
  expect(await summaries(next)).toEqual(before);
  expect(await listed(next)).toEqual(["Last words"]);
});

test("a trained model survives a reload and travels in the file, which the command line runs alike", async ({
  page,
  browser,
}) => {
  // Only a stored model can come back as stopped early, so that notice proves that nothing was retrained.
  await openOwn(page, {
    data: { length: 3000 },
    forecast: { model: "patchtst", steps: 100_000, lookback: 96, horizon: 24 },
  });
  const forecast = cell(page, "forecast");
  await forecast.getByRole("button", { name: "Run", exact: true }).click();
  await forecast.getByRole("button", { name: "Stop" }).click();
  const before = await summaries(page);
  await page.reload();
  expect(await summaries(page)).toEqual(before);
  await expect(forecast).toContainText("Stopped early");

  const { path, file } = await downloaded(page, () => page.keyboard.press("ControlOrMeta+S"));
  expect(file.name).toBe("mine.echoscope");
  expect((await runNotebook(path)).map(({ summary }) => summary)).toEqual(before);

  const elsewhere = await browser.newPage();
  await elsewhere.goto(`/${linkWith({ note: {} })}`);
  await elsewhere.getByLabel("Data files or a notebook").setInputFiles(file);
  await expect(title(elsewhere)).toHaveValue("Mine");
  expect(await summaries(elsewhere)).toEqual(before);
  await elsewhere.close();
});

test("a link brings the settings, asks for the user's file, and then gives the same results", async ({
  page,
  browser,
}) => {
  await openOwn(page, SMALL);
  await openData(page);
  await setControl(cell(page, "forecast"), "Seed", 77);
  const before = await summaries(page);
  await page.getByRole("button", { name: "Share", exact: true }).click();
  await expect(page.getByRole("dialog")).toContainText("Your data is not in the link");
  await expect(page.getByLabel("Link to this notebook")).toHaveValue(/#notebook=/);

  const recipient = await browser.newPage();
  await recipient.goto(await page.getByLabel("Link to this notebook").inputValue());
  await expect(recipient.getByText("needs your copy of wave.csv")).toBeVisible();
  const [chooser] = await Promise.all([
    recipient.waitForEvent("filechooser"),
    recipient.getByRole("button", { name: "Choose the file" }).click(),
  ]);
  await chooser.setFiles(waveFile());
  await expect(cell(recipient, "forecast")).toHaveAttribute("data-status", "done");
  expect(await summaries(recipient)).toEqual(before);
  await recipient.close();
});

test("a damaged or newer file, or an out-of-range link, is refused, and replaces nothing", async ({
  page,
}) => {
  await openOwn(page, SMALL);
  const before = await summaries(page);
  const { file } = await downloaded(page, () => choose(page, "Download the notebook"));
  await page
    .getByLabel("Data files or a notebook")
    .setInputFiles({ ...file, buffer: file.buffer.subarray(0, 200) });
  await expect(page.getByRole("status")).toContainText("damaged or was cut short");
  const newer = zipSync({ "notebook.json": strToU8('{ "format": "echoscope-notebook", "version": 999 }') });
  await page.getByLabel("Data files or a notebook").setInputFiles({ ...file, buffer: Buffer.from(newer) });
  await expect(page.getByRole("status")).toContainText("newer version");
  await page.goto(`/${linkWith({ data: {}, reservoir: { units: 1e9 } })}`);
  await expect(page.getByRole("status")).toContainText('"units" must be');
  await expect(title(page)).toHaveValue("Mine");
  expect(await summaries(page)).toEqual(before);
});

test("two tabs keep both their changes, and the list opens and deletes them", async ({ page, context }) => {
  await openOwn(page, { note: { text: "Start" } });
  await saved(page);
  const other = await context.newPage();
  await other.goto("/");
  await expect(title(other)).toHaveValue("Mine");
  await rename(page, "First tab");
  await saved(page);
  await rename(other, "Second tab");
  await expect(other.getByRole("status")).toContainText("Another tab has changed this notebook");
  await saved(other);

  await page.reload();
  await expect(title(page)).toHaveValue("First tab");
  expect(await listed(page)).toEqual(["Second tab (copy)", "First tab"]);
  await page.getByRole("button", { name: /^Second tab/ }).click();
  await expect(title(page)).toHaveValue("Second tab (copy)");
  await listed(page);
  await page.getByRole("button", { name: "Delete First tab" }).click();
  await page.getByRole("button", { name: "Delete for good" }).click();
  await expect(page.getByRole("dialog").locator("li strong")).toHaveText(["Second tab (copy)"]);
});

test("full storage is announced with the download, and saving resumes when there is room", async ({
  page,
  context,
  baseURL,
}) => {
  const session = await context.newCDPSession(page);
  const origin = new URL(baseURL).origin;
  await session.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1 });
  await openOwn(page, { data: {} });
  await openData(page);
  await expect(page.getByRole("alert")).toContainText("storage is full");
  const { path } = await downloaded(page, () =>
    page.getByRole("button", { name: "Download the notebook" }).click(),
  );
  expect(await runNotebook(path)).toMatchObject([{ channels: ["load"] }]);

  await session.send("Storage.overrideQuotaForOrigin", { origin });
  await rename(page, "Room again");
  await saved(page);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("with storage disabled the app still works, and says that it is not saving", async ({ page }) => {
  await page.addInitScript(() => {
    const refuse = () => {
      throw new DOMException("Denied", "SecurityError");
    };
    for (const name of ["indexedDB", "localStorage", "sessionStorage"])
      Object.defineProperty(window, name, { get: refuse });
  });
  expect(await openOwn(page, SMALL)).toEqual(["done", "done"]);
  await expect(page.getByRole("alert")).toContainText("storage is disabled");
});

test("the report holds the plots, sentences and settings as one inert file", async ({ page, context }) => {
  const text = "Maths $x^2$ and <script>alert(1)</script>";
  await openOwn(page, { note: { text }, ...SMALL });
  await rename(page, "</title><img src=x>");
  const sentences = await summaries(page);
  const plots = await page.locator("figure:has(.plot)").count();
  const { file } = await downloaded(page, () => choose(page, "Export a report"));

  const report = await context.newPage();
  const requests = [];
  report.on("request", (request) => requests.push(request.url()));
  await report.setContent(String(file.buffer));
  await expect(report.locator("h1")).toHaveText("</title><img src=x>");
  await expect(report.locator(".cell-summary")).toHaveText(sentences);
  await expect(report.locator("main")).toContainText(["Horizon: 4"]);
  await expect(report.locator("math")).toBeVisible();
  await expect(report.locator("script, button, input")).toHaveCount(0);
  expect(plots).toBeGreaterThan(1);
  expect(
    await report
      .locator("img")
      .evaluateAll((images) => images.filter((image) => image.naturalWidth > 200).length),
  ).toBe(plots);
  expect(requests).toEqual([]);
});

test("a link starts no heavy work by itself", async ({ page }) => {
  await page.goto(`/${linkWith({ data: {}, forecast: { model: "patchtst", steps: 100_000 } })}`);
  expect(await settled(page)).toEqual(["done", "idle"]);
  await expect(cell(page, "forecast").getByRole("button", { name: "Run", exact: true })).toBeVisible();
});
