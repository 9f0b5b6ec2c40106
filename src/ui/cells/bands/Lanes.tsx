import { type ReactNode, useMemo } from "react";
import type { BandsResult } from "../../../notebook/kinds/bands/result.ts";
import { counted, formatLevel, formatNumber, formatPercent } from "../../../work/words.ts";
import type { Layer } from "../../charts/timeline/layers.ts";
import { useOpeningView } from "../../charts/timeline/opening.ts";
import { Timeline } from "../../charts/timeline/Timeline.tsx";
import { ChannelPicker } from "../ChannelPicker.tsx";
import type { ViewProps } from "../views.ts";
import { rangeSpans } from "./ranges.ts";

/** Few enough that single misses can be told apart. */
const OPENING_ROWS = 300;
/** The least that is shown of the data before the forecast past its end. */
const LEAD_ROWS = 24;
const FAN = ["0.5", "0.8", "0.95"];
export const LIT_COLOR = "var(--class-2)";

export function Lanes({
  result,
  complete,
  set,
}: ViewProps<BandsResult> & { complete?: BandsResult }): ReactNode {
  const { focus, values, predictions, ranges, bands, alpha, horizon, forecaster, point } = result;
  const { testStart: from } = ranges;
  const { rolling, scores } = bands;
  const misses = useMemo(() => {
    const rows = bands.misses.map((t) => from + t);
    return { rows, values: new Float64Array(rows).map((row) => values[row]) };
  }, [bands, from, values]);
  const outlook = useMemo(() => outlookLayers(complete), [complete]);
  const lit = useMemo(
    () => complete?.details?.explanation.lit.map((row) => complete.ranges.calibrationStart + row),
    [complete],
  );
  const times = useMemo(
    () => timesWithFuture(result.times, complete?.details?.futureTimes),
    [result.times, complete],
  );

  const length = Math.min(OPENING_ROWS, values.length - from);
  const opening = useOpeningView(values, Math.max(from + length / 2, point), length);
  // Room past the end that does not change with each step of the horizon, so that the zoom lasts.
  const room = ranges.trained ? Math.min(96, Math.max(horizon, Math.ceil(values.length / 50))) : 0;
  const steps = complete?.details?.outlook?.forecast.length;
  const hasFan = bands.bands.length > 1;

  return (
    <Timeline
      title="Bands"
      summary={`${formatLevel(1 - alpha)} bands around ${forecaster}'s forecast of ${focus.channelName} miss ${counted(misses.rows.length, "value")} and cover ${formatPercent(scores.coverage)}, with a mean width of ${formatNumber(scores.width)}.`}
      rows={[0, values.length + room]}
      times={times}
      series={focus.inCollection ? focus.series : undefined}
      initialView={opening}
      marker={point}
      onPick={(row) => row >= from && row < values.length && set({ point: row })}
      landmarks={
        steps
          ? [
              {
                label: "Past the end",
                view: [values.length - 2 * steps - LEAD_ROWS, values.length + steps + 1],
              },
            ]
          : []
      }
      tools={
        <>
          <ChannelPicker focus={focus} onPick={(channel) => set({ channel })} />
          <button
            className="button quiet"
            aria-pressed={hasFan}
            onClick={() => set({ levels: hasFan ? [] : FAN })}
          >
            Fan
          </button>
        </>
      }
      lanes={[
        { height: 16, layers: [{ type: "spans", spans: rangeSpans(ranges, values.length) }] },
        {
          label: focus.inCollection ? `${focus.seriesName}: ${focus.channelName}` : focus.channelName,
          height: 220,
          layers: [
            ...bands.bands
              .toSorted((a, b) => a.alpha - b.alpha)
              .map(({ alpha: own, lower, upper }): Layer => ({
                type: "band",
                lower,
                upper,
                from,
                name: formatLevel(1 - own),
                opacity: hasFan ? 0.15 : 0.24,
              })),
            { type: "line", values, name: "Value" },
            {
              type: "line",
              values: predictions,
              name: "Forecast",
              color: "var(--accent)",
              width: 1,
              opacity: 0.7,
            },
            ...outlook,
            { type: "dots", ...misses, name: "Miss" },
          ],
        },
        lit && lit.length > 0
          ? {
              height: 8,
              layers: [{ type: "rules", rows: lit, name: "Most weight", color: LIT_COLOR, opacity: 1 }],
            }
          : { height: 8, layers: [] },
        {
          label: `Coverage of the last ${rolling.span}`,
          height: 56,
          domain: [Math.max(0, Math.min(1 - 2.5 * alpha, rolling.lowest - 0.02)), 1.005],
          layers: [
            { type: "line", values: rolling.coverage, from, color: "var(--accent)" },
            { type: "threshold", name: "Target", value: 1 - alpha, color: "var(--muted)" },
          ],
        },
        {
          label: `Mean width of the last ${rolling.span}`,
          height: 56,
          layers: [{ type: "line", values: rolling.width, from, color: "var(--accent)" }],
        },
      ]}
    />
  );
}

/** The fan past the end opens from the last value, so that even one step shows. */
function outlookLayers(result?: BandsResult): Layer[] {
  const outlook = result?.details?.outlook;
  if (!outlook) return [];
  const from = result.values.length - 1;
  const opened = (steps: Float64Array): number[] => [result.values[from], ...steps];
  const color = "var(--class-3)";
  return [
    ...outlook.bands.map(({ lower, upper }, k): Layer => ({
      type: "band",
      lower: opened(lower),
      upper: opened(upper),
      from,
      color,
      name: k === 0 ? "Past the end" : undefined,
    })),
    { type: "line", values: opened(outlook.forecast), from, color },
  ];
}

function timesWithFuture(times: BandsResult["times"], future?: Float64Array): BandsResult["times"] {
  if (!times || !future) return times;
  const values = new Float64Array(times.values.length + future.length);
  values.set(times.values);
  values.set(future, times.values.length);
  return { ...times, values };
}
