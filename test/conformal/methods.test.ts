import { describe, expect, test } from "vitest";
import { DEFAULT_BANDS, firstTarget } from "../../src/conformal/method.ts";
import { calibrationFor, METHOD_NAMES, METHODS, shortfall } from "../../src/conformal/methods.ts";
import { offsetsFor } from "../../src/conformal/offsets.ts";
import { fitQuantileReadout } from "../../src/conformal/quantileReadout.ts";
import { weighedByState } from "../../src/conformal/rescp.ts";
import { rollingOf, scoresByWidth, scoresOf } from "../../src/conformal/scores.ts";
import { reservoirFor, scaledOnCalibration } from "../../src/conformal/similarity.ts";
import { fromRows, toRows } from "../../src/math/matrix.ts";
import { drive } from "../../src/reservoir/drive.ts";
import { unwatched } from "../../src/work/stage.ts";
import reference from "../reference/rescp.json";
import { burstyNoise, noise } from "./series.ts";

async function bandOf(method, errors, settings = {}, alpha = 0.1) {
  const targets = { from: firstTarget(errors), to: errors.residuals.length, alphas: [alpha] };
  const [band] = (await offsetsFor(calibrationFor(method, errors, settings), targets, unwatched)).bands;
  return { ...band, ...scoresOf(errors.residuals.subarray(targets.from), band) };
}

describe("ResCP", () => {
  test.each(reference.cases)("agrees with the reference at horizon $horizon, $tails tails", (given) => {
    const { calibration, temperature, window, alpha } = reference;
    const reservoir = {
      recurrent: fromRows(reference.recurrent),
      input: fromRows(reference.inputs.map((weight) => [weight])),
      bias: new Float64Array(8),
      leakRate: reference.leak,
    };
    const residuals = Float64Array.from(reference.residuals);
    const errors = { residuals, calibration, horizon: given.horizon };
    const settings = { ...DEFAULT_BANDS, temperature, window, tails: given.tails as never };
    const targets = { from: firstTarget(errors), to: residuals.length, alphas: [alpha] };
    const beliefs = weighedByState(reservoir, [residuals], errors, settings, targets);
    expect(targets.from).toBe(given.firstTarget);
    expect(Array.from(beliefs, (belief) => belief.offsets(alpha))).toEqual(given.offsets);
  });

  const options = ["cosine", "dot", "euclidean"].flatMap((similarity) =>
    ["ramp", "exponential", "none"].map((decay) => ({ similarity, decay })),
  );
  test.each(options)("weighs by $similarity with $decay decay as plain arithmetic does", (option) => {
    const residuals = burstyNoise(700).fill(NaN, 420, 440);
    const [calibration, horizon, window] = [90, 3, 101];
    const settings = { ...DEFAULT_BANDS, ...(option as object), units: 13, window, temperature: 0.4 };
    const states = toRows(drive(reservoirFor(settings, 1), [scaledOnCalibration(residuals, calibration)]));
    const dot = (a, b) => a.reduce((sum, value, j) => sum + value * b[j], 0);
    const typical = states.slice(0, calibration).reduce((sum, a) => sum + dot(a, a), 0) / calibration;
    const likeness = {
      cosine: (a, b) => dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)),
      dot: (a, b) => dot(a, b) / typical,
      euclidean: (a, b) => -(dot(a, a) + dot(b, b) - 2 * dot(a, b)) / (2 * typical),
    }[option.similarity];

    let t = calibration + horizon - 1;
    const targets = { from: t, to: 700, alphas: [0.1] };
    for (const belief of METHODS.rescp.beliefs({ residuals, calibration, horizon }, settings, targets)) {
      const known = [...residuals.keys()].filter((s) => s >= horizon && s <= t - horizon && residuals[s]);
      const pool = known.slice(-window);
      const weights = pool.map((s, i) => {
        const age = { ramp: i + 1, exponential: 0.99 ** -i, none: 1 }[option.decay];
        return age * Math.exp(likeness(states[s - horizon], states[t - horizon]) / 0.4);
      });
      const total = weights.reduce((sum, weight) => sum + weight);
      const evidence = belief.evidence();
      expect(evidence.rows.join()).toBe(pool.join());
      expect(evidence.weights).toBeNear(
        weights.map((weight) => weight / total),
        1e-5,
      );
      expect(belief.effectiveSize).toBeNear(total ** 2 / dot(weights, weights), 1e-4);
      t++;
    }
    expect(t).toBe(700);
  });
});

