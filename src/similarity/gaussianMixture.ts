import { columnOf, type Matrix, rowOf, zeros } from "../math/matrix.ts";
import type { Random } from "../math/random.ts";
import { deviation } from "../math/statistics.ts";
import type { Job } from "../work/stage.ts";
import { range } from "./indices.ts";

export interface Mixture {
  /** One a component; they sum to 1. */
  shares: number[];
  /** For each component, the probability that each point is its. */
  responsibilities: Float64Array[];
}

interface Component {
  share: number;
  /** Its density at each point. */
  densities: Float64Array;
}

const MOST_SWEEPS = 40;
/** Sweeps stop when the message shortens by less than this many nats a point. */
const TOLERANCE = 1e-3;
/** No variance falls below this share of the largest in the data, so that no component collapses to a point. */
const VARIANCE_FLOOR = 1e-6;

/**
 * A mixture of diagonal Gaussians whose size is chosen by Figueiredo and Jain's (2002) method: start with too
 * many, update one at a time with share ∝ max(0, nₖ − P/2), drop the lightest, keep the shortest message.
 */
export async function fitMixture(points: Matrix, most: number, random: Random, job: Job): Promise<Mixture> {
  const count = points.rows;
  const parameters = 2 * points.columns;
  const spreads = Float64Array.from(range(0, points.columns), (j) => deviation(columnOf(points, j)) ** 2);
  const floor = VARIANCE_FLOOR * (Math.max(...spreads) || 1);
  const seeds = random.permutation(count).subarray(0, most);
  const components: Component[] = Array.from(seeds, (i) => ({
    share: 1 / seeds.length,
    densities: densitiesOf(
      points,
      rowOf(points, i),
      spreads.map((spread) => spread / 10 + floor),
    ),
  }));

  let best = {
    length: Infinity,
    mixture: { shares: [1], responsibilities: [new Float64Array(count).fill(1)] } as Mixture,
  };
  while (components.length > 0) {
    let length = Infinity;
    for (let sweep = 0, before = Infinity; sweep < MOST_SWEEPS; sweep++, before = length) {
      await job.checkpoint();
      for (const component of [...components]) {
        const weights = responsibilitiesOf(component, totalsOf(components));
        const support = weights.reduce((sum, weight) => sum + weight);
        const alone = components.length === 1;
        if (support <= parameters / 2 && !alone) components.splice(components.indexOf(component), 1);
        else {
          component.share = alone ? 1 : (support - parameters / 2) / count;
          component.densities = refitted(points, weights, support, floor);
        }
        normalise(components);
      }
      length = messageLength(components, parameters);
      if (Math.abs(before - length) < TOLERANCE * count) break;
    }
    if (length < best.length) {
      const totals = totalsOf(components);
      const responsibilities = components.map((component) => responsibilitiesOf(component, totals));
      best = { length, mixture: { shares: components.map(({ share }) => share), responsibilities } };
    }
    components.sort((a, b) => b.share - a.share).pop();
    normalise(components);
  }
  return best.mixture;
}

function messageLength(components: Component[], parameters: number): number {
  const totals = totalsOf(components);
  const count = totals.length;
  const model = components.reduce(
    (sum, { share }) =>
      sum + (parameters * Math.log((count * share) / 12) + Math.log(count / 12) + parameters + 1) / 2,
    0,
  );
  return totals.reduce((sum, total) => sum - Math.log(total), model);
}

function normalise(components: Component[]): void {
  const total = components.reduce((sum, { share }) => sum + share, 0);
  for (const component of components) component.share /= total;
}

function totalsOf(components: Component[]): Float64Array {
  const totals = new Float64Array(components[0].densities.length);
  for (const { share, densities } of components)
    for (let i = 0; i < totals.length; i++) totals[i] += share * densities[i];
  return totals;
}

function responsibilitiesOf({ share, densities }: Component, totals: Float64Array): Float64Array {
  const weights = new Float64Array(totals.length);
  for (let i = 0; i < totals.length; i++) weights[i] = (share * densities[i]) / totals[i];
  return weights;
}

function refitted(points: Matrix, weights: Float64Array, support: number, floor: number): Float64Array {
  const { rows, columns, data } = points;
  const moments = zeros(2, columns);
  const [means, squares] = [rowOf(moments, 0), rowOf(moments, 1)];
  for (let i = 0, at = 0; i < rows; i++) {
    const weight = weights[i] / support;
    for (let j = 0; j < columns; j++, at++) {
      means[j] += weight * data[at];
      squares[j] += weight * data[at] * data[at];
    }
  }
  return densitiesOf(
    points,
    means,
    squares.map((square, j) => Math.max(0, square - means[j] ** 2) + floor),
  );
}

/** Without the factor (2π)^(−d/2), which is the same for every mixture. Never quite zero. */
function densitiesOf(
  { rows, columns, data }: Matrix,
  means: Float64Array,
  variances: Float64Array,
): Float64Array {
  const logVolume = variances.reduce((sum, variance) => sum + Math.log(variance), 0);
  const precisions = variances.map((variance) => 1 / variance);
  const densities = new Float64Array(rows);
  for (let i = 0, at = 0; i < rows; i++) {
    let sum = logVolume;
    for (let j = 0; j < columns; j++, at++) sum += (data[at] - means[j]) ** 2 * precisions[j];
    densities[i] = Math.exp(-Math.min(sum / 2, 600));
  }
  return densities;
}
