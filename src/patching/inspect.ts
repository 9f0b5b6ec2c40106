import { plan, stage } from "../work/stage.ts";
import type { BoundarySettings, Ranked, Thresholds } from "./boundaries.ts";
import { changePointsOf, compareCuts, type Comparison, differences, type Yardsticks } from "./compare.ts";
import { type Cuts, cutsOf } from "./cuts.ts";
import { distributionAt, type EntropyModel, type Reading } from "./reading.ts";
import { type Verdict, verdictAt } from "./verdict.ts";

// The steps that run on every move of a threshold or of the chosen point. Each is one pass over the entropy.

export interface Cutting {
  entropy: Float64Array;
  settings: BoundarySettings;
  thresholds: Thresholds;
  /** Those that define a near miss. */
  looser: Thresholds;
}

export interface Inspection extends Cuts {
  comparison: Comparison;
  differences: ReturnType<typeof differences>;
}

export const findCuts = stage("patches.cuts", ({ entropy, settings, thresholds, looser }: Cutting): Cuts =>
  cutsOf(entropy, settings, thresholds, looser),
);

/** Cuts, measures the cuts beside the others, and marks the differences from `against`. */
export const inspectCuts = stage(
  "patches.inspect",
  (args: Cutting & { yardsticks: Yardsticks; against: "fixed" | "random" | Int32Array }): Inspection => {
    const { entropy, settings, thresholds, looser, yardsticks, against } = args;
    const cuts = cutsOf(entropy, settings, thresholds, looser);
    const other = typeof against === "string" ? undefined : against;
    const comparison = compareCuts(entropy, cuts.starts, other, yardsticks);
    const theirs = typeof against === "string" ? comparison[against].starts : against;
    return { ...cuts, comparison, differences: differences(cuts.starts.subarray(1), theirs.subarray(1)) };
  },
);

/** A plan, because copying its arguments to a worker would take longer than the verdict does. */
export const judgePoint = plan(
  "patches.verdict",
  async (args: {
    entropy: Float64Array;
    ranked: Ranked;
    settings: BoundarySettings;
    point: number;
  }): Promise<Verdict> => verdictAt(args.entropy, args.ranked, args.settings, args.point),
);

export const predictPoint = stage(
  "patches.distribution",
  ({ source, reading, point }: { source: EntropyModel; reading: Reading; point: number }) =>
    distributionAt(source, reading, point),
);

export const findChangePoints = stage(
  "patches.changePoints",
  ({ labels, start, end }: { labels: Int32Array; start: number; end: number }): Int32Array =>
    changePointsOf(labels.subarray(start, end)),
);
