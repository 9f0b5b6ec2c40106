import { readFileSync } from "node:fs";
import { cell, expect, setControl, settled, test } from "./support.ts";

async function addForecast(page) {
  await page.goto("./");
  await settled(page);
  await page.getByRole("button", { name: "Add a cell at the end" }).click();
  await page.getByRole("menuitem", { name: /^Forecast/ }).click();
  await settled(page);
  return cell(page, "forecast");
}

test("a network waits for Run, trains live, pauses, and is scored on its best weights when stopped", async ({
  page,
}) => {
  const forecast = await addForecast(page);
  const button = (name) => forecast.getByRole("button", { name, exact: true });
  const runs = forecast.getByRole("group", { name: "Runs so far" });
  await setControl(forecast, "Model", "dlinear");
  await setControl(forecast, "Training steps", 100_000);
  await expect(forecast).toHaveAttribute("data-status", "idle");
  await expect(forecast.getByRole("figure", { name: "Stack" })).toContainText("Trend map");

  await button("Run").click();
  await expect(forecast.getByRole("figure", { name: "Loss while training" })).toBeVisible();
  await forecast.getByRole("slider", { name: "Origin" }).press("End");
  await button("Pause").click();
  await button("Resume").click();
  await forecast.getByRole("button", { name: /^Stop/ }).click();
  await expect(forecast).toHaveAttribute("data-status", "done");
  await expect(forecast).toContainText("Training was stopped");

  await setControl(forecast, "Model", "esn");
  await expect(runs).toContainText("Echo state network");
  for (const name of ["DLinear", "Ridge", "Last value"]) await expect(runs).toContainText(name);
});

test("the forecast that is exported starts at the origin that was chosen", async ({ page }) => {
  const forecast = await addForecast(page);
  const slider = forecast.getByRole("slider", { name: "Origin" });
  await slider.press("Home");
  const origin = await slider.inputValue();
  await expect(async () => {
    await forecast.getByRole("button", { name: /^Actions/ }).click();
    const saving = page.waitForEvent("download");
    await page.getByRole("menuitem", { name: /Forecast from the origin.*csv/ }).click();
    const [, firstRow] = readFileSync(await (await saving).path(), "utf8").split("\r\n");
    expect(firstRow.split(",")[0]).toBe(origin);
  }).toPass();
});
