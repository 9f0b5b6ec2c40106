import { countBelow } from "../math/statistics.ts";
import {
  type BoundarySettings,
  type Outcome,
  outcomeAt,
  patchStarts,
  type Ranked,
  riseAt,
  RULES,
  thresholdsOf,
} from "./boundaries.ts";

export const CONDITIONS = ["level", "rise"] as const;
export type ConditionName = (typeof CONDITIONS)[number];

/** How many earlier points are tried as the cause of a verdict. Each costs one pass over the series. */
const MOST_NEIGHBOURS = 24;

export interface Condition {
  name: ConditionName;
  /** Whether the rule asks for it. */
  required: boolean;
  value: number;
  threshold: number;
  held: boolean;
  /** The condition holds at every quantile below this one. */
  quantile: number;
}

/** A setting at which the cutter, run again, decides the point the other way. */
export interface Flip {
  parameter: "quantile" | "riseQuantile";
  value: number;
  /** The point whose own condition changes there: this one, or one shortly before it. */
  through: number;
}

export interface Verdict {
  point: number;
  /** "first" is point 0, which always starts a patch. */
  outcome: Outcome | "first";
  /** The latest start before the point. */
  previous: number;
  conditions: Condition[];
  flip?: Flip;
}

/** Why a patch does or does not start at `point`. */
export function verdictAt(
  entropy: Float64Array,
  ranked: Ranked,
  settings: BoundarySettings,
  point: number,
): Verdict {
  const thresholds = thresholdsOf(ranked, settings);
  const conditions = CONDITIONS.map((name) => {
    const value = valueAt(entropy, point, name);
    const threshold = thresholds[name];
    const quantile = quantileAt(ranked[name], value);
    return {
      name,
      required: RULES[settings.rule][name],
      value,
      threshold,
      held: value > threshold,
      quantile,
    };
  });
  if (point === 0) return { point, outcome: "first", previous: 0, conditions };
  const previous = patchStarts(entropy.subarray(0, point), settings, thresholds).at(-1)!;
  const outcome = outcomeAt(entropy, point, previous, settings, thresholds);
  const verdict: Verdict = { point, outcome, previous, conditions };
  return { ...verdict, flip: flipOf(entropy, ranked, settings, verdict) };
}

export function startsPatch(outcome: Verdict["outcome"]): boolean {
  return outcome !== "inside" && outcome !== "suppressed";
}

/** The quantile whose threshold is `value`: the inverse of `quantileOfSorted`. */
export function quantileAt(rising: Float64Array, value: number): number {
  if (Number.isNaN(value) || rising.length < 2) return NaN;
  const above = countBelow(rising, value);
  if (above === 0) return 0;
  if (above === rising.length) return 1;
  const between = (value - rising[above - 1]) / (rising[above] - rising[above - 1]);
  return (above - 1 + between) / (rising.length - 1);
}

function valueAt(entropy: Float64Array, t: number, name: ConditionName): number {
  return name === "level" ? entropy[t] : riseAt(entropy, t);
}

/**
 * A verdict changes only where a threshold passes some point's value. The point's own values are tried
 * first, then those of the points before it, which can suppress it or move a forced cut.
 */
function flipOf(
  entropy: Float64Array,
  ranked: Ranked,
  settings: BoundarySettings,
  { point, previous, outcome }: Verdict,
): Flip | undefined {
  const distance = ({ parameter, value }: Flip): number => Math.abs(value - settings[parameter]!);
  const nearestFirst = (flips: Flip[]): Flip[] => flips.sort((a, b) => distance(a) - distance(b));
  const crossings = (through: number): Flip[] =>
    CONDITIONS.filter((name) => RULES[settings.rule][name]).flatMap((name) => {
      const parameter = name === "rise" && settings.riseQuantile != null ? "riseQuantile" : "quantile";
      const edge = quantileAt(ranked[name], valueAt(entropy, through, name));
      const value = justPast(edge, settings[parameter]!, stepNear(edge, ranked[name].length));
      return value >= 0 && value <= 1 ? [{ parameter, value, through }] : [];
    });
  const first = Math.max(1, previous - 1);
  const neighbours = Array.from({ length: point - first }, (_, i) => crossings(first + i)).flat();
  const upToPoint = entropy.subarray(0, point + 1);
  return [...nearestFirst(crossings(point)), ...nearestFirst(neighbours).slice(0, MOST_NEIGHBOURS)].find(
    ({ parameter, value }) => {
      const changed = { ...settings, [parameter]: value };
      const starts = patchStarts(upToPoint, changed, thresholdsOf(ranked, changed));
      return (starts.at(-1) === point) !== startsPatch(outcome);
    },
  );
}

/** A thousandth is fine enough, except in a short stretch's coarse ranks or the far tail of a long one. */
function stepNear(edge: number, count: number): number {
  return Math.max(0.5 / count, Math.min(0.001, (1 - edge) / 10));
}

/** A round number beyond `edge` as seen from `from`, by at most about `step`. */
function justPast(edge: number, from: number, step: number): number {
  const scale = 10 ** Math.ceil(-Math.log10(step));
  return from < edge
    ? Math.min(scale, Math.floor(edge * scale) + 1) / scale
    : (Math.ceil(edge * scale) - 1) / scale;
}
