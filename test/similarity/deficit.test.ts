import { expect, test } from "vitest";
import { solveRows } from "../../src/math/cholesky.ts";
import { fromRows, zeros } from "../../src/math/matrix.ts";
import { randomStream } from "../../src/math/random.ts";
import { deficitOf } from "../../src/similarity/classifiers/ridge.ts";

test("a kernel that is only slightly indefinite gets a small shift that is enough", () => {
  const random = randomStream(1, "points");
  const points = Array.from({ length: 200 }, () => [0, 1, 2, 3].map(() => 0.5 * random.normal()));
  const squared = (a, b) => a.reduce((sum, value, k) => sum + (value - b[k]) ** 2, 0);
  const kernel = fromRows(
    points.map((a) => points.map((b) => Math.round(1e4 * Math.exp(-squared(a, b) / 4)) / 1e4)),
  );
  const factor = (shift) => () => solveRows(kernel, zeros(0, 200), new Float64Array(200).fill(shift));
  const shift = deficitOf(kernel);
  expect(factor(0)).toThrow();
  expect(factor(shift)).not.toThrow();
  expect(shift).toBeLessThan(0.01);
});
