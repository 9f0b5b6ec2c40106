import type { Marks } from "../../../anomaly/marks.ts";
import { type Detection, detectionOf, type Ranking, rankingOf } from "../../../anomaly/metrics.ts";
import { type Scored, scoreErrors, type Stretch, stretchesAbove } from "../../../anomaly/scores.ts";
import { trainingScale } from "../../../forecast/task.ts";
import { stage, type Work } from "../../../work/stage.ts";
import type { DetectorName } from "./parameters.ts";
import type { Setting } from "./setting.ts";

/** What one detector makes of the recording. Only rows after the normal ones are flagged and judged. */
export interface Findings {
  detector: DetectorName;
  scores: Float64Array;
  threshold: number;
  automatic: number;
  stretches: Stretch[];
  flaggedRows: number;
  /** The row with the highest score, if any has one. */
  peak?: number;
  /** What it expected of the channel shown, in the user's units. */
  expected?: Float64Array;
  ranking?: Ranking;
  detection?: Detection;
}

interface Request {
  detector: DetectorName;
  /** One a watched channel, standardised. */
  expected: Float64Array[];
  smoothing: number;
  threshold: number | null;
  /** The channel shown, in the user's units. */
  shown: Float64Array;
}

export async function findingsOf(
  { detector, expected, smoothing, threshold: given, shown }: Request,
  { watch, labelled, focus, channels }: Setting,
  work: Work,
): Promise<Findings> {
  const { trainEnd } = watch;
  const scored = await work.run(scoreErrors, { watch, expected, smoothing });
  const { scores, automatic } = scored;
  const threshold = given ?? automatic;
  const marks = labelled?.marks;
  const own = expected[channels.indexOf(focus.channelName)];
  const [flagged, ranking, inUnits] = await Promise.all([
    work.run(flag, { scored, threshold, trainEnd, marks }),
    marks && work.run(rank, { scores, marks, trainEnd }),
    own && work.run(restoreUnits, { expected: own, values: shown, trainEnd }),
  ]);
  const detection = ranking?.ranking && flagged.detection;
  return { detector, scores, threshold, automatic, ...flagged, ...ranking, detection, expected: inUnits };
}

const flag = stage(
  "anomaly.flag",
  (args: { scored: Scored; threshold: number; trainEnd: number; marks?: Marks }) => {
    const { scored, threshold, trainEnd, marks } = args;
    const later = scored.scores.subarray(trainEnd);
    return {
      stretches: stretchesAbove(scored, threshold, trainEnd),
      flaggedRows: later.filter((score) => score > threshold).length,
      peak: stretchesAbove(scored, -Infinity, trainEnd).at(0)?.peak,
      detection: marks && detectionOf(later, marks.subarray(trainEnd), threshold),
    };
  },
);

const rank = stage("anomaly.rank", (args: { scores: Float64Array; marks: Marks; trainEnd: number }) => ({
  ranking: rankingOf(args.scores.subarray(args.trainEnd), args.marks.subarray(args.trainEnd)),
}));

const restoreUnits = stage(
  "anomaly.restoreUnits",
  ({ expected, values, trainEnd }: { expected: Float64Array; values: Float64Array; trainEnd: number }) => {
    const { centre, scale } = trainingScale(values, trainEnd);
    return expected.map((value) => centre + scale * value);
  },
);
