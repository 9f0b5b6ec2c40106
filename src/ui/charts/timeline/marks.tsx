import { bisectLeft } from "d3";
import type { ReactNode } from "react";
import { bandPath, envelopeOf, linePath, pixel } from "./envelope.ts";
import {
  type BandLayer,
  DEFAULT_COLORS,
  type DotsLayer,
  type LaneScales,
  type LineLayer,
  type RulesLayer,
  type SpansLayer,
} from "./layers.ts";

// Each mark is a path or two, whose size is bounded by the pixels in sight and not by the data.

export type Drawn<Layer> = Layer & { scales: LaneScales };

const LETTER_WIDTH = 6.4;

export function Line({ values, from = 0, scales, ...look }: Drawn<LineLayer>): ReactNode {
  const envelope = envelopeOf(values, from, scales.view, scales.width);
  return (
    <path
      className="trace"
      d={linePath(envelope, scales.x, scales.y, look.stairs)}
      stroke={look.color ?? DEFAULT_COLORS.line}
      // A stroke of one pixel is painted many times faster than a wider one.
      strokeWidth={envelope.low.length > scales.width / 2 ? 1 : (look.width ?? 1.25)}
      strokeDasharray={look.dashed ? "4 4" : undefined}
      strokeOpacity={look.opacity}
    />
  );
}

export function Band({ lower, upper, from = 0, scales, ...look }: Drawn<BandLayer>): ReactNode {
  const [low, high] = [lower, upper].map((values) => envelopeOf(values, from, scales.view, scales.width));
  const path = bandPath(low, high, scales.x, scales.y);
  return <path d={path} fill={look.color ?? DEFAULT_COLORS.band} fillOpacity={look.opacity ?? 0.22} />;
}

export function Spans({ spans, scales: { x, view, width, height }, ...look }: Drawn<SpansLayer>): ReactNode {
  const byColor = new Map<string, { path: string; reached: number }>();
  const labels: ReactNode[] = [];
  for (const { from, to, color = look.color ?? DEFAULT_COLORS.spans, label } of spans) {
    if (to <= view[0] || from >= view[1]) continue;
    const left = Math.max(0, x(from - 0.5));
    const right = Math.max(left + 1, Math.min(width, x(to - 0.5)));
    const drawn = byColor.get(color) ?? { path: "", reached: -1 };
    if (Math.floor(right) === drawn.reached) continue;
    byColor.set(color, {
      path: `${drawn.path}M${pixel(left)} 0H${pixel(right)}V${height}H${pixel(left)}Z`,
      reached: Math.floor(right),
    });
    if (!label || LETTER_WIDTH * label.length + 8 > right - left || height < 14) continue;
    labels.push(
      <text key={labels.length} className="span-label" x={left + 4} y={Math.min(9, height / 2)} dy="0.35em">
        {label}
      </text>,
    );
  }
  return (
    <>
      {[...byColor].map(([color, { path }]) => (
        <path key={color} d={path} fill={color} fillOpacity={look.opacity ?? 0.16} />
      ))}
      {labels}
    </>
  );
}

export function Rules({ rows, scales: { x, view, width, height }, ...look }: Drawn<RulesLayer>): ReactNode {
  const [first, end] = [Math.max(0, bisectLeft(rows, view[0]) - 1), bisectLeft(rows, view[1])];
  const spacing = width / Math.max(1, end - first);
  const color = look.color ?? DEFAULT_COLORS.rules;
  let [lines, shade, last] = ["", "", NaN];
  for (let i = first; i < end; i++) {
    const at = Math.floor(pixel(x(rows[i] - 0.5))) + 0.5;
    if (at !== last) lines += `M${at} 0V${height}`;
    last = at;
    if (!look.shaded || i % 2 === 0 || spacing < 4) continue;
    shade += `M${at} 0H${i + 1 < rows.length ? pixel(x(rows[i + 1] - 0.5)) : width}V${height}H${at}Z`;
  }
  return (
    <>
      {shade && <path d={shade} fill={color} fillOpacity={0.08} />}
      <path
        d={lines}
        stroke={color}
        strokeOpacity={(look.opacity ?? 0.6) * Math.max(0.25, Math.min(1, spacing / 12))}
        strokeDasharray={look.dashed ? "3 3" : undefined}
        shapeRendering="crispEdges"
      />
    </>
  );
}

export function Dots({
  rows,
  values,
  radius = 2.5,
  scales: { x, y, view },
  ...look
}: Drawn<DotsLayer>): ReactNode {
  const taken = new Set<number>();
  let path = "";
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] < view[0] - 1 || rows[i] > view[1] || !Number.isFinite(values[i])) continue;
    const [across, down] = [x(rows[i]), y(values[i])];
    const spot = Math.round(across / radius) * 4096 + Math.round(down / radius);
    if (!taken.has(spot)) path += `M${pixel(across)} ${pixel(down)}h0`;
    taken.add(spot);
  }
  const color = look.color ?? DEFAULT_COLORS.dots;
  return (
    <path className="trace" d={path} stroke={color} strokeWidth={2 * radius} strokeOpacity={look.opacity} />
  );
}
