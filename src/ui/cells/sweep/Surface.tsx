import { range } from "d3";
import type { Data, LayoutAxis } from "plotly.js";
import type { ReactNode } from "react";
import { extent } from "../../../math/statistics.ts";
import type { Axis } from "../../../notebook/kinds/sweep/design.ts";
import type { SweepPoint } from "../../../notebook/kinds/sweep/findings.ts";
import { formatNumber } from "../../../work/words.ts";
import { Chart } from "../../charts/Chart.tsx";
import { orderedColor } from "../../charts/colors.ts";
import { padded } from "../../charts/ticks.ts";
import { highlights, hoverText, pickWith, plotAxis, type PlotProps } from "./marks.ts";

const COLORS = range(9).map((i): [number, string] => [i / 8, orderedColor(i / 8)]);
const COLOR_BAR = { thickness: 10, outlinewidth: 0 };
const MOST_TICKS = 8;

/** The measure against two settings: tiles for a grid, dots for random draws. Every curve shares one scale. */
export function Surface(props: PlotProps & { curve: number }): ReactNode {
  const { result, curve, summary } = props;
  const { axes, curves, measure, points } = result;
  const [x, y] = axes;
  const isGrid = x.values.length > 0;
  const own = points.filter((point) => point.curve === curve);
  const [low, high] = padded(extent(points.map(({ mean }) => mean)), 0);
  const indices = new Map(points.map((point, index) => [point, index]));
  const rows = <Item,>(read: (point: SweepPoint) => Item): Item[][] =>
    y.values.map((_, row) => own.slice(row * x.values.length, (row + 1) * x.values.length).map(read));
  const finished = own.filter(({ mean }) => !Number.isNaN(mean));

  const marks = isGrid
    ? {
        type: "heatmap",
        z: rows(({ mean }) => (Number.isNaN(mean) ? null : mean)),
        customdata: rows((point) => indices.get(point)),
        text: rows((point) => hoverText(result, point)),
        ...{
          zmin: low,
          zmax: high,
          colorscale: COLORS,
          colorbar: COLOR_BAR,
          xgap: 1,
          ygap: 1,
          hoverongaps: false,
        },
      }
    : {
        mode: "markers",
        x: finished.map(({ at }) => at[0]),
        y: finished.map(({ at }) => at[1]),
        customdata: finished.map((point) => indices.get(point)),
        text: finished.map((point) => hoverText(result, point)),
        marker: {
          size: 13,
          color: finished.map(({ mean }) => mean),
          cmin: low,
          cmax: high,
          colorscale: COLORS,
          colorbar: COLOR_BAR,
        },
      };
  const place = ({ at }: SweepPoint): number[] =>
    isGrid ? axes.map(({ values }, i) => values.indexOf(at[i])) : at;
  const axisOf = isGrid ? tiledAxis : plotAxis;
  return (
    <Chart
      title={curves ? `${measure.label}: ${curves.options[curve].label}` : measure.label}
      summary={summary}
      height={curves ? 270 : 340}
      data={[
        { ...marks, hoverinfo: "text" } as Data,
        ...highlights(props, (point) => (point.curve === curve ? place(point) : undefined)),
      ]}
      layout={{ xaxis: axisOf(x), yaxis: axisOf(y), hovermode: "closest", uirevision: `${x.name} ${y.name}` }}
      onPick={pickWith(props)}
    />
  );
}

/** Tiles are of one size, however their values are spaced. */
function tiledAxis({ parameter, values }: Axis): Partial<LayoutAxis> {
  const tickvals = range(0, values.length, Math.ceil(values.length / MOST_TICKS));
  return {
    title: { text: parameter.label },
    range: [-0.5, values.length - 0.5],
    tickvals,
    ticktext: tickvals.map((index) => formatNumber(values[index], 6)),
    showgrid: false,
    zeroline: false,
  };
}
