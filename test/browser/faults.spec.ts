import { test } from "./host.ts";
import { linkWith, openData, openOwn, rename, runNotebook, summaries } from "./notebooks.ts";
import { cell, expect, setControl, settled } from "./support.ts";

const SMALL = { data: { length: 1200 }, reservoir: { units: 30 }, map: {} };
const STAGES = /assets\/stages-/;
const SCHEDULER = /assets\/scheduler-/;

/** Goes in front of a worker's script, and does the harm that `harm` asks for. Later workers are sound. */
function saboteur() {
  const channel = new BroadcastChannel("harm");
  channel.onmessage = ({ data }) => {
    if (data === "die now") return close();
    if (data === "die mid-job") addEventListener("message", () => (close(), (self.postMessage = () => {})));
    if (data === "exhaust memory") {
      for (const name of ["Float32Array", "Float64Array"])
        self[name] = new Proxy(self[name], { construct: () => new ArrayBuffer(2 ** 50) });
    }
    channel.postMessage("ready");
  };
}

const withSaboteur = (script) => `(${saboteur})();${script}`;

function harm(page, what) {
  return page.evaluate((what) => {
    const channel = new BroadcastChannel("harm");
    channel.postMessage(what);
    return (
      what === "die now" || new Promise((resolve) => (channel.onmessage = () => setTimeout(resolve, 100)))
    );
  }, what);
}

/** Presses Retry as a user would. Each harmed worker fails once, so it may take more than one press. */
async function retry(page) {
  for (let presses = 0; (await settled(page)).includes("failed"); presses++) {
    expect(presses).toBeLessThan(10);
    await page.getByRole("button", { name: "Retry" }).first().click();
  }
  return summaries(page);
}

/** What a notebook comes to when nothing goes wrong. */
async function undisturbed(settings) {
  return (await runNotebook(linkWith(settings))).map(({ summary }) => summary);
}

test("a worker killed mid-job or out of memory, or the scheduler killed, ends in Retry and the right result", async ({
  page,
  host,
}) => {
  const expected = await undisturbed({ ...SMALL, reservoir: { units: 33 } });
  host.alter(STAGES, withSaboteur);
  await openOwn(page, SMALL, host.address);
  for (const [what, units, message] of [
    ["die mid-job", 31, "stopped unexpectedly"],
    ["exhaust memory", 33, "ran out of memory"],
  ]) {
    await harm(page, what);
    await setControl(cell(page, "reservoir"), "Units", units);
    await expect(page.getByRole("alert").first()).toContainText(message);
    await retry(page);
  }
  expect(await summaries(page)).toEqual(expected);

  host.alter(STAGES, (script) => script.replace('"harm"', '"spared"'));
  host.alter(SCHEDULER, withSaboteur);
  await page.reload();
  await setControl(cell(page, "reservoir"), "Units", 34);
  await summaries(page);
  await harm(page, "die now");
  await setControl(cell(page, "reservoir"), "Units", 33);
  await expect(page.getByRole("alert").first()).toContainText("stopped unexpectedly");
  expect(await retry(page)).toEqual(expected);
});

for (const [name, pattern, message] of [
  ["the scheduler's script", SCHEDULER, "script could not be loaded"],
  ["the workers' script", STAGES, "script could not be loaded"],
  ["the WebAssembly file", /\.wasm$/, "WebAssembly file could not be loaded"],
]) {
  test(`with ${name} missing the cells say so, and Retry works once it is back`, async ({ page, host }) => {
    const restore = host.alter(pattern);
    await page.goto(host.address + linkWith({ data: SMALL.data, reservoir: SMALL.reservoir }));
    await rename(page, "Mine");
    await expect(page.getByRole("alert").first()).toContainText(message);
    await settled(page);
    restore();
    expect((await retry(page))[0]).toContain("1,200 points");
  });
}

test("a view that throws or fails to load takes nothing else with it, and Retry brings it back", async ({
  page,
  host,
}) => {
  await page.addInitScript(() => {
    const { observe } = ResizeObserver.prototype;
    window.broken = true;
    ResizeObserver.prototype.observe = function (element) {
      if (window.broken && element.closest("[data-cell=map]")) throw new Error("Broken on purpose");
      observe.call(this, element);
    };
  });
  const restore = host.alter(/assets\/View-.*js/, (script) =>
    script.includes("Text of the note") ? undefined : script,
  );
  await openOwn(page, { note: { text: "Still here" }, ...SMALL }, host.address);
  await expect(cell(page, "map").getByRole("alert")).toContainText("Broken on purpose");
  await expect(cell(page, "note").getByRole("alert")).toContainText("could not be drawn");
  await setControl(cell(page, "reservoir"), "Units", 21);
  expect((await summaries(page))[1]).toContain("21");
  await expect(cell(page, "reservoir").locator("figure").first()).toBeVisible();

  // A result that waited out of sight also tries the view again, so the fault lasts until the click.
  await cell(page, "map").scrollIntoViewIfNeeded();
  await expect(cell(page, "map").getByRole("alert")).toBeInViewport();
  await page.evaluate(() => addEventListener("click", () => (window.broken = false), { capture: true }));
  await cell(page, "map").getByRole("button", { name: "Retry" }).click();
  await expect(cell(page, "map").locator("figure").first()).toBeVisible();
  restore();
  await cell(page, "note").getByRole("button", { name: "Retry" }).click();
  await expect(cell(page, "note")).toContainText("Still here");
});

