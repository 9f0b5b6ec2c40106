import { expect, test } from "vitest";
import { datasetOf } from "../../src/data/dataset.ts";
import { columnOf, rowOf } from "../../src/math/matrix.ts";
import { randomStream } from "../../src/math/random.ts";
import { extent, mean } from "../../src/math/statistics.ts";
import { drive } from "../../src/reservoir/drive.ts";
import { buildReservoir } from "../../src/reservoir/topologies.ts";
import { range } from "../../src/similarity/indices.ts";
import { thresholdsOf, trackActivity } from "../../src/similarity/kernels/ensemble/activity.ts";
import { blend } from "../../src/similarity/kernels/ensemble/blend.ts";
import { readoutFitter } from "../../src/similarity/readouts.ts";
import { medianSquared, squaredTo } from "../../src/similarity/space.ts";
import { unwatched } from "../../src/work/stage.ts";
import { waves } from "./support.ts";

const UNITS = 11;
const reservoir = buildReservoir({ units: UNITS, jump: 4, bias: 0.5 }, 2);

test.each([4, 700])("the activity of %i steps agrees with a plain count", async (length) => {
  const [series, ...others] = waves(4, { length, channels: 2 });
  const thresholds = await thresholdsOf(reservoir, datasetOf(others), unwatched);
  const { watches, vectors } = trackActivity(Int32Array.of(length), thresholds);
  readoutFitter(reservoir, { washout: 0, leads: [1], ridges: [1] })(series, watches[0]);

  const states = drive(reservoir, series);
  const units = Array.from({ length: UNITS }, (_, j) => columnOf(states, j));
  const rises = units.map((unit) => unit.map((state, t) => state - (unit[t - 1] ?? 0)));
  const shares = (all, limits) => all.map((unit, j) => mean(unit.map((value) => Number(value > limits[j]))));
  expect(vectors.map(({ data }) => data)).toBeNear(
    [
      shares(units, thresholds.levels),
      shares(rises, thresholds.changes),
      [0, 1].flatMap((end) => units.map((unit) => extent(unit)[end])),
    ],
    1e-6,
  );
});

test("readouts at several leads, with gaps, are those that each lead gives alone", () => {
  const [series] = waves(1, { length: 600, channels: 2 });
  series[0].fill(NaN, 30, 45);
  const fit = (leads) => readoutFitter(reservoir, { washout: 3, leads, ridges: [0.1] })(series);
  expect(fit([1, 7])).toBeNear([...fit([1]), ...fit([7])], 1e-8);
});

const random = randomStream(1, "views");
const features = {
  rows: 20,
  columns: 600,
  data: new Float32Array(12_000).map((_, at) => random.normal() * (1 + (at % 3))),
};
const blended = (width, standardised = false) =>
  blend.compute({ views: [{ features, weight: 0.5, standardised }], training: 20, width, seed: 1 });

test.each([false, true])(
  "a view's median squared distance becomes its weight (standardised: %s)",
  (standardised) => {
    expect(medianSquared({ features: blended(Infinity, standardised) }, 20)).toBeNear(0.5, 1e-5);
  },
);

test("folding the vectors keeps their distances", () => {
  const from = (vectors) => rowOf(squaredTo({ features: vectors }, range(1, 20))(range(0, 1)), 0);
  const [whole, folded] = [blended(Infinity), blended(200)];
  expect(folded.columns).toBe(200);
  const ratios = from(folded).map((squared, i) => Math.sqrt(squared / from(whole)[i]));
  expect(ratios).toBeNear(
    ratios.map(() => 1),
    0.15,
  );
});
