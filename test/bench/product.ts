import { defaultDevice, init, jit, numpy as np } from "@jax-js/jax";
import { Matrix } from "ml-matrix";
import { multiply } from "../../src/math/matrix.ts";
import { randomStream } from "../../src/math/random.ts";
import { Arena } from "../../src/math/simd.ts";
import { formatNumber } from "../../src/work/words.ts";
import { compare, secondsFor, show } from "./harness.ts";

// A square matrix product on one core. In f32, both sides hold the matrices already, and copy the product out.

const SIZE = 512;

export default async function () {
  const random = randomStream(1, "product");
  const [a, b] = [0, 1].map(() => Float32Array.from({ length: SIZE ** 2 }, random.normal));
  const rate = (seconds) => `${formatNumber((2 * SIZE ** 3) / seconds / 1e9)} GFLOP/s`;

  const arena = new Arena();
  const [left, right, product] = [arena.putF32(a), arena.putF32(b), arena.allocate(4 * SIZE ** 2)];
  const single = () => {
    arena.routines.multiplyF32(left, SIZE, 1, right, SIZE, product, SIZE, SIZE, SIZE, SIZE, false);
    return arena.f32(product, SIZE ** 2).slice();
  };
  await init("wasm");
  defaultDevice("wasm");
  const [jaxA, jaxB] = [a, b].map((values) => np.array(values).reshape([SIZE, SIZE]));
  const compiled = jit((left, right) => np.matmul(left, right));
  const jax = () => compiled(jaxA.ref, jaxB.ref).data();
  requireSame(single(), await jax());
  const singleSeconds = await secondsFor(single, 30);
  compare(`${SIZE}² product in f32`, singleSeconds, "jax-js", await secondsFor(jax, 30), 2);

  const [wideA, wideB] = [a, b].map((values) => ({
    rows: SIZE,
    columns: SIZE,
    data: new Float64Array(values),
  }));
  const [plainA, plainB] = [a, b].map((values) => Matrix.from1DArray(SIZE, SIZE, values));
  const double = () => multiply(wideA, wideB).data;
  requireSame(double(), plainA.mmul(plainB).to1DArray());
  const doubleSeconds = await secondsFor(double, 15);
  compare(
    `${SIZE}² product in f64`,
    doubleSeconds,
    "ml-matrix",
    await secondsFor(() => plainA.mmul(plainB), 5),
  );
  show("rate", `${rate(singleSeconds)} in f32, ${rate(doubleSeconds)} in f64`);
}

function requireSame(ours, theirs) {
  if (!ours.every((value, i) => Math.abs(value - theirs[i]) < 1e-3)) throw new Error("The products differ.");
}
