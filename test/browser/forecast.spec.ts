import { downloaded, linkWith } from "./notebooks.ts";
import { cell, expect, setControl, settled, test } from "./support.ts";

async function openForecast(page, forecast) {
  await page.goto("/" + linkWith({ data: { sample: "regimes" }, forecast }));
  await settled(page);
  return cell(page, "forecast");
}

/** The rows of an exported table, after its header. */
async function exported(page, name) {
  await cell(page, "forecast")
    .getByRole("button", { name: /^Actions/ })
    .click();
  const { file } = await downloaded(page, () => page.getByRole("menuitem", { name }).click());
  const [, ...lines] = file.buffer.toString().trim().split("\r\n");
  return lines.map((line) => line.split(","));
}

test("a network waits for Run, trains live, pauses, and is scored on its best weights when stopped", async ({
  page,
}) => {
  const forecast = await openForecast(page, { model: "freezetst", lookback: 32, horizon: 8, steps: 100_000 });
  const button = (name) => forecast.getByRole("button", { name, exact: true });
  const runs = forecast.getByRole("group", { name: "Runs so far" });
  await expect(forecast).toHaveAttribute("data-status", "idle");
  await expect(forecast.getByRole("figure", { name: "Stack" })).toContainText("5,376 frozen");

  await button("Run").click();
  await expect(forecast.getByRole("figure", { name: "Loss while training" })).toBeVisible();
  await button("Pause").click();
  await button("Resume").click();
  await forecast.getByRole("button", { name: /^Stop/ }).click();
  await expect(forecast).toHaveAttribute("data-status", "done");
  await expect(forecast).toContainText("Training was stopped");

  // Attention follows the origin, and the stopped network is not trained again for it.
  await forecast.getByRole("tab", { name: "Attention" }).click();
  const origin = forecast.getByRole("slider", { name: "Origin" });
  await origin.press("End");
  const name = `Attention from ${await origin.getAttribute("aria-valuetext")}`;
  await expect(forecast.getByRole("figure", { name })).toBeVisible();
  await expect(forecast).toHaveAttribute("data-status", "done");

  await setControl(forecast, "Model", "esn");
  for (const name of ["Echo state network", "FreezeTST", "Ridge", "Last value"])
    await expect(runs).toContainText(name);
});

test("exports start at the origin that was dragged to, and past the end of the data", async ({ page }) => {
  const forecast = await openForecast(page, { horizon: 12 });
  const slider = forecast.getByRole("slider", { name: "Origin" });
  const before = Number(await slider.inputValue());
  const marker = forecast.locator(".marker.movable");
  await marker.scrollIntoViewIfNeeded();
  const { x, y, width } = await marker.boundingBox();
  await page.mouse.move(x + width / 2, y + 50);
  await page.mouse.down();
  await page.mouse.move(x - 120, y + 50, { steps: 4 });
  await page.mouse.up();
  const origin = await slider.inputValue();
  expect(Number(origin)).toBeLessThan(before);
  await expect(async () => {
    expect((await exported(page, /Forecast from the origin.*csv/i))[0][0]).toBe(origin);
  }).toPass();

  const future = await exported(page, /Forecast past the end.*csv/i);
  expect(future).toHaveLength(12);
  expect(Number(future[0][0])).toBe(Number(await slider.getAttribute("max")) + 12);
});
