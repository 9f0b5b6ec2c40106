import type { Data } from "plotly.js";
import type { ReactNode } from "react";
import type { SweepResult } from "../../../notebook/kinds/sweep/findings.ts";
import { Chart } from "../../charts/Chart.tsx";
import { classColor } from "../../charts/colors.ts";
import type { LegendItem } from "../../charts/Legend.tsx";
import { highlights, hoverText, pickWith, plotAxis, type PlotProps } from "./marks.ts";

/** The measure against one setting, with a curve for each value of the choice. */
export function Curves(props: PlotProps): ReactNode {
  const { result, summary } = props;
  const { axes, curves, measure, repeats } = result;
  const legend = curves?.options.map(({ label }, i): LegendItem => ({
    label,
    color: classColor(i),
    shape: "line",
  }));
  return (
    <Chart
      title={repeats > 1 ? `${measure.label}: mean and deviation over ${repeats} seeds` : measure.label}
      summary={summary}
      legend={legend}
      height={320}
      data={[
        ...(curves?.options ?? [undefined]).map((_, curve) => curveOf(result, curve)),
        ...highlights(props, ({ at, mean }) => [at[0], mean]),
      ]}
      layout={{
        xaxis: plotAxis(axes[0]),
        yaxis: { title: { text: measure.label } },
        hovermode: "closest",
        uirevision: `${measure.name} ${axes[0].name}`,
      }}
      onPick={pickWith(props)}
    />
  );
}

function curveOf(result: SweepResult, curve: number): Data {
  const own = [...result.points.entries()]
    .filter(([, point]) => point.curve === curve)
    .sort(([, a], [, b]) => a.at[0] - b.at[0]);
  const color = classColor(curve);
  return {
    mode: "lines+markers",
    x: own.map(([, { at }]) => at[0]),
    y: own.map(([, { mean }]) => mean),
    error_y: {
      type: "data",
      array: own.map(([, { deviation }]) => deviation || 0),
      color,
      thickness: 1,
      width: 0,
    },
    customdata: own.map(([index]) => index),
    text: own.map(([, point]) => hoverText(result, point)),
    hoverinfo: "text",
    line: { color, width: 2 },
    marker: { color, size: 7 },
  };
}
