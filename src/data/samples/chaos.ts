import { type Random, randomStream } from "../../math/random.ts";
import { type Dataset, datasetOf } from "../dataset.ts";

export function mackeyGlass(seed: number, length = 5000): Dataset {
  return datasetOf([[mackeyGlassValues(length, 1, randomStream(seed, "mackey-glass"))]], { channels: ["x"] });
}

/** x' = 0.2 x(t − 17) / (1 + x(t − 17)¹⁰) − 0.1 x by Heun's method, a value every `interval` units of time. */
export function mackeyGlassValues(length: number, interval: number, random: Random): Float64Array {
  const stepsPerUnit = 10;
  const step = 1 / stepsPerUnit;
  const delay = 17 * stepsPerUnit;
  const past = new Float64Array(delay + 1).fill(random.uniform(0.6, 1.3));
  // JavaScript engines differ in the last bit of a power, and chaos makes that another series.
  const growth = (delayed: number): number => {
    const fifth = delayed * delayed * delayed * delayed * delayed;
    return (0.2 * delayed) / (1 + fifth * fifth);
  };
  let x = past[0];
  let oldest = 0;
  const advance = (units: number): number => {
    for (let i = 0; i < units * stepsPerUnit; i++) {
      const next = (oldest + 1) % past.length;
      const slope = growth(past[oldest]) - 0.1 * x;
      x += (step / 2) * (slope + growth(past[next]) - 0.1 * (x + step * slope));
      past[oldest] = x;
      oldest = next;
    }
    return x;
  };
  advance(500);
  return Float64Array.from({ length }, () => advance(interval));
}

type Point = number[];

/** σ = 10, ρ = 28, β = 8/3, by fourth-order Runge–Kutta, a point every 0.02 units of time. */
export function lorenz(seed: number, length = 5000): Dataset {
  const random = randomStream(seed, "lorenz");
  const step = 0.02;
  const slope = ([x, y, z]: Point): Point => [10 * (y - x), x * (28 - z) - y, x * y - (8 / 3) * z];
  const columns = [0, 1, 2].map(() => new Float64Array(length));
  let point = [random.normal(), random.normal(), 25 + random.normal()];
  const slopeAfter = (direction: Point, time: number): Point =>
    slope(point.map((value, i) => value + time * direction[i]));
  for (let t = -1000; t < length; t++) {
    const a = slope(point);
    const b = slopeAfter(a, step / 2);
    const c = slopeAfter(b, step / 2);
    const d = slopeAfter(c, step);
    point = point.map((value, i) => value + (step / 6) * (a[i] + 2 * b[i] + 2 * c[i] + d[i]));
    if (t >= 0) point.forEach((value, i) => (columns[i][t] = value));
  }
  return datasetOf([columns], { channels: ["x", "y", "z"] });
}
