import type { Bands } from "../../../conformal/bands.ts";
import type { Explanation } from "../../../conformal/explain.ts";
import type { MethodName } from "../../../conformal/methods.ts";
import type { Outlook } from "../../../conformal/outlook.ts";
import type { Scores } from "../../../conformal/scores.ts";
import type { Tuning } from "../../../conformal/tune.ts";
import type { Times } from "../../../data/dataset.ts";
import { counted, formatLevel, formatNumber, formatPercent } from "../../../work/words.ts";
import { timeColumn } from "../../exporting.ts";
import type { Export } from "../../kind.ts";
import type { Focus } from "../focus.ts";

export interface BandsResult {
  focus: Focus;
  values: Float64Array;
  times?: Times;
  forecaster: string;
  predictions: Float64Array;
  /** The forecaster saw the rows before `calibrationStart`, unless the predictions are the user's. */
  ranges: { trained: boolean; calibrationStart: number; calibrationEnd: number; testStart: number };
  method: MethodName;
  label: string;
  /** For the methods that have one. */
  temperature?: number;
  alpha: number;
  horizon: number;
  /** From `testStart` on. */
  bands: Bands;
  /** The row of the series that is explained. */
  point: number;
  split?: Scores;
  tuning?: Tuning;
  /** What takes longer. An early result comes without it. */
  details?: Details;
}

export interface Details {
  explanation: Explanation;
  outlook?: Outlook;
  futureTimes?: Float64Array;
  validationWinkler: number;
  table: MethodRow[];
}

export interface MethodRow {
  method: MethodName;
  label: string;
  /** Missing where there are too few residuals. */
  scores?: Scores;
  curve: Bands["curve"];
}

export function summarise({ alpha, bands: { scores }, split, method }: BandsResult): string {
  const covered = `${formatLevel(1 - alpha)} bands covered ${formatPercent(scores.coverage)} of ${counted(scores.count, "test point")}`;
  if (method === "split" || !split?.width)
    return `${covered}, with a mean width of ${formatNumber(scores.width)}.`;
  const change = (ours: number, theirs: number, less: string, more: string): string => {
    const share = Math.abs(ours / theirs - 1);
    return share < 0.005 ? `no ${less}` : `${formatPercent(share, 0)} ${ours < theirs ? less : more}`;
  };
  return (
    `${covered}, ${change(scores.width, split.width, "narrower", "wider")} than split conformal ` +
    `and ${change(scores.winkler, split.winkler, "better", "worse")} by Winkler score.`
  );
}

export function report(result: BandsResult): Record<string, unknown> {
  const { bands, ranges, details, values } = result;
  const { coverage, width, winkler } = bands.scores;
  const index = testRows(result);
  const onTest = (limits: Float64Array): Float64Array =>
    Float64Array.from(index, (row) => limits[row - ranges.testStart]);
  const [main, ...fan] = bands.bands.map(({ alpha, lower, upper }) => ({
    alpha,
    lower: onTest(lower),
    upper: onTest(upper),
  }));
  return {
    method: result.method,
    channel: result.focus.channelName,
    forecaster: result.forecaster,
    horizon: result.horizon,
    temperature: result.temperature,
    coverage,
    width,
    winkler,
    effectiveSize: bands.medianEffectiveSize,
    ranges: {
      training: ranges.trained ? [0, ranges.calibrationStart] : null,
      calibration: [ranges.calibrationStart, ranges.calibrationEnd],
      test: [ranges.testStart, values.length],
    },
    methods: Object.fromEntries(details?.table.map(({ method, scores }) => [method, scores ?? null]) ?? []),
    tuned: result.tuning?.settings,
    index,
    prediction: Float64Array.from(index, (row) => result.predictions[row]),
    ...main,
    fan,
    future: details?.outlook,
    explanation: details && {
      row: result.point,
      ...explained(details.explanation, ranges.calibrationStart),
    },
  };
}

function explained({ effectiveSize, heaviest }: Explanation, start: number): Record<string, unknown> {
  return {
    effectiveSize,
    heaviest: heaviest.map(({ row, weight, residual }) => ({ row: start + row, weight, residual })),
  };
}

/** The rows that have a band. */
function testRows({ bands, ranges }: BandsResult): number[] {
  const { lower } = bands.bands[0];
  return [...lower.keys()].filter((t) => !Number.isNaN(lower[t])).map((t) => ranges.testStart + t);
}

export const bandsExport: Export<BandsResult, unknown> = {
  label: "Bands",
  json: true,
  read(result) {
    const { values, predictions, times, bands, ranges, details } = result;
    const rows = testRows(result);
    const future = details?.outlook;
    const column = (series: ArrayLike<number>, start: number, past: ArrayLike<number> = []): number[] => [
      ...rows.map((row) => series[row - start]),
      ...Array.from(future?.forecast ?? [], (_, step) => past[step] ?? NaN),
    ];
    const table: [string, ArrayLike<number | string>][] = [
      ["row", [...rows, ...Array.from(future?.forecast ?? [], (_, step) => values.length + step)]],
      ["value", column(values, 0)],
      ["prediction", column(predictions, 0, future?.forecast)],
    ];
    table.splice(1, 0, ...timeColumn(times, times && column(times.values, 0, details?.futureTimes)));
    bands.bands.forEach((band, k) => {
      for (const side of ["lower", "upper"] as const)
        table.push([
          `${side} ${formatLevel(1 - band.alpha)}`,
          column(band[side], ranges.testStart, future?.bands[k][side]),
        ]);
    });
    return { table };
  },
};
