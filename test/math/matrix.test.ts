import { describe, expect, it } from "vitest";
import { cholesky, solveRows } from "../../src/math/cholesky.ts";
import { fromRows, gram, multiply, toRows, transpose, zeros } from "../../src/math/matrix.ts";
import { randomStream } from "../../src/math/random.ts";
import { applyReadout, fitRidge } from "../../src/math/ridge.ts";
import { withScratch } from "../../src/math/simd.ts";

function randomMatrix(rows, columns) {
  const random = randomStream(1, rows, columns);
  return { rows, columns, data: Float64Array.from({ length: rows * columns }, () => random.normal()) };
}

function plainProduct(a, b) {
  const columns = toRows(transpose(b));
  return toRows(a).map((row) =>
    columns.map((column) => row.reduce((sum, value, k) => sum + value * column[k], 0)),
  );
}

const SHAPES = [
  [1, 1, 1],
  [3, 5, 7],
  [4, 8, 8],
  [13, 300, 17],
  [6, 0, 9],
  [33, 2, 1],
];

describe.each(SHAPES)("a %i × %i × %i product", (rows, inner, columns) => {
  const a = randomMatrix(rows, inner);
  const b = randomMatrix(inner, columns);

  it("equals the plain sum in f64", () => {
    expect(multiply(a, b)).toBeNear(plainProduct(a, b), 1e-12);
  });

  it("accumulates in f32 from a transposed left side, and writes nothing past its end", () => {
    const got = withScratch((arena) => {
      const left = arena.putF32(transpose(a).data);
      const right = arena.putF32(b.data);
      const sum = arena.putF32(new Float32Array(rows * columns + 9).fill(1));
      arena.routines.multiplyF32(left, 1, rows, right, columns, sum, columns, rows, inner, columns, true);
      return Array.from(arena.f32(sum, rows * columns + 9), (value) => value - 1);
    });
    expect(got).toBeNear([plainProduct(a, b), Array(9).fill(0)], 5e-5);
  });

  it("has a Gram matrix equal to XᵀX", () => {
    expect(gram(b)).toBeNear(plainProduct(transpose(b), b), 1e-12);
  });
});

describe("Cholesky", () => {
  it.each([1, 2, 7, 30])("reconstructs and solves at size %i", (size) => {
    const a = gram(randomMatrix(size + 5, size));
    const lower = cholesky(a);
    expect(multiply(lower, transpose(lower))).toBeNear(a);
    const rows = randomMatrix(3, size);
    expect(multiply(solveRows(a, rows), a)).toBeNear(rows);
  });

  it("factors a singular matrix, and refuses an indefinite one", () => {
    const singular = gram(randomMatrix(2, 6));
    const lower = cholesky(singular);
    expect(multiply(lower, transpose(lower))).toBeNear(singular, 1e-8);
    expect(() =>
      cholesky(
        fromRows([
          [1, 2],
          [2, 1],
        ]),
      ),
    ).toThrow(/no stable solution/);
  });
});

describe("ridge", () => {
  const x = randomMatrix(600, 5);
  const readout = randomMatrix(2, 6);

  it("recovers a linear map, leaving out rows with a missing target", () => {
    const y = applyReadout(readout, x);
    y.data[10] = y.data[701] = NaN;
    expect(fitRidge(x, y, 1e-10)).toBeNear(readout, 1e-8);
  });

  it("does not penalise the bias", () => {
    const y = zeros(600, 1);
    y.data.fill(7);
    expect(fitRidge(x, y, 1e6)).toBeNear([0, 0, 0, 0, 0, 7]);
  });

  it("is zero with no rows", () => {
    expect(fitRidge(zeros(0, 3), zeros(0, 1), 1)).toBeNear([0, 0, 0, 0]);
  });
});
