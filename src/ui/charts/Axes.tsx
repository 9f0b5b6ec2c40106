import { scaleLinear, scaleLog } from "d3";
import type { ReactNode } from "react";
import { usePlotHeight } from "../store/display.ts";
import { numberTicks, type Scale, type Tick } from "./ticks.ts";
import { useWidth } from "./useWidth.ts";

export interface Axis {
  domain: [number, number];
  label?: string;
  log?: boolean;
  /** Ticks at whole numbers only. */
  whole?: boolean;
}

export interface Frame {
  x: Scale;
  y: Scale;
  /** Of the whole picture, margins included. */
  width: number;
  height: number;
}

interface AxesProps {
  x: Axis;
  y: Axis;
  height: number;
  /** A unit is as long on one axis as on the other. */
  square?: boolean;
  /** SVG marks. */
  children?(frame: Frame): ReactNode;
  /** HTML over the picture: a canvas, a tooltip. */
  overlay?(frame: Frame): ReactNode;
}

const MARGIN = { top: 8, right: 12, bottom: 38, left: 54 };
/** A long label would lose its first digits at the edge of the picture. */
const SQUEEZED = { textLength: 40, lengthAdjust: "spacingAndGlyphs" };

/** Labelled axes and a grid, for marks drawn by hand. Put it in a `Figure`. */
export function Axes(props: AxesProps): ReactNode {
  const [box, width] = useWidth();
  const height = usePlotHeight(props.height);
  const [left, right, top, bottom] = [MARGIN.left, width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
  const [x, y] = [scaleOf(props.x, [left, right]), scaleOf(props.y, [bottom, top])];
  if (props.square) equalise(x, y);
  const frame = { x, y, width, height };
  return (
    <div ref={box} className="plot" style={{ height }}>
      {right > left && (
        <>
          <svg width={width} height={height}>
            <g aria-hidden>
              <ValueTicks ticks={numberTicks(y, 44, props.y.whole)} left={left} right={right} />
              <BottomTicks ticks={numberTicks(x, 80, props.x.whole)} top={bottom} left={left} right={right} />
              <text className="axis-title" x={(left + right) / 2} y={height - 4}>
                {props.x.label}
              </text>
              <text className="axis-title" transform={`translate(11 ${(top + bottom) / 2}) rotate(-90)`}>
                {props.y.label}
              </text>
            </g>
            {props.children?.(frame)}
          </svg>
          {props.overlay?.(frame)}
        </>
      )}
    </div>
  );
}

interface TicksProps {
  ticks: Tick[];
  left: number;
  right: number;
}

export function ValueTicks({ ticks, left, right }: TicksProps): ReactNode {
  return ticks.map(({ at, label }) => (
    <g key={label} transform={`translate(0 ${Math.round(at) + 0.5})`}>
      <line className="grid" x1={left} x2={right} />
      <text className="tick" x={left - 6} dy="0.35em" textAnchor="end" {...(label.length > 6 && SQUEEZED)}>
        {label}
      </text>
    </g>
  ));
}

export function BottomTicks({ ticks, top, left, right }: TicksProps & { top: number }): ReactNode {
  return (
    <g transform={`translate(0 ${top + 0.5})`}>
      <line className="baseline" x1={left} x2={right} />
      {ticks.map(({ at, label }, index) => (
        <g key={index} transform={`translate(${at} 0)`}>
          <line className="baseline" y2={4} />
          <text className="tick" y={16} textAnchor={at + 3.2 * label.length > right + 10 ? "end" : "middle"}>
            {label}
          </text>
        </g>
      ))}
    </g>
  );
}

function scaleOf({ domain, log }: Axis, range: [number, number]): Scale {
  return (log ? scaleLog() : scaleLinear()).domain(domain).range(range);
}

function equalise(x: Scale, y: Scale): void {
  const length = ([from, to]: number[]): number => Math.abs(to - from);
  const perPixel = Math.max(...[x, y].map((scale) => length(scale.domain()) / length(scale.range())));
  for (const scale of [x, y]) {
    const [low, high] = scale.domain();
    const half = (perPixel * length(scale.range())) / 2;
    scale.domain([(low + high) / 2 - half, (low + high) / 2 + half]);
  }
}