test("data swapped during training ends on the new data, with nothing of the old on show", async ({
  page,
}) => {
  await openOwn(page, { data: { length: 3000 }, forecast: { model: "patchtst", steps: 100_000 } });
  const forecast = cell(page, "forecast");
  await forecast.getByRole("button", { name: "Run", exact: true }).click();
  await expect(forecast.locator(".progress")).toContainText("Training");
  expect(await openData(page)).toEqual(["done", "idle"]);
  await expect(forecast.getByRole("button", { name: "Run", exact: true })).toBeVisible();
  await setControl(forecast, "Model", "ridge");
  await setControl(forecast, "Horizon", 1);
  expect((await summaries(page))[1]).toContain("120 test windows");
});

test("200 rapid slider changes end on the last one's result", async ({ page }) => {
  await openOwn(page, SMALL);
  const reservoir = cell(page, "reservoir");
  await reservoir.getByLabel("Units slider").evaluate(async (slider) => {
    const { set } = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value");
    for (let change = 1; change <= 200; change++) {
      set.call(slider, Math.round(slider.max * (0.15 + ((change * 37) % 101) / 300)));
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      // In bursts, between which results for earlier values arrive.
      await (change % 5 || new Promise((resolve) => setTimeout(resolve, 10)));
    }
  });
  const units = Number(await reservoir.getByLabel("Units", { exact: true }).inputValue());
  expect(units).not.toBe(SMALL.reservoir.units);
  expect(await summaries(page)).toEqual(await undisturbed({ ...SMALL, reservoir: { units } }));
});

/** Waits until every plot in a cell has ink in it. */
async function drawn(section) {
  await expect(section).toHaveAttribute("data-status", "done");
  const hasInk = (plots) =>
    plots.length > 0 &&
    plots.every((plot) => {
      if (plot.querySelector("svg path[d], svg circle, svg rect, svg image")) return true;
      const pixels = (canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
      return [...plot.querySelectorAll("canvas")].some((canvas) => pixels(canvas).some(Boolean));
    });
  await expect.poll(() => section.locator(".plot").evaluateAll(hasInk), { intervals: [30] }).toBe(true);
}

/** What the page keeps alive. A cell just removed can outlive a collection, so this repeats until the count holds. */
async function retained(page, session) {
  const counts = [];
  for (;;) {
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done, 100))));
    await session.send("HeapProfiler.collectGarbage");
    const counters = await session.send("Memory.getDOMCounters");
    if (counts.push(counters.nodes) < 3 || new Set(counts.slice(-3)).size > 1) continue;
    const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
    return { bytes: usedSize + backingStorageSize, ...counters };
  }
}

test("30 cells come and go with no WebGL, no blank plot and no growth in memory", async ({
  page,
  context,
}) => {
  // No plot asks for a WebGL context, so there is none to lose.
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    window.askedForWebgl = 0;
    HTMLCanvasElement.prototype.getContext = function (type, ...options) {
      return /webgl/.test(type) ? (window.askedForWebgl++, null) : getContext.call(this, type, ...options);
    };
  });
  await page.emulateMedia({ reducedMotion: "reduce" });
  await openOwn(page, SMALL);
  const session = await context.newCDPSession(page);
  const cycle = async (times) => {
    for (let i = 0; i < times; i++) {
      const title = ["Model-space map", "Bands", "Forecast", "Cluster", "Data"][i % 5];
      await page
        .getByRole("button", { name: "Add a cell at the end" })
        .dispatchEvent("keydown", { key: "Enter" });
      await page.getByRole("menuitem", { name: new RegExp(`^${title}`, "i") }).dispatchEvent("click");
      const added = page.locator("section[data-cell]").nth(3);
      await drawn(added);
      await added.press("ControlOrMeta+Backspace");
      await added.waitFor({ state: "detached" });
    }
    return retained(page, session);
  };
  // The first of each kind loads its view, and warms the compiler.
  const before = await cycle(5);
  const after = await cycle(30);
  expect(after.bytes).toBeLessThan(before.bytes + 4e6);
  expect(after.nodes).toBeLessThan(before.nodes * 1.1);
  expect(after.jsEventListeners).toBeLessThan(before.jsEventListeners * 1.1);
  expect(await page.evaluate(() => window.askedForWebgl)).toBe(0);
});
