import { expect, it } from "vitest";
import { columnOf, fromRows, toRows } from "../../src/math/matrix.ts";
import { randomStream } from "../../src/math/random.ts";
import { spectralRadius } from "../../src/math/spectralRadius.ts";
import { deviation, mean } from "../../src/math/statistics.ts";
import { drive } from "../../src/reservoir/drive.ts";
import { piDecimals } from "../../src/reservoir/pi.ts";
import { buildReservoir } from "../../src/reservoir/topologies.ts";
import reference from "../reference/reservoir-kernels.json";

it("builds and drives the cycle with jumps as numpy does", () => {
  const reservoir = buildReservoir(reference, 2);
  expect(reservoir.recurrent).toBeNear(reference.recurrent);
  expect(reservoir.input).toBeNear(reference.inputs);
  expect(spectralRadius(reservoir.recurrent)).toBeNear(reference.spectralRadius, 1e-6);
  const series = [0, 1].map((channel) => columnOf(fromRows(reference.series[0]), channel));
  expect(drive(reservoir, series)).toBeNear(reference.statesOfFirst, 2e-6);
});

it("knows π far out: six nines start at decimal 762", () => {
  expect(piDecimals(20)).toBe("14159265358979323846");
  expect(piDecimals(10_000).indexOf("999999")).toBe(761);
  expect(piDecimals(10_000).slice(-10)).toBe("5256375678");
});

it("finds the radius when the leading eigenvalues are complex", () => {
  expect(
    spectralRadius(
      fromRows([
        [0, 2],
        [-0.5, 0],
      ]),
    ),
  ).toBeNear(1, 1e-6);
});

it.each([
  [37, 0.2],
  [5, 0.001],
])("scales %i random units at density %f to the radius asked for", (units, density) => {
  const { recurrent } = buildReservoir({ topology: "random", units, density, spectralRadius: 1.3 }, 1);
  expect(spectralRadius(recurrent)).toBeNear(1.3, 1e-5);
});

it.each([1, 7, 33])("matches a plain loop at %i units, across blocks and gaps", (units) => {
  const reservoir = buildReservoir(
    { topology: "random", units, density: 0.3, bias: 0.4, leakRate: 0.6, inputWeight: 1.5 },
    3,
  );
  const random = randomStream(2);
  const series = [0, 1, 2].map(() =>
    Array.from({ length: 1100 }, () => (random.uniform() < 0.2 ? NaN : 2 * random.normal())),
  );
  const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
  const [recurrent, input] = [toRows(reservoir.recurrent), toRows(reservoir.input)];
  let state = Array(units).fill(0);
  let held = [0, 0, 0];
  const plain = series[0].map((_, t) => {
    held = held.map((last, c) => (Number.isNaN(series[c][t]) ? last : series[c][t]));
    const before = state;
    return (state = before.map(
      (x, i) =>
        0.4 * x + 0.6 * Math.tanh(dot(recurrent[i], before) + dot(input[i], held) + reservoir.bias[i]),
    ));
  });
  expect(drive(reservoir, series)).toBeNear(plain, 1e-5);
});

const ACTIVATIONS = {
  tanh: Math.tanh,
  sigmoid: (x) => 1 / (1 + Math.exp(-x)),
  relu: (x) => Math.max(x, 0),
  "leaky-relu": (x) => Math.max(x, 0.01 * x),
  identity: (x) => x,
};

it.each([
  ["tanh", "sigmoid", 13, 0.8],
  ["sigmoid", "relu", 30, 0.1],
  ["relu", "leaky-relu", 7, 0.5],
  ["leaky-relu", "identity", 21, 0.15],
  ["identity", "tanh", 16, 1],
])("drives an X-ESN with %s inside and %s outside as its equation says", (inner, outer, units, density) => {
  const settings = { units, density, bias: 0.5, inputWeight: 2, spectralRadius: 0.5 };
  const reservoir = buildReservoir(
    { ...settings, topology: "xesn", innerActivation: inner, outerActivation: outer },
    1,
  );
  const random = randomStream(3);
  const signal = Array.from({ length: 600 }, () => random.normal());
  const recurrent = toRows(reservoir.recurrent);
  let state = Array(units).fill(0);
  const plain = signal.map((value) => {
    const sums = recurrent.map((row, i) =>
      row.reduce(
        (sum, weight, j) => sum + weight * state[j],
        reservoir.input.data[i] * value + reservoir.bias[i],
      ),
    );
    const scale = Math.sqrt(deviation(sums) ** 2 + 1e-5);
    return (state = state.map((x, i) => {
      const fresh = Math.max(-1, Math.min(1, ACTIVATIONS[inner]((sums[i] - mean(sums)) / scale)));
      const gate = reservoir.gating.gates[i];
      return ACTIVATIONS[outer]((1 - gate) * x + gate * fresh);
    }));
  });
  expect(drive(reservoir, [signal])).toBeNear(plain, 2e-5);
});

it.each(["jumps", "xesn"])("keeps %s states finite on silence and on enormous values", (topology) => {
  const { data } = drive(buildReservoir({ topology, units: 9 }, 1), [[0, 0, 1e300, -1e300, 1]]);
  expect(data.every(Number.isFinite)).toBe(true);
});
