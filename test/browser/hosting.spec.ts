import { test } from "./host.ts";
import { choose, downloaded, linkWith, openData, openOwn, summaries } from "./notebooks.ts";
import { cell, expect, setControl } from "./support.ts";

test.use({ serviceWorkers: "allow" });

const keptForOffline = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);
const builds = (page) => page.evaluate(() => caches.keys());

test("works under a sub-path with no special headers, asks no other origin, and then works offline", async ({
  page,
  context,
  host,
}) => {
  const requests = [];
  context.on("request", (request) => requests.push(request.url()));
  page.on(
    "console",
    (message) => /Content.Security.Policy/.test(message.text()) && requests.push(message.text()),
  );
  // The picture is on this test's own host, under another name and so another origin.
  const picture = `${host.address.replace("127.0.0.1", "localhost")}icon.svg?seen`;
  const note = { text: `![](${picture}) <img src="${picture}"> $x^2$` };
  await openOwn(page, { note, data: {}, reservoir: {}, map: {} }, host.address);
  const before = await summaries(page);
  await keptForOffline(page);
  expect(requests.filter((url) => !url.startsWith(host.address))).toEqual([]);

  host.stop();
  await page.reload();
  expect(await summaries(page)).toEqual(before);
  // None of this was used while the host was up: the readers, the archive writer, a link, another kind's view.
  await openData(page);
  await downloaded(page, () => choose(page, "Download the notebook"));
  await page.goto(`${host.address}index.html${linkWith({ data: { sample: "weather" }, bands: {} })}`);
  await setControl(cell(page, "data"), "Seed", 2);
  expect(await summaries(page)).toHaveLength(2);
  await expect(cell(page, "bands").locator("figure").first()).toBeVisible();
});

test("the security policy stops inline scripts and pictures from elsewhere", async ({ page, host }) => {
  await page.goto(host.address + linkWith({ note: {} }));
  const stopped = await page.evaluate(
    (picture) => {
      const directives = [];
      return new Promise((resolve) => {
        addEventListener(
          "securitypolicyviolation",
          (event) => directives.push(event.effectiveDirective) === 2 && resolve(directives),
        );
        document.head.append(Object.assign(document.createElement("script"), { textContent: "void 0" }));
        new Image().src = picture;
      });
    },
    `${host.address.replace("127.0.0.1", "localhost")}icon.svg`,
  );
  expect(stopped.sort()).toEqual(["img-src", "script-src-elem"]);
});

test("a new release shows on the next reload, also offline, and the old one goes with its last tab", async ({
  page,
  context,
  host,
}) => {
  await page.goto(host.address + linkWith({ note: {} }));
  await keptForOffline(page);
  const [old] = await builds(page);

  host.alter(/^index\.html$/, (html) => html.replace("<html ", '<html data-release="next" '));
  host.alter(/^offline\.js$/, (script) => script.replace(/BUILD = "\w+"/, 'BUILD = "next"'));
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-release", "next");
  await page.evaluate(async () => (await navigator.serviceWorker.ready).update().then(() => {}));
  await expect
    .poll(() => page.evaluate(async () => !!(await navigator.serviceWorker.ready).waiting))
    .toBe(true);
  host.stop();
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-release", "next");
  expect(await builds(page)).toContain(old);

  await page.close();
  await expect(async () => {
    const later = await context.newPage();
    await later.goto(host.address + linkWith({ note: {} }));
    const names = await builds(later);
    await later.close();
    expect(names).toEqual([expect.stringMatching(/next$/)]);
  }).toPass({ timeout: 60_000 });
});
