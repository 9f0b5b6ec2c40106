import { countObserved, deviation, extent, mean } from "../../../math/statistics.ts";
import { counted, formatNumber } from "../../../work/words.ts";
import type { Exported } from "../../kind.ts";
import type { Design, Setting } from "./design.ts";
import type { Changes } from "./trials.ts";

export interface Measure {
  name: string;
  label: string;
  better?: "higher" | "lower";
}

export interface SweepPoint {
  /** One value an axis. */
  at: number[];
  /** An index into the design's curves, and 0 where there are none. */
  curve: number;
  /** What a click applies. */
  changes: Changes;
  /** One a seed. Missing until it is run, and where it failed. */
  scores: number[];
  /** The same for the measure that chooses. */
  choosingScores: number[];
  mean: number;
  /** Between seeds. Missing with fewer than two. */
  deviation: number;
  choosingMean: number;
}

export interface SweepResult extends Pick<Design, "axes" | "curves"> {
  measure: Measure;
  /** Set where `measure` is a test score: the validation score that picks the best point. */
  chooser?: Measure;
  repeats: number;
  points: SweepPoint[];
  /** An index into `points`. */
  best?: number;
  done: number;
  total: number;
}

export type Tally = Omit<SweepPoint, "mean" | "deviation" | "choosingMean">;

export function averaged(tally: Tally): SweepPoint {
  const count = countObserved(tally.scores);
  return {
    ...tally,
    scores: [...tally.scores],
    choosingScores: [...tally.choosingScores],
    mean: mean(tally.scores),
    deviation: count > 1 ? deviation(tally.scores) * Math.sqrt(count / (count - 1)) : NaN,
    choosingMean: mean(tally.choosingScores),
  };
}

/** Reads choosing scores only. A point that failed on some seed does not win over one that never did. */
export function bestOf(points: SweepPoint[], better: Measure["better"]): number | undefined {
  const counts = points.map((point) => countObserved(point.choosingScores));
  const most = Math.max(...counts);
  if (!better || most === 0) return undefined;
  const means = points.map((point, i) => (counts[i] === most ? point.choosingMean : NaN));
  return means.indexOf(extent(means)[better === "higher" ? 1 : 0]);
}

/** "leak rate 0.3, kernel Uniform" */
export function placeInWords({ axes, curves }: SweepResult, { at, curve }: SweepPoint): string {
  const words = axes.map(({ parameter }, i) => `${inSentence(parameter.label)} ${formatNumber(at[i], 6)}`);
  return [...words, ...(curves ? [curves.options[curve].label] : [])].join(", ");
}

export function summarise(result: SweepResult): string {
  const { measure, chooser, axes, points, best, done, total } = result;
  const trials = done < total ? `${done} of ${counted(total, "trial")} so far` : counted(total, "trial");
  if (best === undefined) {
    const [low, high] = extent(points.map((point) => point.mean)).map((value) => formatNumber(value));
    const settings = axes.map(({ parameter }) => inSentence(parameter.label)).join(" and ");
    return `${measure.label} runs from ${low} to ${high} against ${settings} (${trials}).`;
  }
  const [place, score] = [placeInWords(result, points[best]), formatNumber(points[best].mean)];
  return chooser
    ? `Chosen by ${inSentence(chooser.label)}: ${place}, where ${inSentence(measure.label)} is ${score} (${trials}).`
    : `${measure.label} is best, at ${score}, with ${place} (${trials}).`;
}

/** Lowers a label's first letter, unless it starts an abbreviation or a name. */
function inSentence(label: string): string {
  return label.replace(/^(?!Winkler)[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
}

export function reportOf(result: SweepResult): Record<string, unknown> {
  const { measure, chooser, axes, curves, points, best } = result;
  const reported = points.map((point) => ({
    x: point.at[0],
    y: point.at[1],
    curve: curves?.options[point.curve].value,
    mean: point.mean,
    deviation: point.deviation,
    scores: point.scores,
    validation: chooser && point.choosingMean,
  }));
  const [x, y] = axes.map(nameOf);
  return {
    metric: measure.name,
    chosenBy: (chooser ?? measure).name,
    x,
    y,
    curves: curves && nameOf(curves),
    points: reported,
    best: best === undefined ? null : reported[best],
  };
}

/** One row a trial. */
export function tableOf({ measure, chooser, axes, curves, points }: SweepResult): Exported {
  const rows = points.flatMap((point) => point.scores.map((_, repeat) => ({ point, repeat })));
  const column = (
    name: string,
    read: (row: (typeof rows)[0]) => number | string,
  ): [string, (number | string)[]] => [name, rows.map(read)];
  return {
    table: [
      ...axes.map((axis, i) => column(nameOf(axis), ({ point }) => point.at[i])),
      ...(curves ? [column(nameOf(curves), ({ point }) => curves.options[point.curve].value)] : []),
      column("repeat", ({ repeat }) => repeat),
      column(measure.name, ({ point, repeat }) => point.scores[repeat]),
      ...(chooser ? [column(chooser.name, ({ point, repeat }) => point.choosingScores[repeat])] : []),
    ],
  };
}

function nameOf({ cell, name }: Setting): string {
  return `${cell}.${name}`;
}
