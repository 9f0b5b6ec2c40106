import { gram, type Matrix, zeros } from "../../../math/matrix.ts";
import { type Random, randomStream } from "../../../math/random.ts";
import { stage } from "../../../work/stage.ts";
import { range } from "../../indices.ts";
import { emptyFeatures, type Features } from "../../space.ts";
import { fitMember, type Member } from "./member.ts";

/** Standardised series of one length: series × (channels · steps), a channel at a time. */
export interface Grid {
  values: Features;
  steps: number;
  training: number;
}

export interface Round extends Grid {
  round: number;
  components: number;
  seed: number;
}

const SHORTEST_SEGMENT = 6;
const LONGEST_SEGMENT = 25;
const MOST_CHANNELS = 15;

/** Fits one member for each number of components from 2, and sums the inner products of their posteriors. */
export const fitRound = stage("similarity.tckRound", async (args: Round, job): Promise<Matrix> => {
  const count = args.values.rows;
  const sizes = range(2, args.components + 1);
  const directions = zeros(
    sizes.reduce((sum, size) => sum + size),
    count,
  );
  let first = 0;
  for (const size of sizes) {
    await job.checkpoint();
    const { member, order } = drawMember(args, size, randomStream(args.seed, "tck", args.round, size));
    const { columns, data } = fitMember(member).posteriors;
    // Unit length makes every series equally similar to itself.
    for (let i = 0; i < count; i++) {
      let squared = 0;
      for (let g = 0; g < size; g++) squared += data[i * columns + g] ** 2;
      const scale = 1 / Math.sqrt(squared);
      for (let g = 0; g < size; g++)
        directions.data[(first + g) * count + order[i]] = scale * data[i * columns + g];
    }
    first += size;
  }
  return gram(directions);
});

/** A random share of the training series, channels and steps, with random priors. Row `i` is series `order[i]`. */
export function drawMember(
  grid: Grid,
  components: number,
  random: Random,
): { member: Member; order: Int32Array } {
  const { values: all, steps: length, training } = grid;
  const available = all.columns / length;
  const between = (low: number, high: number): number => low + random.integer(Math.max(low, high) - low + 1);
  const fitted = between(Math.ceil(0.8 * training), training);
  const channelCount = between(Math.min(2, available), Math.min(Math.ceil(0.9 * available), MOST_CHANNELS));
  const channels = random.permutation(available).subarray(0, channelCount);
  const steps = between(
    Math.min(SHORTEST_SEGMENT, length),
    Math.min(Math.floor(0.8 * length), LONGEST_SEGMENT),
  );
  const start = between(0, length - steps);
  const order = range(0, all.rows);
  order.set(random.permutation(training));

  const values = emptyFeatures(all.rows, channelCount * steps);
  for (let i = 0, at = 0; i < all.rows; i++) {
    for (const channel of channels) {
      const from = order[i] * all.columns + channel * length + start;
      for (let t = 0; t < steps; t++) values.data[at++] = all.data[from + t];
    }
  }
  const member = {
    values,
    steps,
    components,
    assignment: new Int32Array(fitted).map(() => random.integer(components)),
    roughness: random.uniform(0.001, 1),
    looseness: random.uniform(0.005, 0.2),
    priorCount: random.uniform(0.001, 0.2),
  };
  return { member, order };
}
