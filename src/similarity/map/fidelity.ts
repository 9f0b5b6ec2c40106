import type { Matrix } from "../../math/matrix.ts";
import { range, spread } from "../indices.ts";
import type { Points } from "./procrustes.ts";

export interface Fidelity {
  /** √(Σ (drawn − true)² / Σ true²) over pairs of series: 0 for a perfect map. */
  stress: number;
  /** How many series those pairs were taken from. */
  stressSample: number;
  /** Some of the pairs, for a Shepard diagram. */
  shepard: { actual: Float32Array; drawn: Float32Array };
}

const STRESS_SAMPLE = 1000;
const SHEPARD_PAIRS = 2000;

/** How well a map keeps the distances. */
export function fidelityOf({ x, y }: Points, squaredAmong: (sample: Int32Array) => Matrix): Fidelity {
  const sample = spread(range(0, x.length), STRESS_SAMPLE);
  const { data } = squaredAmong(sample);
  const kept = spread(range(0, (sample.length * (sample.length - 1)) / 2), SHEPARD_PAIRS);
  const shepard = { actual: new Float32Array(kept.length), drawn: new Float32Array(kept.length) };
  let error = 0;
  let total = 0;
  for (let i = 1, pair = 0, next = 0; i < sample.length; i++) {
    for (let j = 0; j < i; j++, pair++) {
      const actual = Math.sqrt(data[i * sample.length + j]);
      const drawn = Math.sqrt((x[sample[i]] - x[sample[j]]) ** 2 + (y[sample[i]] - y[sample[j]]) ** 2);
      error += (drawn - actual) ** 2;
      total += actual ** 2;
      if (next === kept.length || pair !== kept[next]) continue;
      shepard.actual[next] = actual;
      shepard.drawn[next++] = drawn;
    }
  }
  return { stress: total > 0 ? Math.sqrt(error / total) : 0, stressSample: sample.length, shepard };
}
