import fc from "fast-check";
import { EigenvalueDecomposition } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { toRows, transpose } from "../../src/math/matrix.ts";
import { range } from "../../src/similarity/indices.ts";
import { KERNELS } from "../../src/similarity/kernels.ts";
import { fitMember } from "../../src/similarity/kernels/tck/member.ts";
import { kernelOf, submatrix } from "../../src/similarity/space.ts";
import { createWork, thisThread } from "../../src/work/runner.ts";
import mixture from "../reference/cluster-mixture.json";
import { channelsOf, measured, waves } from "./support.ts";

/** A few short series of unequal length, with gaps. */
const collections = fc.integer({ min: 1, max: 3 }).chain((channels) => {
  const value = fc.oneof(
    { weight: 5, arbitrary: fc.integer({ min: -300, max: 300 }).map((n) => n / 100) },
    fc.constant(NaN),
  );
  const step = fc.array(value, { minLength: channels, maxLength: channels });
  const one = fc.array(step, { minLength: 1, maxLength: 30, size: "max" }).map(channelsOf);
  return fc
    .array(one, { minLength: 2, maxLength: 8 })
    .filter((all) => all.some((series) => series[0].some(Number.isFinite)));
});

describe.each(Object.keys(KERNELS))("the %s kernel", (kernel) => {
  test(`is symmetric${kernel === "dtw" ? "" : " and positive semi-definite"}, with a unit diagonal`, () =>
    fc.assert(
      fc.asyncProperty(collections, async (series) => {
        const { squared, space } = await measured(series, kernel, { scaling: "training" });
        const matrix = kernelOf(squared, space, 1);
        expect(matrix.data.every(Number.isFinite)).toBe(true);
        expect(matrix).toBeNear(transpose(matrix));
        expect(toRows(matrix).map((row, i) => row[i])).toBeNear(series.map(() => 1));
        const { realEigenvalues } = new EigenvalueDecomposition(toRows(matrix), { assumeSymmetric: true });
        if (kernel !== "dtw") expect(Math.min(...realEigenvalues)).toBeGreaterThan(-1e-5);
      }),
      { numRuns: 15, seed: 1 },
    ));

  test("learns nothing from held-out series", async () => {
    const training = waves(10);
    const among = async (heldOut) => {
      const { squared, space } = await measured([...training, ...heldOut], kernel, {
        testFrom: 10,
        scaling: "training",
      });
      return [submatrix(squared, range(0, 10), range(0, 10)), space.median];
    };
    const wild = waves(3, { length: 55, seed: 2 }).map(([values]) => [values.map((value) => 5 + 9 * value)]);
    expect(await among(wild)).toBeNear(await among(waves(1)), 1e-5);
  });

  test("puts duplicates at one point, and like series nearer than unlike", async () => {
    const series = waves(12, { channels: 2 });
    const [row] = toRows((await measured([...series, series[0]], kernel)).squared);
    expect(row[12]).toBeNear(0, 1e-6);
    expect(Math.max(row[2], row[4], row[6])).toBeLessThan(Math.min(row[1], row[3], row[5]));
  });

  test("gives the same bits on any number of workers, in whatever order they finish", async () => {
    let calls = 0;
    const unruly = {
      size: 5,
      async execute(stage, args, ...rest) {
        await new Promise((resolve) => setTimeout(resolve, (7 * calls++) % 5));
        return thisThread.execute(stage, structuredClone(args), ...rest);
      },
    };
    const series = waves(14);
    const many = await measured(series, kernel, { work: createWork(unruly), rounds: 4 });
    expect(many.squared).toEqual((await measured(series, kernel, { rounds: 4 })).squared);
  });
});

test.each(["tck", "dtw", "gak"])(
  "the %s kernel refuses too many series, and names one that works",
  async (kernel) => {
    await expect(measured(waves(3001, { length: 2 }), kernel)).rejects.toThrow(
      /at most 3,000 series.*sampling/,
    );
  },
);

test("readouts too large for memory are refused before any is fitted", async () => {
  const ran = [];
  const work = createWork({
    size: 1,
    execute: (stage, ...rest) => (ran.push(stage.name), thisThread.execute(stage, ...rest)),
  });
  const series = waves(500, { length: 2, channels: 321 });
  await expect(measured(series, "sampling", { reservoir: { units: 1000 }, work })).rejects.toThrow(
    /needs about 2\.4 GB.*Lower the number of units/,
  );
  expect(ran).toEqual(["similarity.prepare"]);
});

test("one member of the cluster kernel agrees with the reference", () => {
  const [steps, channels, components] = [7, 2, 3];
  const data = Float32Array.from(
    mixture.series.flatMap((rows) => channelsOf(rows).flatMap((values) => [...values])),
  );
  const { posteriors, means, variances } = fitMember({
    values: { rows: 16, columns: steps * channels, data },
    steps,
    components,
    assignment: Int32Array.from(mixture.initialAssignment),
    roughness: mixture.a0,
    looseness: mixture.b0,
    priorCount: mixture.n0,
  });
  const byComponent = (table) => toRows(transpose(table)).slice(0, components);
  expect(toRows(posteriors).map((row) => row.slice(0, components))).toBeNear(mixture.posteriors, 1e-4);
  expect(byComponent(means)).toBeNear(mixture.means.map(channelsOf), 1e-4);
  expect(byComponent(variances)).toBeNear(mixture.variances, 1e-4);
});
