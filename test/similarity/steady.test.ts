import { expect, test } from "vitest";
import { steadied } from "../../src/ui/cells/map/steady.ts";

const before = { x: Float64Array.of(3, -1, -2, 0), y: Float64Array.of(0, 2, -1, -1) };

test("a map that would flip is turned back to match the one on screen", () => {
  const { x, y } = steadied({ x: before.x, y: before.y.map((value) => -value) }, before);
  expect([x, y]).toBeNear([before.x, before.y]);
});

test("a map that moved a little is drawn as the engine gave it", () => {
  const moved = { x: before.x.map((x, i) => x + 0.1 * before.y[i]), y: before.y };
  expect(steadied(moved, before)).toBe(moved);
});
