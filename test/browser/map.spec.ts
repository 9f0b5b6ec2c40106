import { cell, expect, setControl, settled, test } from "./support.ts";

const scatterOf = (page, kind = "map") => cell(page, kind).locator(".map-scatter");
const dotsOf = (page) => scatterOf(page).locator(".map-dots").first().locator("circle");

test.beforeEach(async ({ page }) => {
  await page.goto("./");
  await settled(page);
  await scatterOf(page).scrollIntoViewIfNeeded();
});

test("hovering shows a window and its true neighbours, and clicking compares it with the nearest", async ({
  page,
}) => {
  await dotsOf(page).nth(40).hover({ force: true });
  const card = scatterOf(page).locator(".tooltip");
  await expect(card).toContainText(/2024.*regime.*Truly nearest/);
  await expect(card.locator(".sparkline")).toHaveCount(6);

  await dotsOf(page).nth(40).click({ force: true });
  await expect(scatterOf(page)).toHaveAttribute("data-selected", "1");
  await cell(page, "map").getByRole("tab", { name: "Compare two" }).click();
  await expect(cell(page, "map").getByText(/^by B: error/)).toHaveCount(2);
});

test("a lasso lights up the patches' time axis, and a brush there lights up the map", async ({ page }) => {
  const { x, y, width, height } = await scatterOf(page).boundingBox();
  await page.mouse.move(x + width / 2, y + 2);
  await page.mouse.down();
  for (const [across, down] of [
    [0.99, 0.01],
    [0.99, 0.99],
    [0.5, 0.99],
  ])
    await page.mouse.move(x + across * width, y + down * height);
  await page.mouse.up();
  const axis = cell(page, "patches").locator(".timeline").first();
  await expect(axis).toHaveAttribute("data-selected", /^[1-9]/);

  await scatterOf(page).press("Escape");
  await expect(scatterOf(page)).toHaveAttribute("data-selected", "0");
  await axis.hover({ position: { x: 150, y: 40 } });
  await page.mouse.down();
  await axis.hover({ position: { x: 500, y: 40 } });
  await page.mouse.up();
  await expect(scatterOf(page)).toHaveAttribute("data-selected", /^[1-9]/);
});

test("a cell of the confusion matrix selects just its windows on the map, and a button changes the kernel", async ({
  page,
}) => {
  await page.getByRole("button", { name: "Add a cell at the end" }).click();
  await page.getByRole("menuitem", { name: /^Classification/ }).click();
  const entry = cell(page, "classify").getByRole("button", { name: /True chaotic, Predicted chaotic/ });
  await entry.press("Enter");
  await expect(scatterOf(page)).toHaveAttribute("data-selected", await entry.locator("text").textContent());

  const suggestion = cell(page, "classify").getByRole("button", { name: "Try the ensemble kernel" });
  await suggestion.click();
  await expect(cell(page, "map").getByLabel("Kernel", { exact: true })).toHaveValue("ensemble");
  await settled(page);
  await expect(suggestion).toBeHidden();
});

test("the online kernel's scrubber shows the map before all the data has arrived", async ({ page }) => {
  await setControl(cell(page, "map"), "Kernel", "online");
  const scrubber = cell(page, "map").getByRole("slider", { name: "Points seen" });
  await expect(scrubber).toHaveAttribute("aria-valuetext", "100 of 100");
  const last = await dotsOf(page).first().getAttribute("cx");
  await scrubber.fill("4");
  await expect(scrubber).toHaveAttribute("aria-valuetext", /^\d\d of 100/);
  await expect(dotsOf(page).first()).not.toHaveAttribute("cx", last);
});
