import { Pause, Play } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import type { Signal } from "../../../notebook/kinds/reservoir/findings.ts";
import { type Activity, SATURATED } from "../../../reservoir/activity.ts";
import type { ReservoirSettings } from "../../../reservoir/topologies.ts";
import { counted, formatCount, formatNumber, formatPercent } from "../../../work/words.ts";
import { classColor } from "../../charts/colors.ts";
import type { Lane } from "../../charts/timeline/layers.ts";
import { Timeline } from "../../charts/timeline/Timeline.tsx";
import { prefersStillness } from "../../store/display.ts";
import { useSelection } from "../../store/selection.ts";
import { Network } from "./Network.tsx";
import { sampledUnits } from "./traces.ts";

interface ActivityPanelProps {
  settings: ReservoirSettings;
  signal: Signal;
  activity: Activity;
  /** Asks for the excerpt that starts at this row. */
  onMove(firstStep: number): void;
}

const TRACED_UNITS = 3;
const OPENING_STEP = 15;
const STEP_MS = { usual: 80, still: 600 };

export function ActivityPanel({ settings, signal, activity, onMove }: ActivityPanelProps): ReactNode {
  const { states, peak, saturation } = activity;
  const first = signal.source?.firstStep ?? 0;
  const end = first + states.rows;
  const [playing, setPlaying] = useState(false);
  const [ticks, setTicks] = useState(OPENING_STEP);
  const step = ticks % states.rows;
  const goTo = (row: number): void => setTicks(Math.max(first, Math.min(end - 1, Math.round(row))) - first);
  useEffect(() => {
    if (!playing) return;
    const timer = setInterval(
      () => setTicks((now) => now + 1),
      STEP_MS[prefersStillness() ? "still" : "usual"],
    );
    return () => clearInterval(timer);
  }, [playing]);

  const [{ ranges }] = useSelection();
  const isElsewhere =
    signal.source && ranges.length > 0 && ranges.every(([from, to]) => to <= first || from >= end);
  const lanes = useMemo(() => lanesOf(signal, activity), [signal, activity]);
  const reach = `They reach ${formatNumber(peak, 2)}, and ${formatPercent(saturation)} of them are saturated.`;
  return (
    <div className="square-and-wide">
      <Network
        settings={settings}
        activity={activity}
        step={step}
        caption={`Step ${formatCount(first + step)}`}
        tools={
          <button type="button" className="button quiet" onClick={() => setPlaying(!playing)}>
            {playing ? <Pause /> : <Play />}
            {playing ? "Pause" : "Play"}
          </button>
        }
      />
      <Timeline
        title="States"
        summary={`The states of ${counted(states.columns, "unit")} over ${counted(states.rows, "step")}. ${reach}`}
        rows={[first, end]}
        times={signal.source?.times}
        series={signal.source?.series}
        linked={signal.source !== undefined}
        overview={false}
        lanes={lanes}
        marker={first + step}
        onPick={goTo}
        onMoveMarker={goTo}
        tools={
          isElsewhere && (
            <button type="button" className="button quiet" onClick={() => onMove(ranges[0][0])}>
              Go to the selection
            </button>
          )
        }
      />
    </div>
  );
}

function lanesOf(signal: Signal, { states, peak, saturation, saturationByStep }: Activity): (Lane | false)[] {
  const from = signal.source?.firstStep ?? 0;
  const traces = sampledUnits(states, TRACED_UNITS);
  return [
    { label: `Input: ${signal.name}`, height: 44, layers: [{ type: "line", values: signal.values, from }] },
    {
      label: `Units ${traces.map(({ unit }) => unit).join(", ")}`,
      height: 96,
      layers: traces.map(({ values }, k) => ({
        type: "line",
        values,
        from,
        color: classColor(k),
        width: 1.1,
      })),
    },
    {
      label: `Every unit, from −${formatNumber(peak, 2)} (blue) to ${formatNumber(peak, 2)} (orange)`,
      height: 104,
      layers: [
        { type: "heat", values: states.data, bins: states.columns, max: peak || 1, signed: true, from },
      ],
    },
    saturation > 0 && {
      label: `Share of units saturated (beyond ±${SATURATED})`,
      height: 36,
      domain: [0, 1.05],
      layers: [{ type: "line", values: saturationByStep, from, color: "var(--fault)" }],
    },
  ];
}
