import { memo, type ReactNode } from "react";
import { hasCollapsed } from "../../../conformal/methods.ts";
import type { BandsResult, Details } from "../../../notebook/kinds/bands/result.ts";
import { counted, formatCount, formatNumber, formatPercent } from "../../../work/words.ts";
import { Axes } from "../../charts/Axes.tsx";
import { Bars } from "../../charts/Bars.tsx";
import { Figure } from "../../charts/Figure.tsx";
import { Sparkline } from "../../charts/Sparkline.tsx";
import { rowLabel } from "../../charts/timeline/timeAxis.ts";
import { Timeline } from "../../charts/timeline/Timeline.tsx";
import { Callout } from "../../parts/Callout.tsx";
import { Finding } from "../../parts/Finding.tsx";
import { Table } from "../../parts/Table.tsx";
import type { Range } from "../../store/selection.ts";
import { LIT_COLOR } from "./Lanes.tsx";
import { rangeSpans } from "./ranges.ts";
import { headline, offsetsAt, reason } from "./wording.ts";

export interface Explained {
  result: BandsResult;
  details: Details;
}

export const Why = memo(function Why({ result, details }: Explained): ReactNode {
  const { times, values, predictions, ranges, point } = result;
  const { explanation } = details;
  const { heaviest, effectiveSize, poolSize, collapsed } = explanation;
  const isSaidAlready = hasCollapsed(result.method, result.bands.medianEffectiveSize, result.alpha);
  const moments = [
    { row: point, weight: NaN, residual: values[point] - predictions[point], before: explanation.before },
    ...heaviest.map((moment) => ({ ...moment, row: ranges.calibrationStart + moment.row })),
  ];
  const reach = Math.max(
    ...moments.flatMap(({ before }) => Array.from(before, (error) => Math.abs(error) || 0)),
  );
  return (
    <>
      <div className="columns">
        <div className="stack">
          <Finding title={headline(result)} place={rowLabel(times, point)}>
            {reason(result, details)} The effective sample size is {formatCount(effectiveSize)} of{" "}
            {formatCount(poolSize)}.
          </Finding>
          {collapsed && !isSaidAlready && (
            <Callout tone="warning">
              The weights have collapsed here: so few residuals cannot fix the limits of this band.
            </Callout>
          )}
          {heaviest.length > 0 && (
            <Table
              label="The moments with most weight"
              rows={moments}
              marked={(_, index) => index === 0}
              columns={[
                { label: "Moment", cell: ({ row }) => rowLabel(times, row) },
                {
                  label: "Errors before",
                  text: true,
                  cell: ({ before }) => (
                    <Sparkline values={before} domain={[-reach, reach]} width={72} height={18} />
                  ),
                },
                { label: "Error", cell: ({ residual }) => formatNumber(residual, 2) },
                {
                  label: "Weight",
                  cell: ({ row, weight }) => (row === point ? "This one" : formatPercent(weight)),
                },
              ]}
            />
          )}
        </div>
        <div className="stack">
          <Residuals result={result} details={details} />
          <p className="aside" data-no-export>
            Click any time in the test part to see why its band is as it is.
          </p>
        </div>
      </div>
      <Weights result={result} details={details} />
    </>
  );
});

function Residuals({ result, details }: Explained): ReactNode {
  const { histogram, plain } = details.explanation;
  const offsets = offsetsAt(result);
  const extent: [number, number] = [histogram.low, histogram.high];
  const between = ([lower, upper]: number[]): string => `${formatNumber(lower)} to ${formatNumber(upper)}`;
  return (
    <Figure
      title="Past errors"
      summary={`The band takes errors from ${between(offsets)}; with no weights it would be ${between(plain)}.`}
      legend={[
        { label: "Weighted", color: LIT_COLOR, shape: "area" },
        { label: "Plain", color: "var(--signal)", shape: "line" },
        { label: "Band", color: "var(--accent)", shape: "dashes" },
      ]}
    >
      <Axes
        height={230}
        x={{ domain: extent, label: "Value less forecast" }}
        y={{ domain: [0, 1.08 * Math.max(...histogram.plain, ...histogram.weighted)], label: "Share" }}
      >
        {(frame) => (
          <>
            <Bars frame={frame} heights={histogram.weighted} extent={extent} color={LIT_COLOR} />
            <Bars frame={frame} heights={histogram.plain} extent={extent} color="var(--signal)" outline />
            {offsets.filter(Number.isFinite).map((offset, side) => (
              <path
                key={side}
                d={`M${frame.x(Math.max(extent[0], Math.min(extent[1], offset)))} ${frame.y.range().join("V")}`}
                stroke="var(--accent)"
                strokeWidth={1.5}
                strokeDasharray="5 3"
              />
            ))}
          </>
        )}
      </Axes>
    </Figure>
  );
}

function Weights({
  result: { values, times, ranges, focus, point },
  details: { explanation },
}: Explained): ReactNode {
  const { weights, first, poolSize } = explanation;
  const lit = explanation.lit.map((row) => ranges.calibrationStart + row);
  // In a long series the pool is a sliver, so the view opens on it.
  const margin = 0.05 * weights.length;
  const pool: Range = [ranges.calibrationStart + first - margin, point + margin];
  return (
    <Timeline
      title="Where the weight lies"
      summary={`${counted(poolSize, "past residual")} are weighed, and ${formatCount(lit.length)} of them hold half of the weight.`}
      rows={[0, values.length]}
      times={times}
      series={focus.inCollection ? focus.series : undefined}
      initialView={5 * (pool[1] - pool[0]) < values.length ? pool : undefined}
      marker={point}
      overview={false}
      lanes={[
        { height: 16, layers: [{ type: "spans", spans: rangeSpans(ranges, values.length) }] },
        {
          height: 52,
          layers: [
            { type: "line", values, color: "var(--faint)" },
            {
              type: "dots",
              rows: lit,
              values: new Float64Array(lit).map((row) => values[row]),
              color: LIT_COLOR,
              name: "Half of the weight",
              radius: 2,
            },
          ],
        },
        {
          label: "Weight",
          height: 40,
          layers: [
            { type: "line", values: weights, from: ranges.calibrationStart + first, color: LIT_COLOR },
          ],
        },
      ]}
    />
  );
}
