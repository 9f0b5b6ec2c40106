import { type BoundarySettings, type Ranked, RULES, thresholdsOf } from "../../../patching/boundaries.ts";
import { loosened } from "../../../patching/cuts.ts";
import { type Cutting, findCuts, inspectCuts, judgePoint, predictPoint } from "../../../patching/inspect.ts";
import { type Lanes, rankEntropy, readLanes, type Subject } from "../../../patching/lanes.ts";
import type { EntropyModel } from "../../../patching/reading.ts";
import type { Work } from "../../../work/stage.ts";
import { focusedTimes, type Focus } from "../focus.ts";
import { MODEL_LABELS, type ModelName, type PatchesResult } from "./result.ts";
import { boundariesOf, type Cell, changePointsFor } from "./setting.ts";

export interface Analysed {
  focus: Focus;
  subject: Subject;
  source: PatchesResult["source"];
  /** The other entropy model, where it is asked for and ready. */
  other?: { name: ModelName; model: EntropyModel };
}

/** Everything that follows from one source of entropy. When a threshold moves, two light steps run. */
export async function analyse(cell: Cell, analysed: Analysed): Promise<PatchesResult> {
  const { focus, subject, source } = analysed;
  const { work, parameters: given } = cell;
  const { fixedLength, fixedStride, seed, tolerance } = given;
  const settings = boundariesOf(cell);
  const { lanes, ranked } = await readRanked(subject, work);
  const { tokeniser, tokens, entropy, expected } = lanes;
  const changePoints = await changePointsFor(cell, focus, subject.window);
  const { label, against } = await rivalOf(cell, analysed, lanes, ranked);
  const start = subject.window?.start ?? 0;
  const asked = (given.point ?? -1) - start;
  const point = asked >= 0 && asked < entropy.length ? asked : lanes.steepest;
  const cutting = cuttingOf(lanes, ranked, settings);
  const yardsticks = { fixedLength, fixedStride, seed, tolerance, changePoints: changePoints?.points };
  const [cuts, verdict, distribution] = await Promise.all([
    work.run(inspectCuts, { ...cutting, yardsticks, against }),
    work.run(judgePoint, { entropy, ranked, settings, point }),
    "model" in subject.source
      ? work.run(predictPoint, {
          source: subject.source,
          reading: { tokeniser, tokens, entropy, expected },
          point,
        })
      : undefined,
  ]);
  return {
    focus,
    values: subject.values,
    times: focusedTimes(cell.inputs.data, focus),
    start,
    source,
    lanes,
    ranked,
    settings,
    thresholds: cutting.thresholds,
    cuts,
    against: label,
    changePoints,
    verdict,
    distribution,
  };
}

async function readRanked(subject: Subject, work: Work): Promise<{ lanes: Lanes; ranked: Ranked }> {
  const lanes = await work.run(readLanes, subject);
  return { lanes, ranked: await work.run(rankEntropy, lanes.entropy) };
}

function cuttingOf({ entropy }: Lanes, ranked: Ranked, settings: BoundarySettings): Cutting {
  return {
    entropy,
    settings,
    thresholds: thresholdsOf(ranked, settings),
    looser: thresholdsOf(ranked, loosened(settings)),
  };
}

async function rivalOf(
  cell: Cell,
  { subject, other }: Analysed,
  lanes: Lanes,
  ranked: Ranked,
): Promise<{ label: string; against: "fixed" | "random" | Int32Array }> {
  const { compare, otherQuantile: quantile, otherRule: rule, otherMaxLength, maxLength } = cell.parameters;
  if (compare === "setting") {
    const settings = { rule, quantile, maxLength: otherMaxLength ?? maxLength };
    const { starts } = await cell.work.run(findCuts, cuttingOf(lanes, ranked, settings));
    return { label: `${RULES[rule].label} at ${quantile}`, against: starts };
  }
  if (other) {
    const theirs = await readRanked({ ...subject, source: other.model }, cell.work);
    const { starts } = await cell.work.run(
      findCuts,
      cuttingOf(theirs.lanes, theirs.ranked, boundariesOf(cell)),
    );
    return { label: MODEL_LABELS[other.name], against: starts };
  }
  return compare === "random" ? { label: "Random", against: "random" } : { label: "Fixed", against: "fixed" };
}
