import { defineConfig } from "@playwright/test";
import { launchOptions } from "./chromium.ts";

const port = Number(process.env.ECHOSCOPE_TEST_PORT ?? 4817);
const baseURL = `http://127.0.0.1:${port}/`;

export default defineConfig({
  testMatch: "*.spec.ts",
  outputDir: "../../test-results",
  // The app itself uses every core.
  workers: 1,
  // These bound only a failure, so they allow for a machine that is ten times overloaded.
  timeout: 300_000,
  expect: { timeout: 60_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL,
    viewport: { width: 1400, height: 900 },
    actionTimeout: 60_000,
    // It would answer the requests that tests intercept. The offline tests allow it.
    serviceWorkers: "block",
    screenshot: "only-on-failure",
    launchOptions: launchOptions(),
  },
  webServer: {
    command: `node dist/node/cli.js --no-open --port ${port}`,
    cwd: "../..",
    url: baseURL,
  },
});
