import { randomStream } from "../../src/math/random.ts";
import { KINDS } from "../../src/notebook/kinds.ts";
import { openOwn } from "./notebooks.ts";
import { cell, expect, test } from "./support.ts";

// A seeded walk over each kind's controls, between the ends of their ranges. A longer one, that trains too:
// WALK_STEPS=200 WALK_SEED=2 WALK_TRAIN=1 npx playwright test --config test/browser/playwright.config.ts walk
const STEPS = Number(process.env.WALK_STEPS ?? 8);
const SEED = Number(process.env.WALK_SEED ?? 1);
const TRAIN = Boolean(process.env.WALK_TRAIN);
const CONTROLS_A_STEP = 3;

const recording = { data: { length: 900 } };
const mapped = { ...recording, reservoir: { units: 12 }, map: {} };
const NOTEBOOKS = {
  map: mapped,
  classify: { ...mapped, data: { sample: "var", length: 20 }, classify: {} },
  cluster: { ...mapped, cluster: {} },
  sweep: { ...recording, bands: {}, sweep: { inputs: { cell: "bands" } } },
};

/** Runs in the page: moves controls as their events would, and opens a tab. `draws` are in [0, 1). */
async function takeStep(section, draws) {
  const pick = (items) => items[Math.floor(draws.pop() * items.length)];
  const moves = [];
  while (draws.length > 6) {
    const fields = [...section.querySelectorAll(".control")].filter(
      (control) => !/cell above this one/.test(control.textContent),
    );
    const visits = (section.visits ??= {});
    const nameOf = (control) => control.querySelector("label").textContent;
    const fewest = Math.min(...fields.map((control) => visits[nameOf(control)] ?? 0));
    const control = pick(fields.filter((one) => (visits[nameOf(one)] ?? 0) === fewest));
    visits[nameOf(control)] = fewest + 1;
    const field =
      control.querySelector("[type=range]") ?? pick([...control.querySelectorAll("input, select")]);
    if (!field) continue;
    if (field.type === "checkbox") field.click();
    else {
      let value = pick(["", "0", "1", "7", "-3", "1e9", "0.5", "4294967295", "<b>x</b>"]);
      if (field.type === "range") value = Math.round(field.max * pick([0, 1, draws.pop(), draws.pop()]));
      if (field.options) value = pick([...field.options]).value;
      Object.getOwnPropertyDescriptor(Object.getPrototypeOf(field), "value").set.call(field, value);
      field.dispatchEvent(new Event(field.options ? "change" : "input", { bubbles: true }));
      await null;
      field.dispatchEvent(new FocusEvent("focusout", { bubbles: true }));
    }
    await null;
    moves.push(
      `${nameOf(control)} = ${field.ariaValueText ?? (field.type === "checkbox" ? field.checked : field.value)}`,
    );
  }
  const tab = pick([...section.querySelectorAll("[role=tab]")]);
  tab?.dispatchEvent(new MouseEvent("mousedown", { bubbles: true }));
  return [...moves, `tab ${tab?.textContent}`].join(", ");
}

/**
 * Runs in the page: waits for the cell to come to rest, and says what is wrong with it. Work that outlasts
 * `patience` is stopped or cancelled, which must end cleanly too.
 */
async function inspect(section, { patience, train }) {
  const pause = () => new Promise((resolve) => setTimeout(resolve, 20));
  const button = (label) => [...section.querySelectorAll("button")].find((one) => one.textContent === label);
  const isBusy = () =>
    /running|stale/.test(section.dataset.status) || section.querySelector("[data-drawn=false]");
  const started = performance.now();
  for (await pause(); isBusy() || (train && button("Run")); await pause()) {
    const waited = performance.now() - started;
    if (waited > 60_000 + 3 * patience) return { fault: `stuck ${section.dataset.status}` };
    if (!isBusy()) {
      button("Run").click();
      while (button("Run")) await pause();
      train = false;
    } else if (waited > patience) (button("Stop") ?? button("Cancel"))?.click();
    if (waited > 3 * patience) button("Cancel")?.click();
  }
  const attributes = [...section.querySelectorAll("svg *, input, [style]")].flatMap((element) =>
    [...element.attributes]
      .filter(({ value }) => !value.startsWith("data:"))
      .map(({ name, value }) => `${name}="${value}"`),
  );
  const nonsense = /.{0,60}(NaN|Infinity|undefined|\[object ).{0,60}/.exec(
    [section.textContent, ...attributes].join("\n"),
  );
  return {
    status: section.dataset.status,
    fault: button("Retry")?.parentElement.textContent ?? nonsense?.[0],
  };
}

for (const { name: kind } of KINDS.filter(({ name }) => name !== "note")) {
  test(`a random walk over the controls of ${kind} shows no NaN and no crash`, async ({ page }) => {
    test.setTimeout(300_000 + STEPS * 30_000);
    await page.setViewportSize({ width: 1400, height: 1600 });
    const opened = performance.now();
    await openOwn(page, NOTEBOOKS[kind] ?? { ...recording, [kind]: {} });
    // The time to open the notebook is a measure of this machine, under its present load.
    const patience = (performance.now() - opened) / 2;
    const section = cell(page, kind);
    await section.scrollIntoViewIfNeeded();
    const random = randomStream(SEED, kind);
    const trail = [];
    let results = 0;
    for (let step = 0; step < (results > 0 ? STEPS : 4 * STEPS); step++) {
      // A press begins a new step to undo.
      await section.dispatchEvent("pointerdown");
      trail.push(
        await section.evaluate(
          takeStep,
          Array.from({ length: 5 * CONTROLS_A_STEP + 2 }, () => random.uniform()),
        ),
      );
      const { status, fault } = await section.evaluate(inspect, { patience, train: TRAIN });
      expect.soft(fault, trail.join("\n")).toBeUndefined();
      if (status === "done" && !fault) results++;
      // Settings that are refused or too slow would hide whatever came after them.
      else if (trail.pop()) await page.getByRole("button", { name: "Undo" }).dispatchEvent("click");
    }
    if (process.env.WALK_STEPS) console.log(`${kind}: ${results} of ${STEPS} steps gave a result`);
    expect(results, "steps that gave a result").toBeGreaterThan(0);
  });
}

test("a random walk over the text of a note shows no crash, and no script", async ({ page }) => {
  const pieces = [
    ...[
      "$",
      "$$",
      "\\frac{",
      "}",
      "x^",
      "\\def\\a{\\a}\\a",
      "\n",
      "\n\n",
      "# ",
      "- [x] ",
      "> ",
      "| a |\n|-|\n",
    ],
    ...["```", "```predict\n", "[step](#step:none.x=1)", "![](icon.svg)", "<b>", "<script>", "<iframe>"],
  ];
  await openOwn(page, { note: {} });
  const note = cell(page, "note");
  const random = randomStream(SEED, "note");
  for (let step = 0; step < STEPS; step++) {
    const text = Array.from({ length: 12 }, () => pieces[Math.floor(random.uniform() * pieces.length)]).join(
      "",
    );
    await note.getByLabel("Text of the note").fill(`Step ${step}\n\n${text}`);
    await expect(note.locator(".prose"), text).toContainText(`Step ${step}`);
    await expect(note.locator("script, iframe, [role=alert]"), text).toHaveCount(0);
  }
});
