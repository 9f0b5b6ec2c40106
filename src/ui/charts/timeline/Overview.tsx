import { scaleLinear } from "d3";
import { type PointerEvent, type ReactNode, useMemo, useRef } from "react";
import type { Range } from "../../store/selection.ts";
import { padded } from "../ticks.ts";
import { envelopeOf, linePath } from "./envelope.ts";
import type { LineLayer } from "./layers.ts";
import { centredOn } from "./zoom.ts";

interface OverviewProps {
  line?: LineLayer;
  whole: Range;
  view: Range;
  selected: Range[];
  left: number;
  width: number;
  onChange(view: Range): void;
}

const HEIGHT = 28;
const GRIP = 8;

/** Every row in a strip, with a window to drag or stretch. The keyboard does the same in the plot itself. */
export function Overview({
  line,
  whole: [first, end],
  view,
  selected,
  left,
  width,
  onChange,
}: OverviewProps): ReactNode {
  const x = useMemo(() => scaleLinear([first, end], [0, width]), [first, end, width]);
  const { values, from = 0 } = line ?? {};
  const path = useMemo(() => {
    if (!values) return "";
    const envelope = envelopeOf(values, from, [first, end], width);
    return linePath(envelope, (row) => x(row + 0.5), scaleLinear(padded(envelope.extent), [HEIGHT - 2, 2]));
  }, [values, from, first, end, width, x]);

  const follow = useRef<(row: number) => Range>(undefined);
  const [start, stop] = view.map(x);
  const pixelOf = (event: PointerEvent): number =>
    event.clientX - event.currentTarget.getBoundingClientRect().left;
  const between = (a: number, b: number): Range => [
    Math.max(first, Math.min(a, b)),
    Math.min(end, Math.max(a, b)),
  ];
  const press = (event: PointerEvent): void => {
    const at = pixelOf(event);
    const pressed = x.invert(at);
    const inset = Math.min(GRIP, (stop - start) / 4);
    if (at > start - GRIP && at < start + inset) follow.current = (row) => between(row, view[1]);
    else if (at > stop - inset && at < stop + GRIP) follow.current = (row) => between(view[0], row);
    else if (stop - start >= width - 1) follow.current = (row) => between(pressed, row);
    else if (at > start && at < stop)
      follow.current = (row) => [view[0] + row - pressed, view[1] + row - pressed];
    else onChange((follow.current = (row) => centredOn(view, row))(pressed));
    event.currentTarget.setPointerCapture(event.pointerId);
  };

  return (
    <svg
      className="overview"
      width={width}
      height={HEIGHT}
      style={{ marginLeft: left }}
      aria-hidden
      data-no-export
      onPointerDown={press}
      onPointerMove={(event) => follow.current && onChange(follow.current(x.invert(pixelOf(event))))}
      onLostPointerCapture={() => (follow.current = undefined)}
    >
      <rect width={width} height={HEIGHT} rx={4} fill="var(--sunken)" />
      <path d={path} fill="none" stroke="var(--faint)" />
      <path d={rangesPath(selected, x, HEIGHT)} fill="var(--selection)" fillOpacity={0.35} />
      <rect
        className="window"
        x={start}
        y={0.5}
        width={Math.max(2, stop - start)}
        height={HEIGHT - 1}
        rx={3}
      />
      {[start, stop].map((edge, index) => (
        <rect key={index} className="grip" x={edge - 2.5} y={7} width={5} height={HEIGHT - 14} rx={2.5} />
      ))}
    </svg>
  );
}

/** A rectangle for each range that is in sight. `edge` gives the pixel at which a row begins. */
export function rangesPath(
  ranges: Range[],
  edge: ReturnType<typeof scaleLinear<number>>,
  height: number,
): string {
  const [first, end] = edge.domain();
  return ranges
    .filter(([from, to]) => to > first && from < end)
    .map(([from, to]) => {
      const [left, right] = [edge(Math.max(first, from)), edge(Math.min(end, to))];
      return `M${left} 0h${Math.max(1.5, right - left)}V${height}H${left}Z`;
    })
    .join("");
}
