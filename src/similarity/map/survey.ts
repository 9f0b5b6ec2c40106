import { mean, median } from "../../math/statistics.ts";
import { stage } from "../../work/stage.ts";
import { range, spread } from "../indices.ts";
import { agreement, findNeighbours, type Neighbours } from "../neighbours.ts";
import type { Space } from "../space.ts";
import type { Windows } from "../windows.ts";

/** What the full space says about each series, whatever the map makes of it. */
export interface Survey {
  neighbours: Neighbours;
  /** How many series the neighbours were sought among. */
  searched: number;
  /** The mean distance to a series' neighbours, over the median of that. Near 1 is ordinary. */
  outlierScores: Float64Array;
  /** The series with the highest scores, highest first. */
  outliers: Int32Array;
  /** The share of training series whose nearest neighbour has their label. */
  agreement?: number;
}

const NEIGHBOURS = 5;
const OUTLIERS = 8;
/** The search is exact up to 10,000 series. Beyond that it looks through a sample, to stay linear in time. */
const MOST_PAIRS = 1e8;
const FEWEST_SEARCHED = 2000;

export const survey = stage(
  "map.survey",
  async (args: { space: Space; labels?: Int32Array; windows?: Windows }, job): Promise<Survey> => {
    const { space, labels, windows } = args;
    const all = range(0, space.count);
    const most = Math.max(FEWEST_SEARCHED, Math.floor(MOST_PAIRS / space.count));
    const among = spread(all, most);
    const neighbours = await findNeighbours(space, { of: all, among, each: NEIGHBOURS, windows }, job);

    const reach = Float64Array.from(all, (i) => {
      const distances = neighbours.distances.subarray(i * NEIGHBOURS, (i + 1) * NEIGHBOURS);
      return mean(distances.filter(Number.isFinite)) || 0;
    });
    const usual = median(reach) || mean(reach) || 1;
    const outlierScores = reach.map((distance) => distance / usual);
    const outliers = all.toSorted((i, j) => reach[j] - reach[i]).slice(0, OUTLIERS);
    const found = { neighbours, searched: among.length, outlierScores, outliers };
    if (!labels) return found;

    // Held-out labels stay out of this score, so that it is fair to choose settings by it.
    if (space.training === space.count) return { ...found, agreement: agreement(all, neighbours, labels) };
    const training = spread(range(0, space.training), FEWEST_SEARCHED);
    const nearest = await findNeighbours(space, { of: training, among: training, each: 1, windows }, job);
    return { ...found, agreement: agreement(training, nearest, labels) };
  },
);
