import { describe, expect, test } from "vitest";
import { patchStarts } from "../../src/patching/boundaries.ts";
import {
  clippedShare,
  fitTokeniser,
  NO_TOKEN,
  tokenise,
  valueOfToken,
} from "../../src/patching/tokeniser.ts";
import reference from "../reference/boundaries.json";

describe("boundary rules", () => {
  const entropy = reference.entropy.map((value) => value ?? NaN);

  test.each(reference.cases)("$rule at quantile $quantile agrees with the reference", (given) => {
    expect([...patchStarts(entropy, given as never)]).toEqual(given.starts);
  });

  test("flat or missing entropy is cut by the maximum length alone", () => {
    for (const value of [2, NaN]) {
      const starts = patchStarts(Array(10).fill(value), { rule: "level", quantile: 0.5, maxLength: 4 });
      expect([...starts]).toEqual([0, 4, 8]);
    }
  });
});

describe("the tokeniser", () => {
  const ramp = Array.from({ length: 2001 }, (_, i) => 50 + i / 100);
  const tokeniser = fitTokeniser(ramp);

  test("covers all but half a percent of the training values", () => {
    expect(clippedShare(ramp, tokeniser)).toBeCloseTo(0.005, 2);
    expect(valueOfToken(255.5, tokeniser)).toBeCloseTo(69.95, 9);
  });

  test("gives a value back to within half a bin", () => {
    const [token] = tokenise([63.21], tokeniser);
    expect(Math.abs(valueOfToken(token, tokeniser) - 63.21)).toBeLessThanOrEqual(19.9 / 512);
  });

  test("clips far values and marks gaps", () => {
    expect([...tokenise([-1e9, NaN, 1e9], tokeniser)]).toEqual([0, NO_TOKEN, 255]);
  });

  test("gives a constant series a middle token", () => {
    expect([...tokenise([3, 3], fitTokeniser([3, 3, 3]))]).toEqual([128, 128]);
  });
});
