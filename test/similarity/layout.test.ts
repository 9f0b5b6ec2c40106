import { EigenvalueDecomposition } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { leadingEigen } from "../../src/math/eigen.ts";
import { fromRows, gram, multiply, toRows } from "../../src/math/matrix.ts";
import { randomStream } from "../../src/math/random.ts";
import { range, spread } from "../../src/similarity/indices.ts";
import { layOut } from "../../src/similarity/map/layout.ts";
import { alignTo } from "../../src/similarity/map/procrustes.ts";
import { survey } from "../../src/similarity/map/survey.ts";
import { buildSpace, centred, squaredTo } from "../../src/similarity/space.ts";
import { unwatched } from "../../src/work/stage.ts";

const cloud = (count, spreads, random = randomStream(4)) =>
  Array.from({ length: count }, () => spreads.map((size) => Math.fround(size * random.normal())));
const featuresOf = (rows) => ({ ...fromRows(rows), data: Float32Array.from(rows.flat()) });
const spaceOf = (rows, training = rows.length) =>
  buildSpace.compute({ geometry: { features: featuresOf(rows) }, training }, unwatched);
function draw(space, layout, rows) {
  const points = {
    x: Float64Array.from(rows.slice(0, 20), (row) => row[0]),
    y: Float64Array.from(rows.slice(0, 20), (row) => row[1]),
  };
  return layOut.compute({ space, layout, gamma: 1, anchor: { series: range(0, 20), points } }, unwatched);
}

describe("leading eigenpairs", () => {
  test.each([1, 3, 70])("agree with a full decomposition of an indefinite matrix of size %i", (size) => {
    const matrix = gram(fromRows(cloud(size, Array(size).fill(1))));
    for (let i = 0; i < size; i++) matrix.data[i * (size + 1)] -= 3 * size;
    const { values, vectors } = leadingEigen((rows) => multiply(rows, matrix), size, 3);
    expect(values).toBeNear(
      new EigenvalueDecomposition(toRows(matrix)).realEigenvalues.reverse().slice(0, 3),
      1e-7,
    );
    expect(multiply(vectors, matrix)).toBeNear(
      toRows(vectors).map((row, k) => row.map((x) => x * values[k])),
      1e-4,
    );
  });

  test("include every copy of a repeated eigenvalue", () => {
    const blocks = fromRows(
      Array.from(range(0, 60), (i) => Array.from(range(0, 60), (j) => Number(i % 4 === j % 4))),
    );
    expect(leadingEigen((rows) => multiply(rows, blocks), 60, 5).values).toBeNear([15, 15, 15, 15, 0]);
  });
});

describe("layouts", () => {
  test.each(["classical", "stress"])(
    "%s MDS draws flat points, held-out ones too, with no stress",
    async (layout) => {
      const rows = cloud(60, [3, 1, 0]);
      expect((await draw(await spaceOf(rows, 40), layout, rows)).stress).toBeLessThan(1e-4);
    },
  );

  test("classical MDS is the same from vectors as from distances", async () => {
    const rows = cloud(80, [3, 2, 1, 0.5]);
    const byDistances = await spaceOf(rows, 50);
    const byVectors = { ...byDistances, squared: undefined, features: centred(featuresOf(rows), 50) };
    delete byVectors.squared;
    const [a, b] = await Promise.all([byDistances, byVectors].map((space) => draw(space, "classical", rows)));
    expect([a.points.x, a.points.y]).toBeNear([b.points.x, b.points.y], 1e-5);
  });

  test("stress is what its definition says, and least-stress MDS lowers it", async () => {
    const rows = cloud(50, [2, 2, 1, 1, 1]);
    const space = await spaceOf(rows);
    const { points, stress } = await draw(space, "classical", rows);
    const pairs = rows.flatMap((a, i) =>
      rows.map((b, j) => [
        Math.hypot(...a.map((x, k) => x - b[k])),
        Math.hypot(points.x[i] - points.x[j], points.y[i] - points.y[j]),
      ]),
    );
    const total = (term) => pairs.reduce((sum, [actual, drawn]) => sum + term(actual, drawn) ** 2, 0);
    expect(stress).toBeNear(
      Math.sqrt(total((actual, drawn) => actual - drawn) / total((actual) => actual)),
      1e-6,
    );
    expect((await draw(space, "stress", rows)).stress).toBeLessThan(0.85 * stress);
  });

  test.each(["classical", "stress", "kernel-pca"])(
    "%s: held-out series do not move the others, and a copy lands on its original",
    async (layout) => {
      const rows = cloud(40, [2, 1.5, 1]);
      const alone = await draw(await spaceOf(rows), layout, rows);
      const { points } = await draw(await spaceOf([...rows, [50, 50, 50], rows[7]], 40), layout, rows);
      expect(points.x.slice(0, 40)).toBeNear(alone.points.x, 1e-5);
      expect([points.x[41], points.y[41]]).toBeNear([points.x[7], points.y[7]], 0.01);
    },
  );

  test.each([1, -1])("alignment undoes a turn with mirror %i", (mirror) => {
    const target = { x: Float64Array.of(1, -2, 0.5), y: Float64Array.of(0, 1, 3) };
    const turned = {
      x: target.x.map((x, i) => Math.cos(2) * x - Math.sin(2) * target.y[i]),
      y: target.y.map((y, i) => mirror * (Math.sin(2) * target.x[i] + Math.cos(2) * y)),
    };
    const { x, y } = alignTo(turned, target);
    expect([x, y]).toBeNear([target.x, target.y]);
  });
});

describe("many series", () => {
  test("stay as vectors, with true neighbours and the outlier first", async () => {
    const rows = [...cloud(1200, [1, 1, 1]), [9, 9, 9]];
    const space = await spaceOf(rows);
    expect(space).not.toHaveProperty("squared");
    const { neighbours, outliers } = await survey.compute({ space }, unwatched);
    const all = range(0, rows.length);
    const distances = rows.map((row) => Math.hypot(...row.map((x, k) => x - rows[600][k])));
    expect(squaredTo(space, all)(Int32Array.of(600)).data.map(Math.sqrt)).toBeNear(distances, 1e-5);
    expect(neighbours.indices.slice(3000, 3005)).toEqual(
      all.sort((i, j) => distances[i] - distances[j]).slice(1, 6),
    );
    expect(outliers[0]).toBe(1200);
  });

  test("are sampled evenly even when their classes take turns", () => {
    const sample = spread(range(0, 3000), 300);
    expect(new Set(sample).size).toBe(300);
    expect(sample.filter((i) => i % 2 === 0).length / 300).toBeNear(0.5, 0.05);
  });
});
