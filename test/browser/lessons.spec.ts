import { cell, expect, settled, test } from "./support.ts";

const LESSONS = ["memory", "stability", "model-space", "missing-data", "frozen-layers", "cuts", "bands"];
const FIGURES = ["accuracy-against-noise", "accuracy-against-missing"];

/** On a slow machine, a sweep or a training waits for Run. */
async function finish(page) {
  while ((await settled(page)).includes("idle"))
    await page
      .locator('[data-status="idle"]')
      .getByRole("button", { name: "Run", exact: true })
      .first()
      .click();
  await expect(page.locator('section[data-cell]:not([data-status="done"])')).toHaveCount(0);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(page.locator("main")).not.toContainText(/NaN|undefined/);
}

for (const id of LESSONS) {
  test(`the lesson “${id}” runs to its end`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ reducedMotion: "reduce" });
    await page.goto(`./?lesson=${id}`);
    const question = page.getByRole("group", { name: "Predict, then try" });
    await question.getByRole("button").first().click();
    await expect(question).toContainText(/Yes\.|Not quite\./);
    await expect(page.locator(".katex-error")).toHaveCount(0);

    const steps = await page.locator('a[href^="#step:"]').all();
    expect(steps.length).toBeGreaterThan(3);
    for (const step of steps) {
      await step.click();
      const watched = page.locator(`#cell-${(await step.getAttribute("href")).split("&").at(-1)}`);
      await expect(watched).toBeFocused();
      await finish(page);
      await expect(watched.getByRole("figure").first()).toBeVisible();
    }
  });
}

test("the notice leads from step to step, and stops at the question", async ({ page }) => {
  await page.goto("./?lesson=stability");
  await page.getByRole("link", { name: "Go to 0.95" }).click();
  await page.getByRole("button", { name: "Next step" }).click();
  await expect(cell(page, "reservoir")).toContainText("still apart");
  await page.getByRole("button", { name: "Read on" }).click();
  await expect(page.getByRole("button", { name: "They part even faster" })).toBeFocused();
});

for (const id of FIGURES) {
  test(`the figure “${id}” starts to draw its curves`, async ({ page }) => {
    await page.goto(`./?lesson=${id}`);
    const sweep = cell(page, "sweep");
    await expect(sweep).toContainText(/Accuracy runs from [\d.]+ to [\d.]+/, { timeout: 30_000 });
    await expect(sweep.locator(".legend > *")).toHaveCount(4);
  });
}
