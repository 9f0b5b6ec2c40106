import { execFileSync } from "node:child_process";
import { cell, expect, setControl, settled, test } from "./support.ts";

const kindsOf = (page) =>
  page.locator("section[data-cell]").evaluateAll((all) => all.map((one) => one.dataset.cell));
const summaryOf = (section) => section.locator(".cell-summary");

async function act(page, section, action) {
  await section.getByRole("button", { name: /^Actions/ }).click();
  await page.getByRole("menuitem", { name: action }).click();
}

async function command(page, words) {
  await page.keyboard.press("ControlOrMeta+K");
  await expect(page.getByPlaceholder("Type a command")).toBeFocused();
  await page.keyboard.type(words);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog")).toBeHidden();
}

test.beforeEach(async ({ page }) => {
  await page.goto("./");
  await settled(page);
});

test("undo brings back a deleted cell, with its settings and its readers' results", async ({ page }) => {
  await setControl(cell(page, "reservoir"), "Leak rate", 0.4);
  await settled(page);
  const before = await summaryOf(cell(page, "map")).textContent();
  await act(page, cell(page, "reservoir"), "Delete");
  await expect(cell(page, "map").getByRole("alert")).toContainText("reads from a reservoir cell");

  await page.keyboard.press("ControlOrMeta+Z");
  expect(await settled(page)).toEqual(Array(5).fill("done"));
  await expect(summaryOf(cell(page, "map"))).toHaveText(before);
  await expect(cell(page, "reservoir").getByLabel("Leak rate", { exact: true })).toHaveValue("0.4");
  await page.keyboard.press("ControlOrMeta+Shift+Z");
  await expect(cell(page, "reservoir")).toHaveCount(0);
});

test("an open menu stays in sight when the cell above it grows", async ({ page }) => {
  await page.getByRole("button", { name: "Add a cell at the end" }).click();
  await expect(page.getByRole("menu")).toBeInViewport();
  await cell(page, "bands").evaluate((section) => (section.style.paddingBottom = "2000px"));
  await page.getByRole("menuitem", { name: /^Note/ }).click();
  await expect(cell(page, "note")).toHaveCount(1);
});

test("a drag of a slider moves the plot as it goes, and is one step to undo", async ({ page }) => {
  const patches = cell(page, "patches");
  const slider = patches.getByRole("slider", { name: "Quantile slider" });
  await slider.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await slider.boundingBox();
  const first = await summaryOf(patches).textContent();
  await page.mouse.move(x + 0.7 * width, y + height / 2);
  await page.mouse.down();
  for (const share of [0.5, 0.3]) {
    const before = await summaryOf(patches).textContent();
    await page.mouse.move(x + share * width, y + height / 2, { steps: 5 });
    await expect(summaryOf(patches)).not.toHaveText(before);
  }
  await page.mouse.up();
  await page.getByRole("button", { name: "Undo" }).click();
  await expect(summaryOf(patches)).toHaveText(first);
  await expect(page.getByRole("button", { name: "Undo" })).toBeDisabled();
});

test("cells are added, renamed, duplicated, moved and deleted by keyboard alone", async ({ page }) => {
  await command(page, "Add Note");
  await expect(cell(page, "note")).toBeFocused();
  await page.keyboard.press("F2");
  await page.keyboard.type("Findings\n");
  await expect(page.getByRole("navigation")).toContainText("Findings");
  await command(page, "Go to 4");
  await expect(cell(page, "patches")).toBeFocused();
  await page.keyboard.press("ControlOrMeta+D");
  await expect(cell(page, "patches", 1)).toBeFocused();
  await page.keyboard.press("Alt+ArrowDown");
  await page.keyboard.press("ArrowUp");
  await expect(cell(page, "bands")).toBeFocused();
  await page.keyboard.press("ControlOrMeta+Backspace");
  expect(await kindsOf(page)).toEqual(["data", "reservoir", "map", "patches", "patches", "note"]);

  await command(page, "Go to 3");
  await expect(cell(page, "map")).toBeFocused();
  await page.keyboard.press("Alt+ArrowUp");
  await expect(page.getByText("must stay below the cells that it reads from")).toBeVisible();
});

test("two data sets stand in one notebook, and a cell can turn from one to the other", async ({ page }) => {
  await act(page, cell(page, "data"), "Duplicate");
  await cell(page, "data", 1).dispatchEvent("drop", {
    dataTransfer: await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(
        new File([Array.from({ length: 700 }, (_, t) => Math.sin(t * t)).join("\n")], "second.txt"),
      );
      return transfer;
    }),
  });
  await expect(summaryOf(cell(page, "data", 1))).toContainText("700 points");
  await setControl(cell(page, "patches"), "Data cell", "data-2");
  await expect(summaryOf(cell(page, "patches"))).toContainText("700 points");
  await expect(summaryOf(cell(page, "data"))).toContainText("6,000 points");
});

test("presenting enlarges the plots, and shows only the pinned controls", async ({ page }) => {
  const plot = cell(page, "map").locator(".plot").first();
  const { height } = await plot.boundingBox();
  await page.getByRole("button", { name: "Show Leak rate while presenting" }).click();
  await page.getByRole("button", { name: "Present", exact: true }).click();
  await expect(page.locator(".control")).toHaveText([/^Leak rate/]);
  expect((await plot.boundingBox()).height).toBeGreaterThan(1.2 * height);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("navigation")).toBeVisible();
});

test("the copied command prints the cell's result", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await setControl(cell(page, "reservoir"), "Leak rate", 0.4);
  await setControl(cell(page, "map"), "Window", 60);
  await settled(page);
  await act(page, cell(page, "map"), "Copy the command");
  await expect(page.getByText("Copied: echoscope map")).toBeVisible();
  const [, ...words] = (await page.evaluate(() => navigator.clipboard.readText())).split(" ");
  const { summary } = JSON.parse(execFileSync(process.execPath, ["dist/node/cli.js", ...words]));
  await expect(summaryOf(cell(page, "map"))).toHaveText(summary);
});
