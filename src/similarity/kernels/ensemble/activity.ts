import { type Dataset, seriesCount } from "../../../data/dataset.ts";
import { columnOf, rowOf } from "../../../math/matrix.ts";
import { withScratch } from "../../../math/simd.ts";
import { quantile } from "../../../math/statistics.ts";
import { driveInBlocks } from "../../../reservoir/drive.ts";
import type { Reservoir } from "../../../reservoir/topologies.ts";
import type { Job } from "../../../work/stage.ts";
import { eachSeries, subset } from "../../collection.ts";
import { range, spread } from "../../indices.ts";
import type { Watch } from "../../readouts.ts";
import { emptyFeatures, type Features } from "../../space.ts";

/** For each unit, a level of its state and a size of its change from one step to the next. */
export interface Thresholds {
  levels: Float32Array;
  changes: Float32Array;
}

const POOLED_SERIES = 40;
const POOLED_STATES = 1000;
const GOLDEN_SECTION = 0.618034;

/** Quantiles of the sample's states and changes. Each unit takes another, so that together they cover the range. */
export async function thresholdsOf(reservoir: Reservoir, sample: Dataset, job: Job): Promise<Thresholds> {
  const units = reservoir.recurrent.rows;
  const some = subset(sample, spread(range(0, seriesCount(sample)), POOLED_SERIES));
  const kept = spread(range(0, some.columns[0].length), POOLED_STATES);
  const [levels, changes] = [emptyFeatures(kept.length, units), emptyFeatures(kept.length, units)];
  let [step, next] = [0, 0];
  for (const [series] of eachSeries(some)) {
    const before = new Float32Array(units);
    for (const { states } of driveInBlocks(reservoir, series)) {
      await job.checkpoint();
      for (; kept[next] < step + states.rows; next++) {
        const t = kept[next] - step;
        const [state, last] = [rowOf(states, t), t > 0 ? rowOf(states, t - 1) : before];
        rowOf(levels, next).set(state);
        for (let j = 0; j < units; j++) changes.data[next * units + j] = state[j] - last[j];
      }
      before.set(rowOf(states, states.rows - 1));
      step += states.rows;
    }
  }
  const quantilesOf = (pooled: Features): Float32Array =>
    Float32Array.from(range(0, units), (j) => quantile(columnOf(pooled, j), ((j + 1) * GOLDEN_SECTION) % 1));
  return { levels: quantilesOf(levels), changes: quantilesOf(changes) };
}

/**
 * Where each series takes the reservoir, in three vectors: the share of steps that each unit spends above its
 * level, the share at which it rises by more than its change, and its lowest and highest states. They fill in as
 * each series' watch is shown its states.
 */
export function trackActivity(
  lengths: Int32Array,
  { levels, changes }: Thresholds,
): { watches: Watch[]; vectors: Features[] } {
  const units = levels.length;
  const padded = 4 * Math.ceil(units / 4);
  const [above, rising, extremes] = [1, 1, 2].map((times) => emptyFeatures(lengths.length, times * units));
  const watches = Array.from(lengths, (length, i): Watch => {
    const tallies = new Float32Array(7 * padded);
    const [level, change, stepsAbove, stepsRising, lowest, highest] = [0, 1, 2, 3, 4, 5].map((row) =>
      tallies.subarray(row * padded, row * padded + units),
    );
    level.set(levels);
    change.set(changes);
    lowest.fill(Infinity);
    highest.fill(-Infinity);
    return (states) => {
      withScratch((arena) => {
        const address = arena.putF32(tallies);
        arena.routines.tallyActivity(arena.putF32(states.data), states.rows, units, address, padded);
        tallies.set(arena.f32(address, tallies.length));
      });
      for (let j = 0; j < units; j++) {
        above.data[i * units + j] = stepsAbove[j] / length;
        rising.data[i * units + j] = stepsRising[j] / length;
      }
      extremes.data.set(lowest, 2 * i * units);
      extremes.data.set(highest, (2 * i + 1) * units);
    };
  });
  return { watches, vectors: [above, rising, extremes] };
}
