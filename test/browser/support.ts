import { test as base, expect } from "@playwright/test";

export { expect };

/** Playwright's `test`, failing on any uncaught error in any tab. A test that expects some empties `pageErrors`. */
export const test = base.extend({
  pageErrors: [
    async ({ context }, use) => {
      const errors = [];
      context.on("weberror", (event) => errors.push(event.error().stack ?? event.error().message));
      await use(errors);
      expect(errors, "uncaught errors in the page").toEqual([]);
    },
    { auto: true },
  ],
});

/** A cell's section, by kind. */
export function cell(page, kind, index = 0) {
  return page.locator(`section[data-cell="${kind}"]`).nth(index);
}

/** Waits until there are cells, none is running, and their statuses have held still. Returns the statuses. */
export async function settled(page, timeout = 180_000) {
  const handle = await page.waitForFunction(
    (watch) => {
      const statuses = [...document.querySelectorAll("section[data-cell]")].map((one) => one.dataset.status);
      const now = statuses.join();
      if (now !== watch.last) Object.assign(watch, { last: now, since: performance.now() });
      // A cell is also stale for the moment between a change and the scheduler's answer.
      const patience = statuses.includes("stale") ? 2500 : 150;
      const busy = statuses.length === 0 || statuses.includes("running");
      return !busy && performance.now() - watch.since > patience && statuses;
    },
    {},
    { timeout, polling: 25 },
  );
  return handle.jsonValue();
}

/** Sets a cell's control by its label: a number, an option's label or value, text, or true or false. */
export async function setControl(section, label, value) {
  const control = section.getByLabel(label, { exact: true }).and(section.locator("input, select, textarea"));
  const typed = control.and(section.locator(':not([type="range"])')).first();
  await typed.evaluate((element) => {
    for (let fold = element; (fold = fold.parentElement?.closest("details"));) fold.open = true;
  });
  if (typeof value === "boolean") return typed.setChecked(value);
  if (await typed.evaluate((element) => element.tagName === "SELECT"))
    return typed.selectOption(String(value));
  await typed.fill(String(value));
  await typed.blur();
}
