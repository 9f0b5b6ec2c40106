import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { GENERATED, generated } from "../../src/tools/generated.ts";

test.each(Object.keys(GENERATED))("%s is up to date with the cell kinds", async (path) => {
  expect(readFileSync(path, "utf8"), "Run: npm run generate").toBe(await generated(path));
});
