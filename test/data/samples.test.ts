import { expect, test } from "vitest";
import { seriesAt, seriesCount } from "../../src/data/dataset.ts";
import { SAMPLES } from "../../src/data/samples.ts";
import { deviation, extent, mean, standardise } from "../../src/math/statistics.ts";
import { runKind } from "../support/cells.ts";

const GENERATED = Object.keys(SAMPLES).filter((name) => !SAMPLES[name].credit);

function correlation(a, b) {
  const [x, y] = [standardise(a), standardise(b)];
  return mean(x.map((value, i) => value * y[i]));
}

const lagOne = (values) => correlation(values.subarray(1), values.subarray(0, -1));

test.each(GENERATED)("%s follows its seed alone, and is finite at any length", (name) => {
  const { make } = SAMPLES[name];
  expect(make(3, 40)).toEqual(make(3, 40));
  expect(make(3, 40).columns).not.toEqual(make(4, 40).columns);
  for (const length of [1, 2, 700]) {
    const dataset = make(1, length);
    expect(dataset.offsets[1]).toBe(length);
    expect(dataset.columns.every((column) => column.every(Number.isFinite))).toBe(true);
  }
});

test("every regime is met in the first 40%, and bursts fall in each fifth", () => {
  const [regime, burst] = SAMPLES.regimes.make(1).rowLabels;
  expect(new Set(regime.values.subarray(0, 2400)).size).toBe(4);
  for (let from = 0; from < 6000; from += 1200) expect(burst.values.subarray(from, from + 1200)).toContain(1);
});

test("NARMA follows its equation, the orders share their input, and order 10 never runs away", () => {
  // Each order's equation gives back p(t) = u(t − order + 1) u(t). On one input u, these products are related.
  const dataset = SAMPLES.narma.make(1);
  const product = (index, order, undo, own, mixed, constant) => (t) => {
    const [s] = seriesAt(dataset, index);
    const sum = s.subarray(t - order + 1, t + 1).reduce((total, value) => total + value);
    return (undo(s[t + 1]) - own * s[t] - mixed * s[t] * sum - constant) / 1.5;
  };
  const p10 = product(0, 10, Number, 0.3, 0.05, 0.1);
  const p20 = product(100, 20, (s) => Math.atanh(s - 0.2), 0.3, 0.05, 0.01);
  const p30 = product(200, 30, Number, 0.2, 0.004, 0.201);
  for (let t = 40; t < 299; t++) expect(p20(t) * p20(t - 10)).toBeNear(p30(t) * p10(t - 10));
  expect([seriesCount(dataset), dataset.testFrom]).toEqual([600, 300]);
  for (let seed = 2; seed < 10; seed++)
    expect(extent(SAMPLES.narma.make(seed).columns[0])[1]).toBeLessThan(1.5);
});

test("the VAR(1) classes have the stated means, memories and correlations", () => {
  const { columns } = SAMPLES.var.make(1, 400);
  const measured = [0, 1].map((index) => {
    const [x, y] = columns.map((column) => column.subarray(index * 40_000, (index + 1) * 40_000));
    return [mean(x), mean(y), lagOne(x), correlation(x, y)];
  });
  expect(measured).toBeNear(
    [
      [0.5, -0.5, 0.8, 0.8],
      [0, 0, 0.6, -0.8],
    ],
    0.04,
  );
});

test("the AR(1) coefficient changes at 60%, 73% and 87% of the way", () => {
  const { columns, rowLabels } = SAMPLES["change-points"].make(1);
  const starts = [0, 1, 2, 3].map((regime) => rowLabels[0].values.indexOf(regime));
  expect(starts).toEqual([0, 6000, 7334, 8667]);
  expect(starts.map((start, i) => lagOne(columns[0].subarray(start, starts[i + 1])))).toBeNear(
    [-0.9, 0.3, -0.5, 0.7],
    0.05,
  );
});

test("Mackey–Glass and Lorenz satisfy their equations", () => {
  const [x] = SAMPLES["mackey-glass"].make(1, 200).columns;
  const [a, b, c] = SAMPLES.lorenz.make(1, 200).columns;
  const slope = (v, t, step) => (8 * (v[t + 1] - v[t - 1]) - v[t + 2] + v[t - 2]) / (12 * step);
  for (let t = 20; t < 190; t++) {
    expect(slope(x, t, 1)).toBeNear((0.2 * x[t - 17]) / (1 + x[t - 17] ** 10) - 0.1 * x[t], 1e-3);
    expect([a, b, c].map((v) => slope(v, t, 0.02))).toBeNear(
      [10 * (b[t] - a[t]), a[t] * (28 - c[t]) - b[t], a[t] * b[t] - (8 / 3) * c[t]],
      0.15,
    );
  }
});

test("the bursts have the stated noise", () => {
  const { columns, rowLabels } = SAMPLES.bursts.make(1);
  const noise = columns[0].map((value, t) => value - Math.sin(t / 5));
  const spreads = [0, 1].map((on) => deviation(noise.filter((_, t) => rowLabels[0].values[t] === on)));
  expect([spreads[0] / 0.03, spreads[1] / 0.6]).toBeNear([1, 1], 0.03);
});

test.each(Object.keys(SAMPLES))("%s opens with no warning", async (sample) => {
  expect((await runKind("data", { data: { sample } })).warnings).toEqual([]);
});

test("a sample too large for memory is refused", async () => {
  await expect(runKind("data", { data: { sample: "narma", length: 1e6 } })).rejects.toThrow(
    /limit of 50,000,000/,
  );
});

// The gallery draws these, so that the page need not make every sample. `vitest -u` writes them again.
test("the thumbnails show the samples as they are", async () => {
  const stretches = {
    regimes: [230, 560],
    bursts: [60, 340],
    co2: [500, 746],
    "change-points": [5880, 6120],
    "hourly-normals": [0, 240],
    weather: [0, 730],
  };
  const lines = [];
  for (const [name, sample] of Object.entries(SAMPLES)) {
    const dataset = await sample.make(1);
    const firsts = dataset.labels?.classes.map(
      (_, label) => seriesAt(dataset, dataset.labels.values.indexOf(label))[0],
    );
    const traces = (
      firsts ?? seriesAt(dataset, 0).slice(name === "weather" ? 1 : 0, name === "co2" ? 1 : 3)
    ).map((values) => {
      const part = values.subarray(...(stretches[name] ?? [0, name === "narma" ? 120 : 400]));
      const [min, max] = extent(part);
      return Array.from(part, (value) => Math.round((99 * (value - min)) / (max - min)));
    });
    lines.push(`  "${name}": ${JSON.stringify(traces)}`);
  }
  await expect(`{\n${lines.join(",\n")}\n}\n`).toMatchFileSnapshot("../../sample-data/thumbnails.json");
});
