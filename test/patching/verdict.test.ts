import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { mean, quantileOfSorted } from "../../src/math/statistics.ts";
import { patchStarts, rank, thresholdsOf } from "../../src/patching/boundaries.ts";
import { changePointsOf, compareCuts, fixedStarts, randomStarts } from "../../src/patching/compare.ts";
import { cutsOf, loosened } from "../../src/patching/cuts.ts";
import { quantileAt, startsPatch, verdictAt } from "../../src/patching/verdict.ts";

const level = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
// Few distinct values make ties; NaN makes gaps.
const point = fc.oneof(fc.double({ min: 0, max: 5, noNaN: true }), fc.constantFrom(1, 2, NaN));
const entropies = fc
  .array(point, { minLength: 1, maxLength: 60, size: "max" })
  .map((values) => Float64Array.from(values));
const settings = fc.record({
  rule: fc.constantFrom(...(["both", "level", "rise"] as const)),
  quantile: level,
  riseQuantile: fc.option(level),
  maxLength: fc.integer({ min: 2, max: 30 }),
});

describe("a verdict", () => {
  test("equals the cuts at every point, and its quantile flips them", () => {
    fc.assert(
      fc.property(entropies, settings, (entropy, given) => {
        const ranked = rank(entropy);
        const cuts = cutsOf(
          entropy,
          given,
          thresholdsOf(ranked, given),
          thresholdsOf(ranked, loosened(given)),
        );
        for (const t of entropy.keys()) {
          const { outcome, flip, conditions } = verdictAt(entropy, ranked, given, t);
          const index = cuts.starts.indexOf(t);
          expect(startsPatch(outcome)).toBe(index >= 0);
          expect(outcome === "forced").toBe(cuts.forced[index] === 1);
          if (cuts.nearMisses.includes(t)) expect(outcome).toBe("inside");
          if (t > 0)
            expect(["cut", "suppressed"].includes(outcome)).toBe(
              conditions.every((one) => one.held || !one.required),
            );
          if (flip)
            expect(patchStarts(entropy, { ...given, [flip.parameter]: flip.value }).includes(t)).toBe(
              index < 0,
            );
        }
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  const entropy = Float64Array.of(NaN, 1, 2, 8, 9, 3, 4, 5, 6, 7, 0, 10);
  const given = { rule: "level", quantile: 0.75, maxLength: 5 } as const;
  const at = (t) => verdictAt(entropy, rank(entropy), given, t);

  test("gives a cut's margin, and the quantile just past it", () => {
    expect(at(3)).toMatchObject({ outcome: "cut", flip: { parameter: "quantile", value: 0.81, through: 3 } });
    expect(at(3).conditions[0]).toMatchObject({ value: 8, threshold: 7.5, held: true, quantile: 0.8 });
  });

  test("names the cut that suppresses a point or starts a full patch", () => {
    expect(at(4)).toMatchObject({ outcome: "suppressed", previous: 3, flip: { value: 0.81, through: 3 } });
    expect(at(8)).toMatchObject({ outcome: "forced", previous: 3 });
  });

  test("a dragged threshold maps back to its quantile", () => {
    const rising = Float64Array.of(1, 2, 4, 8);
    expect(quantileOfSorted(rising, quantileAt(rising, 5))).toBeNear(5);
    expect([quantileAt(rising, 0), quantileAt(rising, 9)]).toEqual([0, 1]);
  });
});

describe("comparing cuts", () => {
  const yardsticks = {
    fixedLength: 10,
    fixedStride: 10,
    seed: 1,
    tolerance: 2,
    changePoints: Int32Array.of(1, 30, 33, 70),
  };
  const entropy = Float64Array.from({ length: 100 }, (_, t) => (t === 31 || t === 50 ? 5 : 1));

  test("measures entropy, cost, precision and recall", () => {
    expect(compareCuts(entropy, Int32Array.of(0, 31, 50), undefined, yardsticks).entropy).toMatchObject({
      entropyAtCuts: 5,
      entropyInside: 1,
      attentionCost: 0.09,
      match: { precision: 0.5, recall: 0.5 },
    });
  });

  test("scores chance as the mean over random cuts", () => {
    const draws = Array.from({ length: 3000 }, (_, seed) =>
      compareCuts(entropy, randomStarts(100, 12, seed), undefined, yardsticks),
    );
    expect(new Set(draws[0].entropy.starts).size).toBe(12);
    for (const name of ["precision", "recall"])
      expect(mean(draws.map((draw) => draw.entropy.match[name]))).toBeNear(draws[0].random.match[name], 0.01);
  });

  test("fixed patches stop once one reaches the end", () => {
    expect([...fixedStarts(40, 16, 8)]).toEqual([0, 8, 16, 24]);
    expect([...fixedStarts(5, 16, 8)]).toEqual([0]);
    expect([...fixedStarts(20, 2, 10)]).toEqual([0, 10]);
  });

  test("unlabelled rows are no change point", () => {
    expect([...changePointsOf(Int32Array.of(-1, 0, -1, 0, 1, -1, 2))]).toEqual([4, 6]);
  });
});
