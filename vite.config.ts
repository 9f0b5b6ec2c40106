import react from "@vitejs/plugin-react";
import { defineConfig, type ViteUserConfig } from "vitest/config";
import { offlineWorker } from "./src/tools/offline.ts";
import { securityPolicy } from "./src/tools/securityPolicy.ts";

// On a busy machine the bundler would print a table of its own timings at every start.
const checks = { bundlerTimings: false };

const app: ViteUserConfig = {
  root: "src/ui",
  base: "./",
  publicDir: "../../public",
  plugins: [react(), securityPolicy(), offlineWorker()],
  worker: { format: "es", rolldownOptions: { checks } },
  build: {
    outDir: "../../dist/app",
    emptyOutDir: true,
    license: { fileName: "licences.txt" },
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1600,
    rolldownOptions: { checks },
  },
};

// Every file lands two folders below the package root, as its source does, so that a
// `new URL("../../…", import.meta.url)` means the same file before and after the build.
const node: ViteUserConfig = {
  publicDir: false,
  build: {
    outDir: "dist/node",
    rolldownOptions: {
      checks,
      input: { cli: "src/cli/main.ts", worker: "workers/thread.ts", index: "src/index.ts" },
      output: { chunkFileNames: "[name]-[hash].js" },
    },
  },
};

const tests: ViteUserConfig = {
  plugins: [react()],
  test: {
    include: ["test/**/*.test.{ts,tsx}"],
    setupFiles: ["test/support/setup.ts"],
    testTimeout: 120_000,
  },
};

export default defineConfig(({ isSsrBuild, mode }) => (mode === "test" ? tests : isSsrBuild ? node : app));
