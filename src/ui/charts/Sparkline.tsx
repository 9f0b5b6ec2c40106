import { scaleLinear } from "d3";
import type { ReactNode } from "react";
import { padded } from "./ticks.ts";
import { envelopeOf, linePath } from "./timeline/envelope.ts";

interface SparklineProps {
  values: ArrayLike<number>;
  width?: number;
  height?: number;
  color?: string;
  /** For sparklines that are compared. By default, the extent of the values. */
  domain?: [number, number];
}

/** A series with no axes, for tooltips, tables and thumbnails. It shrinks to fit. */
export function Sparkline({
  values,
  width = 160,
  height = 32,
  color = "var(--signal)",
  domain,
}: SparklineProps): ReactNode {
  const envelope = envelopeOf(values, 0, [0, values.length], width);
  const y = scaleLinear(padded(domain ?? envelope.extent), [height, 0]);
  const path = linePath(envelope, (row) => ((row + 0.5) * width) / values.length, y);
  return (
    <svg
      className="sparkline"
      width={width}
      height={height}
      viewBox={`0 0 ${width} ${height}`}
      preserveAspectRatio="none"
      aria-hidden
    >
      <path className="trace" d={path} stroke={color} />
    </svg>
  );
}
