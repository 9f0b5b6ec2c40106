import { type ReactNode, useEffect, useEffectEvent, useMemo, useState } from "react";
import { lastOrigin, nearestOrigin, pathFrom } from "../../../forecast/paths.ts";
import type { ForecastResult } from "../../../notebook/kinds/forecast/result.ts";
import { counted, formatNumber } from "../../../work/words.ts";
import type { LineLayer, Span } from "../../charts/timeline/layers.ts";
import { rowLabel } from "../../charts/timeline/timeAxis.ts";
import { Timeline } from "../../charts/timeline/Timeline.tsx";
import type { ViewProps } from "../views.ts";
import { RIDGE_COLOR } from "./series.ts";

/** A dragged origin is saved, and attention is worked out for it, once it has rested this long. */
const REST_MS = 250;

/** One forecast against what came, from an origin that can be dragged along the test rows. */
export function TestForecast({ cell, result, set }: ViewProps<ForecastResult>): ReactNode {
  const { shown, split, lookback, horizon, run } = result;
  const { values, times, paths, ridgePaths } = shown;
  const [dragged, setDragged] = useState<number>();
  const origin = nearestOrigin(
    ridgePaths,
    dragged ?? (cell.parameters.origin as number | null) ?? shown.origin,
  );
  // The plot follows the slider, but holds still under the marker.
  const [anchor, setAnchor] = useState<{ row: number; contest: string }>();
  const centre = anchor?.contest === result.contest ? anchor.row : origin;
  const move = (row: number, centreOn: number): void => {
    setDragged(nearestOrigin(ridgePaths, row));
    setAnchor({ row: centreOn, contest: result.contest });
  };

  const save = useEffectEvent(() => {
    set({ origin });
    setDragged(undefined);
  });
  useEffect(() => {
    // Saving starts the cell again, so it waits until training is over.
    if (dragged === undefined || !run) return;
    const timer = setTimeout(() => save(), REST_MS);
    return () => clearTimeout(timer);
  }, [dragged, run]);

  const parts = useMemo<Span[]>(
    () => [
      { from: 0, to: split.trainEnd, label: "Training", color: "var(--class-5)" },
      { from: split.trainEnd, to: split.validationEnd, label: "Validation", color: "var(--class-1)" },
      { from: split.validationEnd, to: split.testEnd, label: "Test", color: "var(--class-2)" },
    ],
    [split.trainEnd, split.validationEnd, split.testEnd],
  );
  const when = rowLabel(times, origin);
  return (
    <div>
      <Timeline
        title={`Forecast of ${shown.name}`}
        summary={`${counted(horizon, "step")} forecast from ${when}, beside the values that came.`}
        rows={[0, values.length]}
        times={times}
        series={shown.series}
        initialView={[centre - context(result), centre + Math.ceil(1.5 * horizon) + 4]}
        marker={origin}
        onMoveMarker={(row) => move(row, centre)}
        lanes={[
          {
            height: 230,
            layers: [
              {
                type: "spans",
                name: "Look-back",
                spans: [{ from: origin - lookback, to: origin }],
                opacity: 0.14,
              },
              { type: "line", name: "Actual", values },
              ...forecastLines(
                result,
                origin,
                paths && pathFrom(paths, origin),
                pathFrom(ridgePaths, origin),
              ),
            ],
          },
          { height: 18, layers: [{ type: "spans", spans: parts }] },
        ]}
      />
      <label className="forecast-origin">
        Origin
        <input
          type="range"
          aria-label="Origin"
          aria-valuetext={when}
          min={ridgePaths.first}
          max={lastOrigin(ridgePaths)}
          step={ridgePaths.stride}
          value={origin}
          onChange={({ target }) => move(target.valueAsNumber, target.valueAsNumber)}
        />
        <span>{when}</span>
      </label>
    </div>
  );
}

export function Future({ result }: { result: ForecastResult }): ReactNode {
  const { values, times, futureTimes, paths, ridgePaths, name } = result.shown;
  const rows = values.length + result.horizon;
  const extended = useMemo(() => {
    if (!times || !futureTimes) return undefined;
    const all = new Float64Array(times.values.length + futureTimes.length);
    all.set(times.values);
    all.set(futureTimes, times.values.length);
    return { ...times, values: all };
  }, [times, futureTimes]);
  const last = formatNumber((paths ?? ridgePaths).future.at(-1)!);
  return (
    <Timeline
      title={`${name} past the end of the data`}
      summary={`The forecast reaches ${last} at ${rowLabel(extended, rows - 1)}.`}
      rows={[Math.max(0, values.length - context(result)), rows]}
      times={extended}
      linked={false}
      overview={false}
      lanes={[
        {
          height: 170,
          layers: [
            {
              type: "spans",
              spans: [{ from: values.length, to: rows }],
              color: "var(--accent)",
              opacity: 0.07,
            },
            { type: "line", name: "Actual", values },
            ...forecastLines(result, values.length, paths?.future, ridgePaths.future),
          ],
        },
      ]}
    />
  );
}

/** How many rows are drawn before a forecast. */
function context({ lookback, horizon }: ForecastResult): number {
  return Math.max(24, Math.min(Math.ceil(1.1 * lookback), 3 * horizon), horizon);
}

function forecastLines(
  { run, ridge, label }: ForecastResult,
  from: number,
  own: Float64Array | undefined,
  ridges: Float64Array,
): LineLayer[] {
  const baseline: LineLayer = {
    type: "line",
    name: "Plain ridge",
    values: ridges,
    from,
    color: RIDGE_COLOR,
    dashed: true,
  };
  if (!own) return [baseline];
  const line: LineLayer = {
    type: "line",
    name: label,
    values: own,
    from,
    color: "var(--accent)",
    width: 2.2,
  };
  return run?.key === ridge.key ? [line] : [baseline, line];
}
