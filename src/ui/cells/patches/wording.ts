import type { PatchesResult } from "../../../notebook/kinds/patches/result.ts";
import { type Condition, startsPatch } from "../../../patching/verdict.ts";
import { counted, formatNumber } from "../../../work/words.ts";

export const CONDITION_LABELS = { level: "Entropy", rise: "Rise" };

const HEADLINES = {
  first: "The first patch starts here",
  cut: "Cut",
  forced: "Cut by the maximum length",
  suppressed: "Not cut: suppressed",
  inside: "Not cut",
};

export function headline({ verdict, cuts }: PatchesResult): string {
  return cuts.nearMisses.includes(verdict.point) ? "Not cut: a near miss" : HEADLINES[verdict.outcome];
}

/** Why the point is, or is not, a cut. */
export function reason({
  verdict: { outcome, conditions, point, previous },
  settings,
}: PatchesResult): string {
  const required = conditions.filter((condition) => condition.required);
  const held = required.filter((condition) => condition.held).map(clause);
  const failed = required.filter((condition) => !condition.held).map(clause);
  const facts = [held, failed]
    .filter((some) => some.length > 0)
    .map((some) => some.join(" and "))
    .join(", but ");
  const sentence = facts[0].toUpperCase() + facts.slice(1);
  switch (outcome) {
    case "first":
      return "Nothing comes before this point, so it always starts a patch.";
    case "cut":
      return `${sentence}. That ends a patch of ${counted(point - previous, "point")}.`;
    case "suppressed":
      return `${sentence}. But a patch began one step earlier, and no cut directly follows a cut.`;
    case "forced":
      return `${sentence}. The patch had reached its maximum of ${counted(settings.maxLength, "point")}, so it ends anyway.`;
    case "inside":
      return `${sentence}. The patch began ${counted(point - previous, "step")} earlier, and may run to ${settings.maxLength}.`;
  }
}

export function flipping({ verdict: { flip, outcome, point } }: PatchesResult): string | undefined {
  if (outcome === "first") return undefined;
  if (!flip) return "Moving a threshold past this point, or past those just before it, does not change that.";
  const setting = flip.parameter === "quantile" ? "quantile" : "a rise quantile of";
  const change = startsPatch(outcome) ? "is no longer cut" : "is cut";
  const cause =
    flip.through === point
      ? ""
      : `, because the verdict ${counted(point - flip.through, "step")} earlier changes`;
  return `At ${setting} ${flip.value} it ${change}${cause}.`;
}

function clause({ name, value, threshold, held }: Condition): string {
  const subject = name === "level" ? "the entropy" : "its rise";
  if (Number.isNaN(value - threshold)) return `${subject} is unknown here`;
  if (value === threshold) return `${subject} only equals its threshold`;
  return `${subject} is ${formatNumber(Math.abs(value - threshold), 2)} ${held ? "above" : "below"} its threshold`;
}
