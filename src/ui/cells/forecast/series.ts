import type { ForecastResult, Run } from "../../../notebook/kinds/forecast/result.ts";

export const RIDGE_COLOR = "var(--class-1)";

/** The chosen model, then the baselines that it is not, each in the colour it has throughout the cell. */
export function coloredRuns({ run, ridge, naive }: ForecastResult): { run: Run; color: string }[] {
  const baselines = [
    { run: ridge, color: RIDGE_COLOR },
    { run: naive, color: "var(--faint)" },
  ];
  if (!run) return baselines;
  return [{ run, color: "var(--accent)" }, ...baselines.filter((baseline) => baseline.run.key !== run.key)];
}
