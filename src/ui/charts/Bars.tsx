import type { ReactNode } from "react";
import type { Frame } from "./Axes.tsx";

interface BarsProps {
  frame: Frame;
  heights: ArrayLike<number>;
  /** The bars divide this stretch of the x axis evenly. */
  extent: [number, number];
  color?: string;
  /** Only the line along their tops. */
  outline?: boolean;
}

/** A histogram, for inside `Axes`. */
export function Bars({
  frame: { x, y },
  heights,
  extent: [low, high],
  color = "var(--accent)",
  outline,
}: BarsProps): ReactNode {
  const edge = (i: number): number => x(low + ((high - low) * i) / heights.length);
  const gap = !outline && edge(1) - edge(0) > 5 ? 1 : 0;
  const tops = Array.from(heights, (height, i) =>
    gap ? `H${edge(i) + gap}V${y(height)}H${edge(i + 1)}V${y(0)}` : `V${y(height)}H${edge(i + 1)}`,
  );
  const path = `M${edge(0)} ${y(0)}${tops.join("")}V${y(0)}`;
  return outline ? (
    <path d={path} fill="none" stroke={color} strokeWidth={1.25} />
  ) : (
    <path d={path} fill={color} fillOpacity={0.6} />
  );
}
