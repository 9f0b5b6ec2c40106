import type { ForecastResult, Run } from "../../../notebook/kinds/forecast/result.ts";
import { formatNumber } from "../../../work/words.ts";

export const RIDGE_COLOR = "var(--class-1)";

/** With trailing zeros, so that a column's digits line up. */
export function formatError(error: number): string {
  return error >= 0.01 && error < 100 ? error.toFixed(3) : formatNumber(error);
}

/** The chosen model, then the baselines that it is not, each in the colour it has throughout the cell. */
export function coloredRuns({ run, ridge, naive }: ForecastResult): { run: Run; color: string }[] {
  const baselines = [
    { run: ridge, color: RIDGE_COLOR },
    { run: naive, color: "var(--faint)" },
  ];
  if (!run) return baselines;
  return [{ run, color: "var(--accent)" }, ...baselines.filter((baseline) => baseline.run.key !== run.key)];
}
