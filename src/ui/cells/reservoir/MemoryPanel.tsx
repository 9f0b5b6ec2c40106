import { type CSSProperties, type ReactNode, useMemo, useState } from "react";
import { columnOf } from "../../../math/matrix.ts";
import { FORGOTTEN, type Forgetting } from "../../../reservoir/forgetting.ts";
import type { Memory } from "../../../reservoir/memory.ts";
import type { ReservoirSettings } from "../../../reservoir/topologies.ts";
import { counted, formatNumber, formatPercent } from "../../../work/words.ts";
import { Chart } from "../../charts/Chart.tsx";
import { classColor } from "../../charts/colors.ts";
import { Timeline } from "../../charts/timeline/Timeline.tsx";
import { Facts } from "../../parts/Facts.tsx";

interface MemoryPanelProps {
  settings: ReservoirSettings;
  memory: Memory;
  forgetting: Forgetting;
}

const OPENING_DELAY = 10;

export function MemoryPanel({ settings, memory, forgetting }: MemoryPanelProps): ReactNode {
  const { capacity, recall, wanted, recalled } = memory;
  const { measuredSteps, boundSteps, norm, contraction, left } = forgetting;
  const shown = delaysWorthShowing([memory]);
  const [picked, setDelay] = useState(OPENING_DELAY);
  const delay = Math.min(picked, shown - 1);
  const recovered = `${formatPercent(recall[delay], 0)} recalled`;
  const why = contraction === undefined ? "X-ESNs have no bound" : `spectral norm ${formatNumber(norm)}`;
  return (
    <>
      <Facts
        facts={[
          ["Memory capacity", capacity.toFixed(1), `of at most ${settings.units}`],
          measuredSteps === undefined
            ? ["Forgets in", `Over ${counted(left.length, "step")}`]
            : ["Forgets in", counted(measuredSteps, "step"), "measured, to 1%"],
          ["Bound", boundSteps ? counted(boundSteps, "step") : "None", why],
        ]}
      />
      <div className="columns">
        <Chart
          title="Recall by delay"
          summary={`How much of an earlier input a readout recovers, by delay. The bars add up to ${capacity.toFixed(1)}.`}
          height={210}
          data={[
            {
              type: "bar",
              y: Array.from(recall.subarray(0, shown)),
              marker: { color: Array.from({ length: shown }, (_, k) => classColor(k === delay ? 1 : 0)) },
              hovertemplate: "%{y:.0%} of the input %{x} steps back<extra></extra>",
            },
          ]}
          layout={{
            bargap: shown > 70 ? 0 : 0.15,
            hovermode: "x",
            xaxis: { title: { text: "Delay, in steps" } },
            yaxis: { title: { text: "Variance recalled" }, range: [0, 1.03], tickformat: ".0%" },
          }}
          onPick={({ pointIndex }) => setDelay(pointIndex)}
        />
        <ForgettingChart {...forgetting} />
      </div>
      <Timeline
        title={`${counted(delay, "step")} back: ${recovered}`}
        summary={`Noise from ${counted(delay, "step")} before, and a readout's answer from the present state: ${recovered}.`}
        rows={[0, wanted.rows]}
        linked={false}
        overview={false}
        lanes={[
          {
            height: 96,
            domain: [-3.4, 3.4],
            layers: [
              {
                type: "line",
                name: "The input then",
                values: columnOf(wanted, delay),
                color: "var(--faint)",
                width: 3,
              },
              { type: "line", name: "Recalled now", values: columnOf(recalled, delay), color: classColor(1) },
            ],
          },
        ]}
        tools={
          <label className="delay-picker">
            Delay
            <input
              type="range"
              max={shown - 1}
              value={delay}
              style={{ "--filled": `${(100 * delay) / (shown - 1)}%` } as CSSProperties}
              onChange={({ target }) => setDelay(target.valueAsNumber)}
            />
          </label>
        }
      />
    </>
  );
}

/** Up to a little past the last delay with any recall, in coarse steps so that the axis seldom moves. */
export function delaysWorthShowing(memories: Memory[]): number {
  const last = Math.max(...memories.map(({ recall }) => recall.findLastIndex((share) => share > 0.02)));
  const longest = Math.max(...memories.map(({ recall }) => recall.length));
  return Math.min(longest, 60 * Math.ceil((last + 6) / 60));
}

function ForgettingChart({ left, contraction, measuredSteps, boundSteps }: Forgetting): ReactNode {
  const steps = Math.max(left.length, Math.min(1.1 * (boundSteps ?? 0), 3 * left.length));
  const bound = useMemo(
    () => Array.from({ length: boundSteps ? steps : 0 }, (_, t) => contraction! ** t),
    [contraction, boundSteps, steps],
  );
  const measured =
    measuredSteps === undefined ? "does not fade" : `fades to 1% in ${counted(measuredSteps, "step")}`;
  const promised = boundSteps
    ? `The bound promises ${counted(boundSteps, "step")}.`
    : "The bound promises nothing.";
  const hovertemplate = "%{y:.2~g} is left after %{x} steps<extra></extra>";
  const top = Math.log10(Math.max(1, ...left)) + 0.15;
  return (
    <Chart
      title="Forgetting"
      summary={`A change to one input ${measured}. ${promised}`}
      legend={[
        { label: "Measured", color: classColor(0), shape: "line" },
        ...(boundSteps ? [{ label: "Bound", color: classColor(4), shape: "dashes" as const }] : []),
      ]}
      height={210}
      data={[
        { mode: "lines", y: Array.from(left), line: { color: classColor(0), width: 2.5 }, hovertemplate },
        { mode: "lines", y: bound, line: { color: classColor(4), dash: "dash", width: 1.5 }, hovertemplate },
      ]}
      layout={{
        xaxis: { title: { text: "Steps since one input was changed" } },
        yaxis: {
          title: { text: "Share of its effect left" },
          type: "log",
          range: [-4, top],
          dtick: 1,
          tickformat: "~g",
        },
        shapes: [
          {
            type: "line",
            xref: "paper",
            x0: 0,
            x1: 1,
            y0: FORGOTTEN,
            y1: FORGOTTEN,
            line: { color: "var(--faint)", width: 1 },
          },
        ],
      }}
    />
  );
}
