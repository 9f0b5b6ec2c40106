import { type ReactNode, useMemo } from "react";
import type { Members } from "../../../notebook/kinds/map/members.ts";
import type { Windows } from "../../../similarity/windows.ts";
import type { FigureProps } from "../../charts/Figure.tsx";
import type { Lane, Span } from "../../charts/timeline/layers.ts";
import { Timeline } from "../../charts/timeline/Timeline.tsx";

interface RecordingProps extends FigureProps {
  members: Members;
  colorOf(index: number): string;
  /** More lanes, below. */
  lanes?: (Lane | false | undefined)[];
}

/** The recording, with the rows nearest each window's middle in that window's colour. */
export function Recording({ members, colorOf, lanes = [], ...figure }: RecordingProps): ReactNode {
  const { dataset, windows } = members;
  const spans = useMemo(() => spansOf(windows!, colorOf), [windows, colorOf]);
  const signal: Lane = {
    label: dataset.channels[0],
    height: 72,
    layers: [
      { type: "spans", spans, opacity: 0.24 },
      { type: "line", values: dataset.columns[0] },
    ],
  };
  return (
    <Timeline
      {...figure}
      rows={[0, dataset.offsets[1]]}
      times={dataset.times}
      overview={false}
      lanes={[signal, ...lanes]}
    />
  );
}

function spansOf({ starts, length }: Windows, colorOf: (index: number) => string): Span[] {
  const spans: Span[] = [];
  starts.forEach((start, i) => {
    const last = spans.at(-1);
    const from = Math.max(start, last?.to ?? 0);
    const to = Math.min(start + length, Math.round((start + (starts[i + 1] ?? Infinity) + length) / 2));
    if (last?.color === colorOf(i) && last.to === from) last.to = to;
    else spans.push({ from, to, color: colorOf(i) });
  });
  return spans;
}
