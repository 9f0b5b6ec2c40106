import { type ReactNode, useMemo } from "react";
import type { Spectrum } from "../../../reservoir/spectrum.ts";
import { CONVERGED, ROUNDING, type Stability } from "../../../reservoir/stability.ts";
import type { ReservoirSettings } from "../../../reservoir/topologies.ts";
import { counted, formatNumber } from "../../../work/words.ts";
import { Axes } from "../../charts/Axes.tsx";
import { classColor } from "../../charts/colors.ts";
import { Figure } from "../../charts/Figure.tsx";
import type { Lane } from "../../charts/timeline/layers.ts";
import { Timeline } from "../../charts/timeline/Timeline.tsx";
import { Facts } from "../../parts/Facts.tsx";
import { Curve } from "./Curve.tsx";
import { EigenvaluePlot } from "./EigenvaluePlot.tsx";

interface StabilityPanelProps {
  settings: ReservoirSettings;
  stability: Stability;
  /** Absent while it is being found. */
  spectrum?: Spectrum;
}

const OPENING_STEPS = 80;

export function StabilityPanel({ settings, stability, spectrum }: StabilityPanelProps): ReactNode {
  const { unit, distance, convergedAfter, lyapunovExponent } = stability;
  const lanes = useMemo(() => lanesOf(stability), [stability]);
  const steps = counted(convergedAfter ?? distance.length, "step");
  const outcome = convergedAfter ? `They meet within ${steps}.` : `They are still apart after ${steps}.`;
  return (
    <>
      <Facts
        facts={[
          [
            "Two starts",
            convergedAfter ? "Meet" : "Stay apart",
            `${convergedAfter ? "within" : "for"} ${steps}`,
          ],
          [
            "Local Lyapunov exponent",
            formatNumber(lyapunovExponent, 2),
            `a nudge ${lyapunovExponent > 0 ? "grows" : "fades"}`,
          ],
          spectrum && ["Spectral radius", formatNumber(spectrum.radius)],
        ]}
      />
      {!convergedAfter && lyapunovExponent < 0 && (
        <p className="aside">
          Small nudges fade, yet the runs stay apart: each has settled into its own pattern, or they are
          closing too slowly to meet here.
        </p>
      )}
      <div className="square-and-wide">
        <EigenvaluePlot spectrum={spectrum} leakRate={settings.topology === "xesn" ? 1 : settings.leakRate} />
        <Timeline
          title="Two starts, one input"
          summary={`Unit ${unit} in two runs that start from different states and read the same input. ${outcome}`}
          rows={[0, distance.length]}
          initialView={[0, OPENING_STEPS]}
          linked={false}
          overview={false}
          lanes={lanes}
          readings={(row) => [["Stretching", formatNumber(stability.stretching[row])]]}
        />
      </div>
      <Figure
        title="Distance between the two runs"
        summary={`The distance over all units, on a log scale. ${outcome}`}
      >
        <DistancePlot distance={distance} height={170} />
      </Figure>
    </>
  );
}

export function DistancePlot({ distance, height }: { distance: Float64Array; height: number }): ReactNode {
  return (
    <Axes
      x={{ domain: [0, distance.length], label: "Step", whole: true }}
      y={{ domain: [ROUNDING / 2, 4], label: "Distance", log: true }}
      height={height}
    >
      {(frame) => (
        <>
          <g transform={`translate(0 ${frame.y(CONVERGED)})`}>
            <line x1={frame.x(0)} x2={frame.x(distance.length)} stroke="var(--faint)" strokeDasharray="4 3" />
            <text className="tick" x={frame.x(distance.length)} y={-4} textAnchor="end">
              together below this
            </text>
          </g>
          <Curve frame={frame} series={distance} stroke="var(--accent)" />
        </>
      )}
    </Axes>
  );
}

function lanesOf({ unit, traces, stretching }: Stability): Lane[] {
  return [
    {
      label: `State of unit ${unit}`,
      height: 130,
      layers: [
        { type: "line", name: "First", values: traces[0], color: classColor(0), width: 2.2 },
        { type: "line", name: "Second", values: traces[1], color: classColor(1), width: 1.3 },
      ],
    },
    {
      label: "Stretching of a nudge (log; above 0 it grows)",
      height: 72,
      layers: [
        { type: "line", values: new Float64Array(stretching.length), color: "var(--faint)", dashed: true },
        { type: "line", values: stretching, width: 1.1 },
      ],
    },
  ];
}
