import type { BandsResult } from "../../../notebook/kinds/bands/result.ts";
import type { Span } from "../../charts/timeline/layers.ts";

/** What each stretch of the series is used for. */
export function rangeSpans(
  { trained, calibrationStart, calibrationEnd, testStart }: BandsResult["ranges"],
  rows: number,
): Span[] {
  return [
    { from: 0, to: trained ? calibrationStart : 0, label: "Training", color: "var(--faint)" },
    { from: calibrationStart, to: calibrationEnd, label: "Calibration", color: "var(--class-1)" },
    { from: testStart, to: rows, label: "Test", color: "var(--accent)" },
  ].filter(({ from, to }) => to > from);
}
