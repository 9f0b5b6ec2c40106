import { EigenvalueDecomposition, SingularValueDecomposition } from "ml-matrix";
import { expect, it } from "vitest";
import { eigenvalues } from "../../src/math/eigenvalues.ts";
import { fromRows, toRows, zeros } from "../../src/math/matrix.ts";
import { spectralNorm } from "../../src/reservoir/forgetting.ts";
import { buildReservoir } from "../../src/reservoir/topologies.ts";

const SHAPES = [
  { topology: "random", units: 2, density: 1 },
  { topology: "random", units: 3, density: 1 },
  { topology: "random", units: 61, density: 0.3 },
  { topology: "random", units: 90, density: 0.1 },
  { topology: "cycle", units: 4 },
  { topology: "cycle", units: 33 },
  { topology: "jumps", units: 100 },
  { topology: "jumps", units: 48, jump: 4, jumpWeight: 1.2 },
];

it.each(SHAPES)("finds the eigenvalues that ml-matrix does for $units units, $topology", async (shape) => {
  const { recurrent } = buildReservoir(shape, 1);
  const { real, imaginary } = await eigenvalues(recurrent);
  const peer = new EigenvalueDecomposition(toRows(recurrent));
  const unmatched = Array.from(real, (value, i) => [value, imaginary[i]]);
  peer.realEigenvalues.forEach((value, i) => {
    const at = unmatched.findIndex(
      ([a, b]) => Math.hypot(a - value, b - peer.imaginaryEigenvalues[i]) < 1e-7,
    );
    expect(at).toBeGreaterThanOrEqual(0);
    unmatched.splice(at, 1);
  });
});

it.each(SHAPES)("finds the spectral norm that ml-matrix does for $units units, $topology", async (shape) => {
  const { recurrent } = buildReservoir(shape, 1);
  expect(await spectralNorm(recurrent)).toBeNear(
    new SingularValueDecomposition(toRows(recurrent)).norm2,
    1e-8,
  );
});

it("takes a zero matrix and a rotation", async () => {
  expect((await eigenvalues(zeros(5, 5))).real).toBeNear([0, 0, 0, 0, 0]);
  const rotation = fromRows([
    [0, 2],
    [-0.5, 0],
  ]);
  expect((await eigenvalues(rotation)).imaginary).toBeNear([1, -1]);
});
