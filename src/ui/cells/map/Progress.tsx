import { Pause, Play } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import type { MapResult } from "../../../notebook/kinds/map.ts";
import { formatCount, formatPercent } from "../../../work/words.ts";
import { Axes } from "../../charts/Axes.tsx";
import { Figure } from "../../charts/Figure.tsx";
import { IconButton } from "../../parts/IconButton.tsx";

type ProgressProps = NonNullable<MapResult["progress"]> & { frame: number };

const FRAME_MS = 450;

/** Steps the map through a kernel's snapshots. */
export function Scrubber({
  label,
  frames,
  frame,
  onChange,
}: ProgressProps & { onChange(frame: number): void }): ReactNode {
  const [asked, setAsked] = useState(false);
  const last = frames.length - 1;
  const playing = asked && frame < last;
  useEffect(() => {
    if (!playing) return;
    const timer = setTimeout(() => onChange(frame + 1), FRAME_MS);
    return () => clearTimeout(timer);
  }, [playing, frame, onChange]);

  const { at, accuracy } = frames[frame];
  const reading = `${formatCount(at)} of ${formatCount(frames[last].at)}`;
  const toggle = (): void => {
    setAsked(!playing);
    if (frame === last) onChange(0);
  };
  return (
    <div className="row map-scrubber">
      <IconButton icon={playing ? Pause : Play} label={playing ? "Pause" : "Play"} onClick={toggle} />
      {label}
      <input
        type="range"
        aria-label={label}
        aria-valuetext={reading}
        min={0}
        max={last}
        value={frame}
        onChange={(event) => {
          setAsked(false);
          onChange(event.target.valueAsNumber);
        }}
      />
      <output>
        {accuracy === undefined ? reading : `${reading}; nearest neighbour ${formatPercent(accuracy)} right`}
      </output>
    </div>
  );
}

export function AccuracyCurve({ label, frames, frame }: ProgressProps): ReactNode {
  const scores = frames.map(({ accuracy = 0 }) => 100 * accuracy);
  return (
    <Figure
      title="Accuracy of the nearest neighbour"
      summary={`It goes from ${scores[0].toFixed(0)}% at the first snapshot to ${scores.at(-1)!.toFixed(0)}% at the last.`}
    >
      <Axes
        x={{ domain: [0, frames.at(-1)!.at], label, whole: true }}
        y={{ domain: [Math.min(...scores, 92) - 2, 100], label: "Accuracy, %" }}
        height={170}
      >
        {({ x, y }) => (
          <>
            <path
              className="trace"
              d={`M${frames.map(({ at }, i) => `${x(at)} ${y(scores[i])}`).join("L")}`}
              stroke="var(--accent)"
              strokeWidth={2}
            />
            {frames.map(({ at }, i) => (
              <circle key={at} cx={x(at)} cy={y(scores[i])} r={i === frame ? 6 : 3} fill="var(--accent)" />
            ))}
          </>
        )}
      </Axes>
    </Figure>
  );
}
