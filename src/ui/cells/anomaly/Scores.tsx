import { type ReactNode, useMemo } from "react";
import type { AnomalyResult } from "../../../notebook/kinds/anomaly.ts";
import { DETECTORS, parameters } from "../../../notebook/kinds/anomaly/parameters.ts";
import { counted, formatNumber } from "../../../work/words.ts";
import type { Lane, Span, SpansLayer } from "../../charts/timeline/layers.ts";
import { Timeline } from "../../charts/timeline/Timeline.tsx";
import { COLORS } from "./colors.ts";

interface ScoresProps {
  result: AnomalyResult;
  onThreshold(threshold: number): void;
}

/** The channel, what was expected of it, and each detector's score, on one time axis. */
export function Scores({ result, onThreshold }: ScoresProps): ReactNode {
  const { findings, trainEnd, shown, labelled } = result;
  const [first] = findings;
  const normal = useMemo(
    (): SpansLayer => ({
      type: "spans",
      name: "Taken as normal",
      spans: [{ from: 0, to: trainEnd }],
      opacity: 0.12,
    }),
    [trainEnd],
  );
  const flagged = useMemo(() => findings.map(({ stretches }) => stretches.map(spanOf)), [findings]);
  const marked = useMemo(() => labelled?.stretches.map(spanOf), [labelled]);
  const flags = (index: number): SpansLayer => ({
    type: "spans",
    name: "Flagged",
    spans: flagged[index],
    color: COLORS.flagged,
    opacity: 0.25,
  });
  const { min, max } = parameters.threshold;
  const moveThreshold = (value: number): void =>
    onThreshold(Math.max(min, Math.min(max, Number(value.toPrecision(3)))));

  const lanes: (Lane | undefined)[] = [
    {
      label: shown.name,
      height: 150,
      layers: [
        normal,
        flags(0),
        first.expected && {
          type: "line",
          name: "Expected",
          values: first.expected,
          color: COLORS[first.detector],
          opacity: 0.7,
        },
        { type: "line", name: "Observed", values: shown.values },
      ],
    },
    marked && {
      label: `Marked by ${labelled?.name}`,
      height: 12,
      layers: [{ type: "spans", spans: marked, color: COLORS.labelled, opacity: 1 }],
    },
    ...findings.map(({ detector, scores, threshold }, index): Lane => ({
      label: `${DETECTORS[detector]} error, × the usual`,
      height: index === 0 ? 120 : 80,
      layers: [
        normal,
        flags(index),
        { type: "line", values: scores, color: COLORS[detector] },
        {
          type: "threshold",
          name: "Threshold",
          value: threshold,
          onChange: index === 0 ? moveThreshold : undefined,
        },
      ],
    })),
  ];
  return (
    <Timeline
      title="Anomaly scores"
      summary={`${counted(first.stretches.length, "stretch scores", "stretches score")} above ${formatNumber(first.threshold)}.`}
      rows={[0, shown.values.length]}
      times={shown.times}
      series={shown.series}
      lanes={lanes}
    />
  );
}

function spanOf({ start, end }: { start: number; end: number }): Span {
  return { from: start, to: end };
}
