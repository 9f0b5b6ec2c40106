import type { Times } from "../../../data/dataset.ts";
import type { Stack } from "../../../forecast/forecaster.ts";
import type { Paths } from "../../../forecast/paths.ts";
import type { Scores } from "../../../forecast/score.ts";
import type { Span, Split } from "../../../forecast/task.ts";
import type { AttentionMap } from "../../../nn/attention.ts";
import { counted, formatCount, formatNumber, formatPercent } from "../../../work/words.ts";

/** One model, fitted and scored: a row of the table. */
export interface Run {
  /** Equal for runs of one model with the same settings on the same task. */
  key: string;
  model: string;
  label: string;
  /** Its look-back and the settings that were changed, in words. */
  detail: string;
  scores: Scores;
  trainableParameters: number;
  seconds: number;
}

export interface ForecastResult extends Span {
  model: string;
  label: string;
  split: Split;
  /** Runs can be compared while this stays the same: the same rows, channels and horizon. */
  contest: string;
  channels: string[];
  /** Missing until the model has been trained. */
  run?: Run;
  naive: Run;
  ridge: Run;
  stack?: Stack;
  /** The channel that is drawn, in the user's units. */
  shown: {
    name: string;
    series: number;
    values: Float64Array;
    times?: Times;
    futureTimes?: Float64Array;
    origin: number;
    paths?: Paths;
    ridgePaths: Paths;
    /** At the origin. */
    attention?: AttentionMap[];
  };
}

export function summarise(result: ForecastResult): string {
  const { run, ridge, label, horizon, channels, stack } = result;
  if (!run) {
    return `${label} is ${stack?.curves ? "training" : "not trained yet"}. The test MSE to beat is ridge's ${formatNumber(ridge.scores.test.mse)}.`;
  }
  const windows = counted(run.scores.windows, "test window");
  const where =
    channels.length > 1 ? `${windows} in each of ${formatCount(channels.length)} channels` : windows;
  const mse = formatNumber(run.scores.test.mse);
  return `${label} forecasts ${counted(horizon, "step")} ahead with an MSE of ${mse} over ${where}. ${verdict(run, result)}`;
}

/** Errors this close, as a share, are called level. */
const LEVEL = 0.0005;

/** How a run stands against the better baseline, with no softening when the baseline wins. */
function verdict(run: Run, { naive, ridge }: ForecastResult): string {
  const rivals = [naive, ridge].filter(({ model }) => model !== run.model);
  const rival = rivals.reduce((best, next) => (next.scores.test.mse < best.scores.test.mse ? next : best));
  const [own, other] = [run.scores.test.mse, rival.scores.test.mse];
  const name = rival === naive ? "repeating the last value" : "plain ridge";
  const gap = Math.abs(own - other) / (Math.max(own, other) || 1);
  if (gap < LEVEL) return `That is no better than ${name}.`;
  if (own < other) return `That is ${formatPercent(gap)} below ${name} (${formatNumber(other)}).`;
  return `${name[0].toUpperCase()}${name.slice(1)} does better, with ${formatNumber(other)}.`;
}
