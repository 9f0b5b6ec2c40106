import { type Matrix, zeros } from "../../math/matrix.ts";
import type { Job } from "../../work/stage.ts";
import { classicalScaling } from "./classical.ts";

const MOST_ITERATIONS = 200;
/** Stop when points move by less than this share of their spread. */
const TOLERANCE = 2e-4;
const PLACING_ITERATIONS = 30;

export interface Majorised {
  points: Matrix;
  /** Places other series, by their squared distances to these, without moving these. */
  place(squared: Matrix): Matrix;
}

/** Stress-minimising MDS by SMACOF (de Leeuw, 1977). It starts from the classical map, so it needs no seed. */
export async function majorise(squared: Matrix, job: Job): Promise<Majorised> {
  const start = classicalScaling(squared);
  const distances = rootsOf(squared);
  let points = start(squared);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    await job.checkpoint();
    const before = points.data;
    points = guttman(points, points, distances);
    const moved = points.data.reduce((sum, value, at) => sum + (value - before[at]) ** 2, 0);
    if (moved <= TOLERANCE ** 2 * before.reduce((sum, value) => sum + value ** 2, 0)) break;
  }
  const place = (others: Matrix): Matrix => {
    const wanted = rootsOf(others);
    let placed = start(others);
    for (let iteration = 0; iteration < PLACING_ITERATIONS; iteration++)
      placed = guttman(placed, points, wanted);
    return placed;
  };
  return { points, place };
}

/** xᵢ ← mean over j of δᵢⱼ (xᵢ − yⱼ) / |xᵢ − yⱼ|, for centred y. It never raises the stress. */
function guttman(moving: Matrix, { rows: size, data: fixed }: Matrix, distances: Float64Array): Matrix {
  const next = zeros(moving.rows, 2);
  for (let i = 0; i < moving.rows; i++) {
    let sumX = 0;
    let sumY = 0;
    for (let j = 0; j < size; j++) {
      const x = moving.data[2 * i] - fixed[2 * j];
      const y = moving.data[2 * i + 1] - fixed[2 * j + 1];
      const drawn = Math.sqrt(x * x + y * y);
      const pull = drawn > 0 ? distances[i * size + j] / drawn : 0;
      sumX += pull * x;
      sumY += pull * y;
    }
    next.data[2 * i] = sumX / size;
    next.data[2 * i + 1] = sumY / size;
  }
  return next;
}

function rootsOf({ data }: Matrix): Float64Array {
  const roots = new Float64Array(data.length);
  for (let at = 0; at < data.length; at++) roots[at] = Math.sqrt(data[at]);
  return roots;
}
