import { cell, expect, setControl, settled, test } from "./support.ts";

test("the signal plays through the network, and lights its units", async ({ page }) => {
  await page.goto("./?lesson=memory");
  const network = cell(page, "reservoir").getByRole("figure", { name: "Network" });
  await expect(network).toContainText("Step 15 · 20 links");
  const lit = () =>
    network.locator("circle[opacity]").evaluateAll((units) => units.map((unit) => unit.outerHTML));
  const before = await lit();
  await network.getByRole("button", { name: "Play" }).click();
  await expect(network).not.toContainText("Step 15 ");
  await network.getByRole("button", { name: "Pause" }).click();
  expect(await lit()).not.toEqual(before);
});

test("levels are compared side by side, and one can be taken", async ({ page }) => {
  await page.goto("./?lesson=memory");
  const reservoir = cell(page, "reservoir");
  await reservoir.getByRole("tab", { name: "Side by side" }).click();
  await settled(page);
  await setControl(reservoir, "Setting to compare", "leakRate");
  await expect(reservoir.getByRole("figure", { name: /^Leak rate/ })).toHaveCount(3);
  await reservoir.getByRole("button", { name: "Use 0.05" }).click();
  await expect(reservoir.getByRole("textbox", { name: "Leak rate" })).toHaveValue("0.05");

  await reservoir.getByRole("tab", { name: "Free run" }).click();
  await expect(reservoir.getByRole("figure", { name: "Attractor" })).toBeVisible();
});

test("a click on a sweep applies that setting, and a new axis starts with its own range", async ({
  page,
}) => {
  await page.goto("./?lesson=stability");
  const sweep = cell(page, "sweep");
  if ((await settled(page)).includes("idle"))
    await sweep.getByRole("button", { name: "Run", exact: true }).click();
  await expect(sweep).toContainText("(8 trials)");
  await sweep.scrollIntoViewIfNeeded();
  await sweep.locator(".trace .point").nth(3).click({ force: true });
  const radius = cell(page, "reservoir").getByRole("textbox", { name: "Spectral radius" });
  await expect(radius).toHaveValue("0.8");
  await sweep.getByRole("button", { name: /^Apply the best/ }).click();
  await expect(radius).toHaveValue("1");

  await setControl(sweep, "Against", "reservoir.leakRate");
  await expect(sweep.getByLabel("From", { exact: true })).toHaveAttribute("placeholder", "auto 0.1");
  await expect(sweep.getByLabel("From", { exact: true })).toHaveValue("");
});
