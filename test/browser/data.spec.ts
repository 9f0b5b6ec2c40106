import { linkWith } from "./notebooks.ts";
import { cell, expect, setControl, settled, test } from "./support.ts";

// The readers are tested in Node. These check that each way in reaches them, and that each control reaches back.

test.use({ timezoneId: "Pacific/Auckland" });

const csv = (name, text) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) });

async function dataCell(page, others = {}) {
  await page.goto("/" + linkWith({ data: { sample: "bursts", length: 200 }, ...others }));
  await settled(page);
  const data = cell(page, "data");
  const open = (files) => page.getByLabel("Data files or a notebook").setInputFiles(files);
  const says = (text) => expect(data.locator(".cell-summary")).toContainText(text);
  return { data, open, says };
}

test("each guess can be corrected beside the preview, and a sentinel goes in one click", async ({ page }) => {
  const { data, open, says } = await dataCell(page);
  const rows = ["01/02/2021;1,5;7", "02/02/2021;-200;5", "03/02/2021;2,5;6", "04/02/2021;-200;4"];
  await open(csv("hall.csv", ["Hall 2;;", "day;heat;flow", ...rows].join("\n")));
  await says("4 points in 2 channels, every day, from 2021-02-01 to 2021-02-04, none missing");
  await expect(data.locator("tr[data-use=data]").first()).toContainText("1,51.5");

  await data.getByRole("button", { name: "Treat -200 as missing" }).click();
  await says("2 values missing");
  await expect(data.locator("[data-gaps]").first()).toHaveAttribute("d", /^(M[^M]+){2}$/);
  await setControl(data, "Date order", "mdy");
  await says("every month, from 2021-01-02");
  await setControl(data, "Role of flow", "ignore");
  await says("in 1 channel");
  await setControl(data, "Header line", 3);
  await expect(data).toHaveAttribute("data-status", "failed");
  await data.getByRole("button", { name: "Guess the roles again" }).click();
  await says("3 points in 2 channels");
  await setControl(data, "Layout", "rows");
  await says("3 series");

  await open(csv("odd.csv", "a~b\n5~2\n3~4\n"));
  await expect(data).toContainText("odd.csv: It holds no column of numbers");
  await expect(data.locator("pre")).toContainText("2  5~2");
  await setControl(data, "Separator", "~");
  await says("odd: 2 points in 2 channels");
});

test("data comes from a paste, an address, a sheet, several files and the gallery", async ({ page }) => {
  const { data, open, says } = await dataCell(page);
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "a\tb\r\n1,5\t2\r\n2,5\t7\r\n");
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await says("Pasted cells: 2 points in 2 channels");

  await page.route("**/far.csv", (route) => route.fulfill({ body: "y\n5\n3\n4\n" }));
  await data.getByRole("button", { name: "URL" }).click();
  await page.getByLabel("Address of a data file").fill(new URL("/far.csv", page.url()).href);
  await page.keyboard.press("Enter");
  await says("far: 3 points");

  await open("test/data/files/sheets.xlsx");
  await says("sheets: 3 points");
  await setControl(data, "Sheet or array", "Sites");
  await says("2 series of 3 points");

  await open("test/data/files/zstd.parquet");
  await says("zstd: 3 points in 2 channels, every day, from 2024-01-01");
  await open("test/data/files/split.mat");
  await says("4 series of 7 to 9 points in 2 channels, 2 classes, 2 held out");

  await open([csv("p.csv", "y\n5\n3\n"), csv("q.csv", "y\n1\n4\n2\n")]);
  await says("2 series of 2 to 3 points");

  await data.getByRole("button", { name: "Samples" }).click();
  await page.getByRole("button", { name: /CO₂ at Mauna Loa/ }).click();
  await says("every month, from 1958-03-01");
});

test("names and labels from a file stay text in every view", async ({ page }) => {
  const { data, open, says } = await dataCell(page, { reservoir: {}, map: {}, classify: {} });
  const markup = (name) => `<a href='#${name}'><b class='planted'>${name}</b></a><img class='planted'>`;
  const rows = Array.from({ length: 12 * 30 }, (_, row) => {
    const [series, t] = [Math.floor(row / 30), row % 30];
    return [
      markup(`s${series}`),
      t,
      Math.sin(t / (1 + (series % 2)) + series),
      markup(series % 2 ? "odd" : "even"),
    ];
  });
  await open(csv("<i class='planted'>x.csv", [["id", "time", markup("y"), "label"], ...rows].join("\n")));
  await says("<i class='planted'>x: 12 series");
  await settled(page);
  await expect(data.locator("svg").getByText(markup("y"))).toBeVisible();
  await expect(data.locator(".data-panels")).toContainText(markup("odd"));
  for (const tab of await page.getByRole("tab").all()) {
    await tab.click();
    await expect(page.locator(".planted, svg a")).toHaveCount(0);
  }
});
