import { type KeyboardEvent, type PointerEvent, type ReactNode, useState } from "react";
import { formatNumber } from "../../../work/words.ts";
import { DEFAULT_COLORS, type ThresholdLayer } from "./layers.ts";
import type { Drawn } from "./marks.tsx";

const KEY_STEPS: Record<string, number> = {
  ArrowUp: 0.02,
  ArrowRight: 0.02,
  ArrowDown: -0.02,
  ArrowLeft: -0.02,
};

/** A level line. Beyond the lane's values it waits at the edge, so that it can be dragged back. */
export function Threshold({ name, value, onChange, color, scales }: Drawn<ThresholdLayer>): ReactNode {
  const { y, width, height } = scales;
  const [dragged, setDragged] = useState<number>();
  if (!Number.isFinite(value)) return null;
  const [low, high] = y.domain();
  const within = (level: number): number => Math.max(low, Math.min(high, level));
  const at = Math.max(1, Math.min(height - 1, y(dragged ?? value)));

  const handle = onChange && {
    className: "threshold",
    role: "slider",
    tabIndex: 0,
    "aria-label": `${name} line`,
    "aria-orientation": "vertical" as const,
    "aria-valuenow": value,
    "aria-valuemin": Math.min(low, value),
    "aria-valuemax": Math.max(high, value),
    onPointerDown(event: PointerEvent<SVGGElement>) {
      event.stopPropagation();
      event.currentTarget.setPointerCapture(event.pointerId);
      setDragged(value);
    },
    onPointerMove(event: PointerEvent<SVGGElement>) {
      if (dragged === undefined) return;
      event.stopPropagation();
      const toLane = event.currentTarget.getScreenCTM()!.inverse();
      const level = within(y.invert(new DOMPoint(event.clientX, event.clientY).matrixTransform(toLane).y));
      setDragged(level);
      onChange(level);
    },
    onLostPointerCapture: () => setDragged(undefined),
    onKeyDown(event: KeyboardEvent) {
      if (!KEY_STEPS[event.key]) return;
      event.preventDefault();
      event.stopPropagation();
      onChange(within(value + KEY_STEPS[event.key] * (high - low)));
    },
  };
  const paint = color ?? DEFAULT_COLORS.threshold;
  return (
    <g {...handle}>
      {onChange && <rect y={at - 7} width={width} height={14} fill="transparent" data-no-export />}
      <line x2={width} y1={at} y2={at} stroke={paint} strokeWidth={1.25} strokeDasharray="5 3" />
      {onChange && (
        <rect x={width - 16} y={at - 3.5} width={16} height={7} rx={3.5} fill={paint} data-no-export />
      )}
      <text className="mark-label" x={width - 4} y={at + (at < 22 ? 16 : -7)} textAnchor="end">
        {name} {formatNumber(value)}
      </text>
    </g>
  );
}
