import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

// A folder may import from those before it. `ui` and `cli` come last and may not import each other.
// `library` is the command line as functions, and builds on `cli`.
const LAYERS = [
  "work",
  "math",
  "nn",
  "data",
  "reservoir",
  "patching",
  "similarity",
  "forecast",
  "conformal",
  "anomaly",
  "notebook",
  "keeping",
];
const FRONTS = ["ui", "cli", "library"];

function importDirection(folder) {
  const isEngine = LAYERS.includes(folder);
  const later = isEngine ? LAYERS.slice(LAYERS.indexOf(folder) + 1) : [];
  const allowed = folder === "library" ? [folder, "cli"] : [folder];
  const banned = [...later, ...FRONTS.filter((front) => !allowed.includes(front))];
  const patterns = [
    { regex: `^(\\.\\./)+(${banned.join("|")})/`, message: `${folder}/ may not import from a later layer.` },
  ];
  if (folder !== "math")
    patterns.push({ regex: "^(\\.\\./)+(dist/)?simd/", message: "Only math/ opens simd/." });
  if (folder !== "ui") patterns.push({ regex: "^(react|zustand|plotly)", message: "Only ui/ draws." });
  if (folder !== "cli") patterns.push({ regex: "^node:", message: "Only cli/ may assume Node." });
  return {
    files: [`src/${folder}/**/*.{ts,tsx}`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": folder === "ui" ? "off" : ["error", "window", "document", "localStorage"],
    },
  };
}

export default defineConfig(
  { ignores: ["dist", "test/inputs", "test/fixtures", "test-results"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ["src/**/*.{ts,tsx}", "workers/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/ui/**/*.{ts,tsx}"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  [...LAYERS, ...FRONTS].map(importDirection),
);
