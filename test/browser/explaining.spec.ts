import { burstyNoise } from "../conformal/series.ts";
import { cell, expect, setControl, settled, test } from "./support.ts";

/** Where a line is hit: Playwright takes a shape with no height for one that is hidden. */
async function centreOf(locator) {
  await locator.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

const patchCount = async (patches) => parseInt(await patches.locator(".cell-summary").textContent());

test("a cut has a verdict, keys step to the next, and the quantile offered flips it", async ({ page }) => {
  await page.goto("./?lesson=cuts");
  const patches = cell(page, "patches");
  const verdict = patches.getByRole("tabpanel");
  await expect(verdict).toContainText(
    /The entropy is [\d.]+ above its threshold and its rise is [\d.]+ above/,
  );
  await expect(verdict.getByRole("figure", { name: "What the model expected" })).toBeVisible();

  const axis = patches.getByRole("application", { name: "Patches: time axis" });
  await axis.press("Shift+N");
  await expect(verdict).toContainText("Not cut: a near miss");
  await verdict.getByRole("button", { name: /^Try quantile/ }).click();
  await expect(verdict).toContainText("it is no longer cut");

  await axis.press("Home");
  await axis.press("Enter");
  await expect(verdict).toContainText("The first patch starts here");
  await page.mouse.click(...(await centreOf(axis)));
  await expect(verdict).toContainText(/The entropy is|Its rise is/);

  await patches.getByRole("tab", { name: "Model" }).click();
  await patches.getByRole("button", { name: "Test these cuts on a forecast" }).click();
  await expect(cell(page, "forecast").getByLabel("Model", { exact: true })).toHaveValue("entrope");
});

test("dragging a threshold up raises the quantile and leaves fewer cuts", async ({ page }) => {
  await page.goto("./?lesson=cuts");
  const patches = cell(page, "patches");
  const [x, y] = await centreOf(
    patches.getByRole("slider", { name: "High above line" }).locator("rect").first(),
  );
  const before = await patchCount(patches);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x, y - 20, { steps: 4 });
  await page.mouse.up();
  await expect.poll(() => patchCount(patches)).toBeLessThan(before);
  const quantile = await patches.getByRole("textbox", { name: "Quantile", exact: true }).inputValue();
  expect(Number(quantile)).toBeGreaterThan(0.75);
});

test("a band says why it is wide, and a gap draws it as two pieces", async ({ page }) => {
  await page.goto("./?lesson=bands");
  await settled(page);
  const rows = Array.from(burstyNoise(1500), (value, t) => `${t},${t >= 1300 && t < 1320 ? "" : value}`);
  const buffer = Buffer.from(`time,load\n${rows.join("\n")}`);
  await page.setInputFiles("input[type=file]", { name: "gap.csv", mimeType: "text/csv", buffer });
  const bands = cell(page, "bands");
  await expect(bands).toContainText("of 280 test points");
  await setControl(bands, "Method", "adaptive");

  const why = bands.getByRole("tabpanel");
  await expect(why).toContainText(/times the usual width.*past moments that looked most like this one/);
  await expect(why.getByRole("row")).toHaveCount(6);

  const axis = bands.getByRole("application", { name: "Bands: time axis" });
  const band = axis.locator('path[fill="var(--accent)"][fill-opacity="0.24"]');
  await expect(band).toHaveAttribute("d", /^(M[^M]+){2}$/);
  await expect(band).not.toHaveAttribute("d", /NaN/);

  const { x, width } = await band.boundingBox();
  await page.mouse.click(x + 0.1 * width, (await centreOf(axis))[1]);
  await expect(why).toContainText("narrower than usual");
});
