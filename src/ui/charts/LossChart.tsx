import { type ReactNode, useMemo } from "react";
import type { LossCurves } from "../../nn/train.ts";
import { formatCount, formatNumber } from "../../work/words.ts";
import { Chart } from "./Chart.tsx";

interface LossChartProps {
  curves: LossCurves;
  /** The step whose weights were kept. */
  bestStep?: number;
  /** What the loss is, for its axis. */
  measure?: string;
}

const COLORS = { training: "var(--faint)", validation: "var(--accent)", kept: "var(--class-4)" };

/** A network's training and validation loss, live or finished. */
export function LossChart({ curves, bestStep, measure = "Loss" }: LossChartProps): ReactNode {
  const { steps, losses } = curves.validation;
  const best = bestStep === undefined ? undefined : losses[steps.indexOf(bestStep)];
  const data = useMemo(
    () => [
      ...(["training", "validation"] as const).map((name) => ({
        name,
        x: curves[name].steps,
        y: curves[name].losses,
        mode: name === "training" ? ("lines" as const) : ("lines+markers" as const),
        line: { color: COLORS[name], width: name === "training" ? 1.25 : 2 },
      })),
      {
        name: "kept",
        x: [bestStep ?? null],
        y: [best ?? null],
        mode: "markers" as const,
        marker: { color: COLORS.kept, size: 11 },
      },
    ],
    [curves, bestStep, best],
  );
  const layout = useMemo(
    () => ({ xaxis: { title: { text: "Step" } }, yaxis: { title: { text: measure } } }),
    [measure],
  );
  const kept =
    best === undefined
      ? ""
      : ` The weights kept are from step ${formatCount(bestStep!)}, at ${formatNumber(best)}.`;
  return (
    <Chart
      title="Loss while training"
      summary={`The validation loss went from ${formatNumber(losses[0])} to ${formatNumber(losses.at(-1)!)}.${kept}`}
      data={data}
      layout={layout}
      legend={[
        { label: "Training", color: COLORS.training, shape: "line" },
        { label: "Validation", color: COLORS.validation, shape: "line" },
        ...(best === undefined ? [] : [{ label: "Weights kept", color: COLORS.kept }]),
      ]}
    />
  );
}
