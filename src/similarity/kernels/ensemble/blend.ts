import { randomStream } from "../../../math/random.ts";
import { mean } from "../../../math/statistics.ts";
import { stage } from "../../../work/stage.ts";
import { centred, emptyFeatures, type Features, medianSquared } from "../../space.ts";

/** One way of looking at every series. */
export interface View {
  features: Features;
  /** What its median squared distance between training series becomes. */
  weight: number;
  /** Whether each entry is first divided by its spread over the training series. */
  standardised: boolean;
}

/** Added to each spread, as a share of their mean, so that an entry that barely varies cannot swamp the rest. */
const SPREAD_FLOOR = 0.05;

/**
 * The views side by side, each at its weight. Entries past `width` are added onto earlier ones with random
 * signs, which keeps every squared distance in expectation.
 */
export const blend = stage(
  "similarity.blend",
  (args: { views: View[]; training: number; width: number; seed: number }): Features => {
    const { views, training, seed } = args;
    const total = views.reduce((sum, { features }) => sum + features.columns, 0);
    const blended = emptyFeatures(views[0].features.rows, Math.min(total, args.width));
    const random = randomStream(seed, "blend");
    let first = 0;
    for (const { features: given, weight, standardised } of views) {
      const features = centred(given, training);
      if (standardised) standardise(features, training);
      const { rows, columns, data } = features;
      const scale = Math.sqrt(weight / medianSquared({ features }, training));
      const factors = new Float64Array(columns).map(() => (random.uniform() < 0.5 ? scale : -scale));
      const places = new Int32Array(columns).map((_, j) => (first + j) % blended.columns);
      for (let i = 0; i < rows; i++) {
        for (let j = 0; j < columns; j++)
          blended.data[i * blended.columns + places[j]] += factors[j] * data[i * columns + j];
      }
      first += columns;
    }
    return blended;
  },
);

/** In place, for centred vectors. */
function standardise({ rows, columns, data }: Features, training: number): void {
  const squares = new Float64Array(columns);
  for (let i = 0; i < training; i++)
    for (let j = 0; j < columns; j++) squares[j] += data[i * columns + j] ** 2;
  const spreads = squares.map((sum) => Math.sqrt(sum / training));
  const floor = SPREAD_FLOOR * mean(spreads) || 1;
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < columns; j++) data[i * columns + j] /= spreads[j] + floor;
}