describe.each(METHOD_NAMES)("%s", (method) => {
  test.each([1, 5])("does not look ahead at horizon %i", async (horizon) => {
    const errors = { residuals: burstyNoise(600), calibration: 400, horizon, covariates: [noise(600, 2)] };
    const settings = { units: 24, window: 150 };
    const before = await bandOf(method, errors, settings);
    // Row 400 is the first after calibration; row 470 lies inside a block of targets.
    for (const changed of [400, 470]) {
      const alter = (values) => values.map((value, t) => (t < changed ? value : t % 7 ? 50 + value : NaN));
      const after = await bandOf(
        method,
        { ...errors, residuals: alter(errors.residuals), covariates: errors.covariates.map(alter) },
        settings,
      );
      const unaffected = changed + horizon - firstTarget(errors);
      expect(after.lower.slice(0, unaffected)).toEqual(before.lower.slice(0, unaffected));
      expect(after.upper.slice(0, unaffected)).toEqual(before.upper.slice(0, unaffected));
      if (method !== "split") expect(after.upper).not.toEqual(before.upper);
    }
  });

  test.each([1, 5])("covers independent noise within sampling error at horizon %i", async (horizon) => {
    const { coverage, count } = await bandOf(method, {
      residuals: noise(12_000, horizon),
      calibration: 8000,
      horizon,
    });
    // The fewest residuals that any method's quantile rests on are ResCQR's third of the calibration part.
    const standardError = Math.sqrt(0.09 / count + 0.09 / (8000 / 3));
    expect(Math.abs(coverage - 0.9)).toBeLessThan(2.5 * standardError);
  });

  test("gives a band of no width where every residual is zero", async () => {
    const { width, coverage } = await bandOf(method, {
      residuals: new Float64Array(200),
      calibration: 100,
      horizon: 1,
    });
    expect([width, coverage]).toEqual([0, 1]);
  });

  test("says how many residuals it needs", () => {
    const calibration = calibrationFor(method, { residuals: noise(20), calibration: 6, horizon: 1 }, {});
    const needed = { adaptive: 19, rescp: 19, rescqr: 57, nexcp: 9, split: 9 }[method];
    expect(shortfall(calibration, 0.1)).toContain(`at 90% need ${needed} residuals`);
  });
});

describe("split conformal", () => {
  const residuals = Float64Array.from({ length: 20 }, (_, i) => (i % 2 ? i + 1 : -i - 1));

  test("takes the finite-sample rank", async () => {
    const { lower, upper } = await bandOf("split", { residuals, calibration: 19, horizon: 1 });
    expect([...lower, ...upper]).toEqual([-18, 18]);
  });

  test("calibrates each side apart on signed residuals", async () => {
    const { lower, upper } = await bandOf(
      "split",
      { residuals, calibration: 19, horizon: 1 },
      { scores: "signed" },
    );
    expect([...lower, ...upper]).toEqual([-19, 18]);
  });
});

test("NexCP forgets a loud past that split conformal keeps", async () => {
  const errors = {
    residuals: noise(3000).map((value, t) => (t < 1000 ? 5 * value : value)),
    calibration: 2000,
    horizon: 1,
  };
  expect((await bandOf("nexcp", errors)).width).toBeCloseTo(2 * 1.645, 0);
  expect((await bandOf("split", errors)).width).toBeGreaterThan(10);
});

test("adaptive bands follow bursts of noise", async () => {
  const errors = { residuals: burstyNoise(3600), calibration: 2400, horizon: 1 };
  const [adaptive, split] = [await bandOf("adaptive", errors), await bandOf("split", errors)];
  expect(Math.abs(adaptive.coverage - 0.9)).toBeLessThan(0.015);
  expect(adaptive.winkler).toBeLessThan(0.8 * split.winkler);
});

test("ResCQR narrows its bands with a channel that foretells the noise", async () => {
  const loud = noise(4001, 2).map((value) => Number(value > 0.5));
  const errors = {
    residuals: noise(4000).map((value, t) => value * (1 + 5 * loud[t])),
    calibration: 3000,
    horizon: 1,
  };
  const informed = await bandOf("rescqr", { ...errors, covariates: [loud.subarray(1)] });
  expect(informed.winkler).toBeLessThan(0.75 * (await bandOf("rescqr", errors)).winkler);
  expect(informed.coverage).toBeGreaterThan(0.87);
});

test("the quantile readout finds the quantiles of a line whose spread grows", () => {
  const x = Float32Array.from({ length: 8000 }, (_, i) => (i % 100) / 100);
  const y = noise(8000).map((value, i) => x[i] + (0.5 + x[i]) * value);
  const readout = fitQuantileReadout({ rows: 8000, columns: 1, data: x }, y, [0.05, 0.5, 0.9], 0.01);
  expect(readout).toBeNear(
    [-1.645, 0, 1.282].map((z) => [1 + z, z / 2]),
    0.07,
  );
});

describe("scores", () => {
  const actual = Float64Array.of(0, 3, NaN, -2, 1);
  const band = {
    alpha: 0.5,
    lower: Float64Array.of(-1, -1, -1, -1, -3),
    upper: Float64Array.of(1, 1, 1, 1, 1),
  };

  test("charge each miss by its distance, and pass over gaps", () => {
    expect(scoresOf(actual, band)).toEqual({
      count: 4,
      coverage: 0.5,
      width: 2.5,
      winkler: (10 + 4 * 3) / 4,
    });
  });

  test("roll over the last scored rows", () => {
    const { coverage, width } = rollingOf(actual, band, 2);
    expect([coverage, width]).toBeNear([1, 0.5, NaN, 0, 0.5, 2, 2, NaN, 2, 3]);
  });

  test("group by width without splitting equal widths", () => {
    expect(scoresByWidth(actual, band).map(({ count, coverage }) => [count, coverage])).toEqual([
      [3, 1 / 3],
      [1, 1],
    ]);
  });
});
