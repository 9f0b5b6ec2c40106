import AxeBuilder from "@axe-core/playwright";
import { cell, expect, settled, test } from "./support.ts";

/** The first notebook, with a cell of every other kind added. */
async function openEveryKind(page) {
  await page.goto("./");
  for (const title of ["Classif", "Cluster", "Forecast", "Anomal", "Sweep", "Note"]) {
    await page.getByRole("button", { name: "Add a cell at the end" }).click();
    await page.getByRole("menuitem", { name: new RegExp(`^${title}`) }).click();
    await settled(page);
  }
  await page.getByLabel("Text of the note").fill("# Title\n\nA [step](#step:map) and $x^2$.");
}

/** Opens the first tab of every cell, then the second, and so on, and calls `look` with a selector for them. */
async function throughTabs(page, look) {
  const lists = await page.getByRole("tablist").all();
  const counts = await Promise.all(lists.map((list) => list.getByRole("tab").count()));
  for (let index = 0; index < Math.max(...counts); index++) {
    for (const list of lists.filter((_, i) => index < counts[i]))
      await list.getByRole("tab").nth(index).click();
    await settled(page);
    await look(index, `[role=tablist]:has(> :nth-child(${index + 1})) ~ [role=tabpanel]`);
  }
}

async function seriousFindings(page, within, rules?) {
  const axe = new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ["violations"], runOnly: rules });
  const { violations } = await axe.include(within).analyze();
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}

test.describe.configure({ timeout: 480_000 });
test.use({ reducedMotion: "reduce" });

test("no cell, tab or dialog has a serious accessibility finding, in either theme", async ({ page }) => {
  await openEveryKind(page);
  await cell(page, "patches").getByText("More settings").click();
  await throughTabs(page, async (index, opened) => {
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
      // A theme changes nothing but colours.
      const rules = colorScheme === "dark" ? ["color-contrast", "link-in-text-block"] : undefined;
      expect(await seriousFindings(page, index === 0 ? "html" : opened, rules)).toEqual([]);
    }
  });
  for (const name of ["Lessons", "Find a command", "Share", "Samples"]) {
    await page.getByRole("button", { name }).first().click();
    await expect(page.getByRole("dialog").getByRole("button").first()).toBeVisible();
    expect(await seriousFindings(page, "[role=dialog]")).toEqual([]);
    await page.keyboard.press("Escape");
  }
});

test("at 360 px nothing overflows, every plot has a summary in words, and nothing is animated", async ({
  page,
}) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await openEveryKind(page);
  await throughTabs(page, async () => {
    const faults = await page.evaluate(() => ({
      pageWidth: document.documentElement.scrollWidth,
      overflowing: [...document.querySelectorAll("section[data-cell]")]
        .filter((section) => section.scrollWidth > section.clientWidth)
        .map((section) => section.dataset.cell),
      undescribed: [...document.querySelectorAll(".plot")]
        .filter(
          (plot) => !/\w+ \w+/.test(plot.closest("figure")?.querySelector("figcaption").textContent ?? ""),
        )
        .map((plot) => plot.closest("section").dataset.cell),
      animations: document.getAnimations().length,
    }));
    expect(faults).toEqual({ pageWidth: 360, overflowing: [], undescribed: [], animations: 0 });
  });
});

test("the keyboard reads values along a time axis, selects a stretch and zooms", async ({ page }) => {
  await page.goto("./");
  await settled(page);
  const timeline = cell(page, "data").getByRole("application");
  await timeline.press("Home");
  await expect(timeline.locator("[aria-live=polite]")).toContainText("1 Jan 2024, 00:00");
  await timeline.press("Shift+PageDown");
  await expect(cell(page, "patches").locator(".timeline").first()).toHaveAttribute("data-selected", "1");
  await timeline.press("0");
  await expect(cell(page, "data").getByRole("button", { name: "Show everything" })).toBeDisabled();
});
