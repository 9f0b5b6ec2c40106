import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

// Ubuntu's chromium-browser may be a stub that only asks for a snap, so a candidate must also run.
const COMMANDS = ["google-chrome-stable", "google-chrome", "chromium", "chromium-browser"];
const APPLICATIONS = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

/** Giving this list replaces Playwright's, so it repeats those of Playwright's that reach out or upset input. */
const UNWANTED_FEATURES = [
  ...["MediaRouter", "OptimizationHints", "NetworkTimeServiceQuerying", "PreconnectToSearch", "AimEnabled"],
  ...["HttpsUpgrades", "HttpsFirstBalancedModeAutoEnable", "LensOverlay", "ThirdPartyStoragePartitioning"],
  ...["PaintHolding", "AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose"],
  // The unseen address bar is a web page too, and costs a second of CPU in every window.
  ...[
    "WebUIOmniboxPopup",
    "WebUIOmniboxAimPopup",
    "InitialWebUI",
    "WebUIReloadButton",
    "PreloadTopChromeWebUI",
  ],
];

/** The path of a Chrome or Chromium, installing one if the machine has none. It throws rather than skip. */
export function chromiumPath() {
  const path = process.env.CHROME_PATH || (find() ?? download() ?? installPackage());
  if (!path) {
    throw new Error(
      "The browser tests need Chrome or Chromium, and none could be found or installed. " +
        "Install one, or set CHROME_PATH to its executable.",
    );
  }
  // Playwright's worker processes read the configuration again, and inherit the answer.
  return (process.env.CHROME_PATH = path);
}

function find() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  return [chromium.executablePath(), ...onPath, ...APPLICATIONS].find(
    (path) =>
      existsSync(path) && (process.platform === "win32" || spawnSync(path, ["--version"]).status === 0),
  );
}

function download() {
  console.error("No Chrome or Chromium found. Downloading Playwright's.");
  const playwright = createRequire(import.meta.url).resolve("@playwright/test/cli");
  run(process.execPath, [playwright, "install", "--no-shell", "chromium"]);
  return find();
}

function installPackage() {
  if (process.getuid?.() !== 0 || !existsSync("/etc/debian_version")) return undefined;
  console.error("That gave no working browser. Installing Debian's chromium package.");
  run("apt-get", ["update"]);
  run("apt-get", ["install", "--yes", "--no-install-recommends", "chromium", "fonts-liberation"]);
  return find();
}

function run(command, args) {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  spawnSync(command, args, { stdio: ["ignore", 2, 2], env, timeout: 300_000 });
}

/** The browser talks to the servers that a test starts, and to nothing else. */
export function launchOptions() {
  return {
    executablePath: chromiumPath(),
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-domain-reliability",
      "--disable-sync",
      "--no-pings",
      `--disable-features=${UNWANTED_FEATURES.join()}`,
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
    ],
  };
}
