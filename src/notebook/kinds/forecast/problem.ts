import type { Dataset, Times } from "../../../data/dataset.ts";
import { FORECASTERS } from "../../../forecast/forecasters.ts";
import { typicalStep } from "../../../forecast/future.ts";
import { findPeriod } from "../../../forecast/period.ts";
import {
  defaultHorizon,
  defaultLookback,
  longestHorizon,
  requireRows,
  splitRows,
} from "../../../forecast/split.ts";
import { learningRows, type Split, type Task } from "../../../forecast/task.ts";
import { countObserved } from "../../../math/statistics.ts";
import { InputError } from "../../../work/errors.ts";
import { stage } from "../../../work/stage.ts";
import { counted } from "../../../work/words.ts";
import type { CellContext } from "../../kind.ts";
import { channelIndex, channelOptions, type Focus, focusedRows, focusOf } from "../focus.ts";
import type { parameters } from "./parameters.ts";

/** What is to be forecast, with everything automatic settled. */
export interface Problem {
  focus: Focus;
  times?: Times;
  channels: string[];
  /** Those channels, whole and in the user's units. */
  columns: Float64Array[];
  split: Split;
  period: number;
  task: Task;
}

type Cell = Pick<CellContext<typeof parameters>, "parameters" | "work" | "hint" | "warn">;

const QUARTER_HOUR = 900_000;

export async function poseProblem(cell: Cell, dataset: Dataset): Promise<Problem> {
  const { parameters: given, work } = cell;
  cell.hint("channels", channelOptions(dataset));
  const asked = given.channels.length > 0 ? [...new Set(given.channels)] : dataset.channels;
  const whole = focusOf(cell, dataset);
  const rows = whole.end - whole.start;
  const rowsOf = (name: string): Float64Array =>
    focusedRows(dataset.columns[channelIndex(dataset, name)], whole);
  const times = dataset.times && { ...dataset.times, values: focusedRows(dataset.times.values, whole) };
  const isQuarterHourly = times?.kind === "date" && typicalStep(times.values) === QUARTER_HOUR;
  const rule = { ...given, testFromRow: dataset.testFromRow, rowsPerHour: isQuarterHourly ? 4 : 1 };
  const split = splitRows(rows, rule);
  const { trainEnd } = split;

  const horizon = given.horizon ?? defaultHorizon(split);
  cell.hint("horizon", { auto: defaultHorizon(split), max: Math.max(1, longestHorizon(split)) });
  requireRows(rows, rule, { lookback: given.lookback ?? defaultLookback(split, horizon, 1), horizon });

  const gaps = await work.run(countGaps, { columns: asked.map(rowsOf), split });
  const channels = asked.filter((_, channel) => gaps[channel].training < trainEnd);
  announceGaps(cell, asked, channels, gaps);
  const columns = channels.map(rowsOf);
  const learning = await work.run(learningRows, { columns, split });
  const period = await work.run(findPeriod, { channels: learning, trainEnd });
  const { usualLookback = Infinity } = FORECASTERS[given.model];
  const automatic = Math.min(usualLookback, defaultLookback(split, horizon, period));
  cell.hint("lookback", { auto: automatic, max: trainEnd - horizon });

  const others = dataset.channels.filter((name) => !channels.includes(name));
  const task = { channels: learning, trainEnd, lookback: given.lookback ?? automatic, horizon };
  return { focus: focusOf(cell, dataset, others), times, channels, columns, split, period, task };
}

const countGaps = stage("forecast.gaps", ({ columns, split }: { columns: Float64Array[]; split: Split }) =>
  columns.map((values) => ({
    training: split.trainEnd - countObserved(values.subarray(0, split.trainEnd)),
    all: split.testEnd - countObserved(values.subarray(0, split.testEnd)),
  })),
);

function announceGaps(cell: Cell, asked: string[], kept: string[], gaps: { all: number }[]): void {
  if (kept.length === 0)
    throw new InputError(
      "Every value in the training rows is missing. Choose other channels, or train on more rows.",
    );
  const dropped = asked.filter((name) => !kept.includes(name));
  if (dropped.length > 0)
    cell.warn(`Left out for having no values in the training rows: ${dropped.join(", ")}.`);
  const missing = gaps.reduce((sum, { all }, channel) => sum + (kept.includes(asked[channel]) ? all : 0), 0);
  if (missing > 0) {
    cell.warn(
      `${counted(missing, "value is", "values are")} missing. Models read the last observed value in a gap, ` +
        "and missing targets are left out of the loss and the scores.",
    );
  }
}
