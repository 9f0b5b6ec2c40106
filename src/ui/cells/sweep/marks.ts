import type { Data, LayoutAxis, PlotDatum } from "plotly.js";
import type { Axis } from "../../../notebook/kinds/sweep/design.ts";
import { placeInWords, type SweepPoint, type SweepResult } from "../../../notebook/kinds/sweep/findings.ts";
import { formatNumber } from "../../../work/words.ts";
import { padded } from "../../charts/ticks.ts";

export interface PlotProps {
  result: SweepResult;
  /** The point whose setting the notebook has now. */
  applied?: SweepPoint;
  summary: string;
  onApply(point: SweepPoint): void;
}

/** Few enough values that each can have its own tick. */
const TICKED_VALUES = 12;

/** It spans the whole sweep from the start, so that the picture holds still as it fills in. */
export function plotAxis({ parameter, from, to, values }: Axis): Partial<LayoutAxis> {
  const log = parameter.log && from > 0;
  const ticked = values.length > 0 && values.length <= TICKED_VALUES;
  return {
    title: { text: parameter.label },
    type: log ? "log" : "linear",
    range: padded(log ? [Math.log10(from), Math.log10(to)] : [from, to], 0.04),
    ...(ticked && { tickvals: values, ticktext: values.map((value) => formatNumber(value, 6)) }),
  };
}

export function hoverText(result: SweepResult, point: SweepPoint): string {
  const spread = Number.isNaN(point.deviation) ? "" : ` ± ${formatNumber(point.deviation, 2)}`;
  return `${formatNumber(point.mean)}${spread} at ${placeInWords(result, point)}`;
}

/** A ring round the point in force, and a star on the best. `place` is undefined for a point not on show. */
export function highlights(
  { result, applied }: PlotProps,
  place: (point: SweepPoint) => number[] | undefined,
): Data[] {
  const best = result.best === undefined ? undefined : result.points[result.best];
  const markers = [
    [applied, { symbol: "circle-open", size: 20, color: "var(--ink)", line: { width: 1.5 } }],
    [best, { symbol: "star", size: 14, color: "var(--ink)", line: { width: 1, color: "var(--surface)" } }],
  ] as const;
  return markers.flatMap(([point, marker]): Data[] => {
    const at = point && place(point);
    return at ? [{ mode: "markers", x: [at[0]], y: [at[1]], marker, hoverinfo: "skip" }] : [];
  });
}

/** Each mark carries its point's index as custom data. */
export function pickWith({ result, onApply }: PlotProps): (picked: PlotDatum) => void {
  return ({ customdata }) => onApply(result.points[customdata as number]);
}
