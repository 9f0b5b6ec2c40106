import { expect } from "vitest";
import { loadSimd } from "../../src/math/simd.ts";

const flatten = (value) =>
  typeof value === "number" || value === null
    ? [value ?? NaN]
    : Array.from(value.data ?? value).flatMap(flatten);

expect.extend({
  /**
   * Numbers, nested arrays and matrices, each entry within tolerance × (1 + |expected|).
   * NaN matches NaN and null.
   */
  toBeNear(received, expected, tolerance = 1e-9) {
    const [got, wanted] = [flatten(received), flatten(expected)];
    if (got.length !== wanted.length) {
      return { pass: false, message: () => `expected ${wanted.length} numbers, got ${got.length}` };
    }
    const near = (a, b) =>
      Object.is(a, b) || (Number.isFinite(b) && Math.abs(a - b) <= tolerance * (1 + Math.abs(b)));
    const at = got.findIndex((value, i) => !near(value, wanted[i]));
    return {
      pass: at < 0,
      message: () =>
        at < 0 ? "expected a difference" : `entry ${at} is ${got[at]}, not ${wanted[at]} ± ${tolerance}`,
    };
  },
});

// Component tests run in jsdom, and do no arithmetic.
if (typeof document === "undefined") await loadSimd();
