import { describe, expect, test } from "vitest";
import { randomStream } from "../../src/math/random.ts";
import { alignmentFor } from "../../src/similarity/kernels/gak.ts";
import { bridgeGaps, resample } from "../../src/similarity/resample.ts";
import { measured, waves } from "./support.ts";

const random = randomStream(2);
// Five of one length fill a vector and spill into the next.
const series = [5, 3, 5, 6, 5, 1, 5, 5, 4].map((length) =>
  [0, 1, 2].map(() => Float64Array.from({ length }, () => random.normal())),
);
const everyPair = (some, between) => some.map((a) => some.map((b) => between(a, b)));
const gap = (a, b, i, j) => a.reduce((sum, values, c) => sum + (values[i] - b[c][j]) ** 2, 0);

/** Every path from (0, 0) to (i, j), as lists of cells. */
function paths(i, j) {
  if (i < 0 || j < 0) return [];
  if (i + j === 0) return [[[0, 0]]];
  return [...paths(i - 1, j), ...paths(i, j - 1), ...paths(i - 1, j - 1)].map((path) => [...path, [i, j]]);
}

function bruteWarp(a, b, band) {
  const [n, m] = [a[0].length, b[0].length];
  const radius = Math.ceil(band * Math.max(n, m));
  const inBand = ([i, j]) => j - i >= Math.min(0, m - n) - radius && j - i <= Math.max(0, m - n) + radius;
  const allowed = paths(n - 1, m - 1).filter((path) => path.every(inBand));
  return Math.min(...allowed.map((path) => path.reduce((sum, [i, j]) => sum + gap(a, b, i, j), 0)));
}

function localKernel(a, b, i, j, { reach, sharpness }) {
  const near = Math.exp(-sharpness * gap(a, b, i, j));
  return (Math.max(0, 1 - Math.abs(i - j) / (reach + 1)) * near) / (2 - near);
}

describe("dynamic time warping", () => {
  test.each([0, 0.1, 1])("is the cheapest of all paths within a band of %d", async (band) => {
    const { squared } = await measured(series, "dtw", { band });
    expect(squared).toBeNear(
      everyPair(series, (a, b) => bruteWarp(a, b, band)),
      1e-5,
    );
  });

  test("warps each channel by itself when independent", async () => {
    const { squared } = await measured(series, "dtw", { band: 0.3, warping: "independent" });
    const summed = (a, b) => a.reduce((sum, values, c) => sum + bruteWarp([values], [b[c]], 0.3), 0);
    expect(squared).toBeNear(everyPair(series, summed), 1e-5);
  });
});

describe("the global alignment kernel", () => {
  test.each([
    ["unequal lengths", series],
    ["a triangle that cuts paths off", series.filter((one) => one[0].length === 5)],
  ])("is the sum over all paths, with %s", async (_, some) => {
    const { squared, collection } = await measured(some, "gak");
    const alignment = alignmentFor(collection, some.length);
    const kernel = (a, b) =>
      paths(a[0].length - 1, b[0].length - 1).reduce(
        (sum, path) =>
          sum + path.reduce((product, [i, j]) => product * localKernel(a, b, i, j, alignment), 1),
        0,
      );
    const distance = (a, b) => 2 - (2 * kernel(a, b)) / Math.sqrt(kernel(a, a) * kernel(b, b));
    expect(squared).toBeNear(everyPair(some, distance), 1e-5);
  });

  test("agrees with a sum kept in logs, on series long enough to overflow", async () => {
    const long = [...waves(2, { length: 600 }), ...waves(1, { length: 520 })];
    const { squared, collection } = await measured(long, "gak");
    const alignment = alignmentFor(collection, 3);
    const logKernel = (a, b) => {
      let row = [0, ...Array(b[0].length).fill(-Infinity)];
      for (let i = 0; i < a[0].length; i++) {
        const next = [-Infinity];
        for (let j = 0; j < b[0].length; j++) {
          const top = Math.max(row[j], row[j + 1], next[j], -1e300);
          const sum = Math.exp(row[j] - top) + Math.exp(row[j + 1] - top) + Math.exp(next[j] - top);
          next.push(top + Math.log(sum * localKernel(a, b, i, j, alignment)));
        }
        row = next;
      }
      return row.at(-1);
    };
    const own = long.map((one) => logKernel(one, one));
    const wanted = [1, 2].map((k) => logKernel(long[0], long[k]) - (own[0] + own[k]) / 2);
    expect([1, 2].map((k) => Math.log(1 - squared.data[k] / 2))).toBeNear(wanted, 1e-3);
  });
});

describe("lining series up", () => {
  test("stretching interpolates, and a gap stays a gap", () => {
    expect(resample(Float64Array.of(0, 4, NaN, 8), 7)).toBeNear([0, 2, 4, 4, NaN, 8, 8]);
    expect(resample(Float64Array.of(1, NaN, 3), 3)).toBeNear([1, NaN, 3]);
    expect(resample(Float64Array.of(5), 3)).toBeNear([5, 5, 5]);
  });

  test("gaps are bridged by lines, and the ends are held", () => {
    expect(bridgeGaps(Float64Array.of(NaN, 1, NaN, NaN, 7, NaN))).toBeNear([1, 1, 3, 5, 7, 7]);
    expect(bridgeGaps(Float64Array.of(NaN, NaN))).toBeNear([0, 0]);
  });

  test("the Euclidean kernel sums squared differences", async () => {
    const equal = series.filter((one) => one[0].length === 5);
    const summed = (a, b) => a[0].reduce((sum, _, t) => sum + gap(a, b, t, t), 0);
    expect((await measured(equal, "euclidean")).squared).toBeNear(everyPair(equal, summed), 1e-6);
  });
});
