import { describe, expect, test } from "vitest";
import { fromRows, rowOf, toRows } from "../../src/math/matrix.ts";
import { randomStream } from "../../src/math/random.ts";
import { fitRidge } from "../../src/math/ridge.ts";
import { drive } from "../../src/reservoir/drive.ts";
import { buildReservoir } from "../../src/reservoir/topologies.ts";
import { blockBootstrap, blockLength } from "../../src/similarity/bootstrap.ts";
import { fitMixture } from "../../src/similarity/gaussianMixture.ts";
import { followSeries } from "../../src/similarity/kernels/online.ts";
import { classicalPoints } from "../../src/similarity/map/layout.ts";
import { readoutFitter } from "../../src/similarity/readouts.ts";
import { unwatched } from "../../src/work/stage.ts";
import reference from "../reference/reservoir-kernels.json";
import { channelsOf, measured, SETTINGS, waves } from "./support.ts";

const { units, jump, cycleWeight, jumpWeight, inputWeight, washout, ridge, forgetting } = reference;
const settings = {
  reservoir: { ...SETTINGS.reservoir, units, jump, cycleWeight, jumpWeight, inputWeight },
  washout,
  ridge,
};
const reservoir = buildReservoir(settings.reservoir, 2);
const series = reference.series.map(channelsOf);
const fitting = { washout, leads: [1], ridges: [ridge] };

describe("against the reference values", () => {
  test("readouts", () => {
    const fit = readoutFitter(reservoir, fitting);
    expect(series.flatMap((one) => fit(one))).toBeNear(reference.readouts, 1e-4);
  });

  test("uniform distances, and their classical MDS up to sign", async () => {
    const { squared, space } = await measured(series, "uniform", settings);
    expect(squared).toBeNear(reference.uniformSquaredDistances, 1e-4);
    const { x, y } = await classicalPoints(space, unwatched);
    [x, y].forEach((axis, k) => {
      const wanted = reference.mdsOfUniform.map((point) => point[k]);
      expect(axis.map((value) => value * Math.sign(axis[0] * wanted[0]))).toBeNear(wanted, 1e-4);
    });
  });

  test("sampled distances", async () => {
    const { squared } = await measured(series, "sampling", settings);
    expect(squared).toBeNear(reference.sampledSquaredDistancesWithoutBootstrap, 1e-4);
  });

  test("the distances that the Fisher kernel implies", async () => {
    const kernel = reference.fisherKernel;
    const implied = kernel.map((row, i) => row.map((value, j) => kernel[i][i] + kernel[j][j] - 2 * value));
    expect((await measured(series, "fisher", settings)).squared).toBeNear(implied, 1e-4);
  });

  test("recursive least squares, wherever the snapshots fall", async () => {
    for (const steps of [[40], [1, 2, 17, 40], [5, 99]]) {
      const readouts = await followSeries(
        reservoir,
        series[0],
        { ridge, washout, forgetting, steps },
        unwatched,
      );
      expect(readouts.at(-1)).toBeNear(reference.onlineReadoutOfFirst, 1e-4);
    }
  });
});

describe("readouts", () => {
  test("do not depend on which series came before", () => {
    const fit = readoutFitter(reservoir, fitting);
    const alone = fit(series[2]);
    fit(series[0]);
    expect(fit(series[2])).toEqual(alone);
  });

  test.each([12, 60, 700])("of %i steps leave out, channel by channel, the missing targets", (length) => {
    const large = buildReservoir({ units: 41 }, 2);
    const [gappy] = waves(1, { length, channels: 2 });
    gappy[0][4] = gappy[1][7] = gappy[1][8] = NaN;
    const states = toRows(drive(large, gappy));
    const [readout] = readoutFitter(large, { washout: 0, leads: [2], ridges: [0.01] })(gappy);
    gappy.forEach((values, c) => {
      const steps = states.map((_, t) => t).filter((t) => Number.isFinite(values[t + 2]));
      const plain = fitRidge(
        fromRows(steps.map((t) => states[t])),
        fromRows(steps.map((t) => [values[t + 2]])),
        0.01,
      );
      expect(rowOf(readout, c)).toBeNear(plain, 1e-7);
    });
  });

  test("at an online snapshot have seen nothing later", async () => {
    const [long] = waves(1, { length: 1200, channels: 2 });
    const following = { ridge, washout: 0, forgetting: 0.995 };
    const [early] = await followSeries(reservoir, long, { ...following, steps: [700, 1200] }, unwatched);
    const cut = long.map((values) => values.slice(0, 700));
    expect([early]).toBeNear(await followSeries(reservoir, cut, { ...following, steps: [700] }, unwatched));
  });
});

describe("the block bootstrap", () => {
  const autoregressive = (factor, length) => {
    const random = randomStream(3);
    let value = 0;
    return Float64Array.from({ length }, () => (value = factor * value + random.normal()));
  };

  test("chooses about the best block length for AR(1), and a short one for noise", () => {
    const best = Math.cbrt(1.5 * 20_000 * ((2 * 0.7) / (1 - 0.7 ** 2)) ** 2);
    expect(blockLength(autoregressive(0.7, 20_000)) / best).toBeNear(1, 0.1);
    expect(blockLength(autoregressive(0, 20_000))).toBeLessThan(4);
    expect(blockLength(new Float64Array(50))).toBe(1);
  });

  test("copies runs of the series, the same in every channel", () => {
    const ramp = Float64Array.from({ length: 90 }, (_, t) => t);
    const [a, b] = blockBootstrap([ramp, ramp.map((t) => -t)], 5, randomStream(1));
    expect(a).toHaveLength(450);
    expect(b).toEqual(a.map((t) => -t));
    const joins = a.filter((t, i) => i > 0 && t !== (a[i - 1] + 1) % 90).length;
    expect(joins).toBeGreaterThan(10);
    expect(joins).toBeLessThan(450 / blockLength(ramp) + 1);
  });

  test("changes the sampled distances, but only a little", async () => {
    const [plain, resampled] = await Promise.all(
      [false, true].map((bootstrap) => measured(series, "sampling", { ...settings, bootstrap })),
    );
    expect(resampled.squared).not.toBeNear(plain.squared, 1e-4);
    expect(resampled.squared).toBeNear(plain.squared, 0.15);
  });
});

describe("the mixture of states", () => {
  test("finds how many Gaussians there are", async () => {
    const random = randomStream(5);
    const centres = [
      [0, 0],
      [8, 0],
      [0, 8],
      [0, 8],
    ];
    const points = fromRows(
      Array.from({ length: 800 }, (_, i) => centres[i % 4].map((c) => c + random.normal())),
    );
    const { shares } = await fitMixture(points, 10, random, unwatched);
    expect(shares.toSorted()).toBeNear([0.25, 0.25, 0.5], 0.02);
  });

  test("gives nearly the sampled distances", async () => {
    const { squared } = await measured(series, "mixture", settings);
    expect(squared).toBeNear(reference.sampledSquaredDistancesWithoutBootstrap, 0.1);
  });
});
