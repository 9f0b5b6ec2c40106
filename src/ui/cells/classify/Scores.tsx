import { scaleLinear } from "d3";
import type { ReactNode } from "react";
import type { ClassifyResult } from "../../../notebook/kinds/classify.ts";
import { formatPercent } from "../../../work/words.ts";
import { BottomTicks } from "../../charts/Axes.tsx";
import { Figure } from "../../charts/Figure.tsx";
import { useWidth } from "../../charts/useWidth.ts";

const [NAMES, VALUES, ROW, BAR] = [140, 50, 24, 14];

/** The accuracy with its interval, over the baselines'. */
export function Scores({
  classifierLabel,
  accuracy = 0,
  interval = [0, 0],
  baselines,
}: ClassifyResult): ReactNode {
  const [box, width] = useWidth();
  const x = scaleLinear([NAMES, Math.max(NAMES, width - VALUES)]);
  const bars: [string, number][] = [
    [classifierLabel, accuracy],
    ["Euclidean neighbour", baselines.euclidean ?? 0],
    ["Majority class", baselines.majority ?? 0],
  ];
  const bottom = ROW * bars.length;
  const ticks = x
    .ticks(width > 500 ? 5 : 2)
    .map((share) => ({ at: x(share), label: formatPercent(share, 0) }));
  const [low, high] = interval.map(x);
  return (
    <Figure
      title="Accuracy"
      summary={`${bars.map(([name, share]) => `${name} ${formatPercent(share)}`).join(", ")}.`}
      legend={[{ label: "95% interval", color: "var(--ink)", shape: "line" }]}
    >
      <div ref={box} className="plot" style={{ height: bottom + 22 }}>
        <svg width={width} height={bottom + 22} aria-hidden>
          {bars.map(([name, share], row) => (
            <g key={row} transform={`translate(0 ${(row + 0.5) * ROW})`}>
              <text className="tick" x={NAMES - 8} dy="0.35em" textAnchor="end">
                {name}
              </text>
              <rect
                x={NAMES}
                y={-BAR / 2}
                width={x(share) - NAMES}
                height={BAR}
                rx={2}
                fill={row === 0 ? "var(--accent)" : "var(--faint)"}
                fillOpacity={0.7}
              />
              <text className="mark-label" x={(row === 0 ? high : x(share)) + 6} dy="0.35em">
                {formatPercent(share)}
              </text>
            </g>
          ))}
          <path
            d={`M${low} ${ROW / 2}m0-4v8m0-4H${high}m0-4v8`}
            fill="none"
            stroke="var(--ink)"
            strokeWidth={1.5}
          />
          <BottomTicks ticks={ticks} top={bottom} left={NAMES} right={x(1)} />
        </svg>
      </div>
    </Figure>
  );
}
