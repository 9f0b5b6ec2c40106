import { Maximize2, ScanSearch, ZoomIn, ZoomOut } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import { extent } from "../../../math/statistics.ts";
import type { Members } from "../../../notebook/kinds/map/members.ts";
import type { Points } from "../../../similarity/map/procrustes.ts";
import type { Neighbours } from "../../../similarity/neighbours.ts";
import { Axes, type Frame } from "../../charts/Axes.tsx";
import { Figure, type FigureProps } from "../../charts/Figure.tsx";
import { padded } from "../../charts/ticks.ts";
import { pixel } from "../../charts/timeline/envelope.ts";
import type { Reading } from "../../charts/Tooltip.tsx";
import { IconButton } from "../../parts/IconButton.tsx";
import { Dots, radiusFor, type Spots } from "./Dots.tsx";
import { MemberCard, neighboursOf } from "./MemberCard.tsx";
import { useChosen } from "./members.ts";
import { POINTING_KEYS, usePointing } from "./pointing.ts";
import { useSteady } from "./steady.ts";
import "./map.css";

export interface MapPlotProps extends FigureProps {
  members: Members;
  points: Points;
  /** Drawn in place of `points`, on axes that hold both. */
  earlier?: Points;
  height: number;
  colorOf(index: number): string;
  neighbours?: Neighbours;
  /** Joins each window to the next. */
  path?: boolean;
  /** Points to mark with a cross. */
  crossed?: number[];
  readings?(index: number): Reading[];
}

/** The part in sight, as shares of the whole, so that it means the same when the points move. */
interface Zoom {
  centre: [number, number];
  size: number;
}

const WHOLE: Zoom = { centre: [0.5, 0.5], size: 1 };
const CLOSEST = 1e-4;
const CARD_HEIGHT = 230;

/** Series as points, at one scale on both axes, linked to the shared selection. */
export function MapPlot(props: MapPlotProps): ReactNode {
  const { members, earlier } = props;
  const steady = useSteady(props.points, members.dataset);
  const points = earlier ?? steady;
  const [chosen] = useChosen(members);
  const [zoom, setZoom] = useState(WHOLE);
  const whole = (["x", "y"] as const).map((axis) =>
    padded(extent([...extent(steady[axis]), ...extent(points[axis])])),
  );
  const [x, y] = whole.map(([low, high], axis): [number, number] => [
    low + (zoom.centre[axis] - zoom.size / 2) * (high - low),
    low + (zoom.centre[axis] + zoom.size / 2) * (high - low),
  ]);
  const shareOf = (value: number, axis: number): number =>
    (value - whole[axis][0]) / (whole[axis][1] - whole[axis][0]);

  const zoomBy = (factor: number, about?: [number, number]): void => {
    const size = Math.max(CLOSEST, zoom.size * factor);
    const fixed = about?.map(shareOf) ?? zoom.centre;
    const centre = zoom.centre.map((at, axis) => fixed[axis] + ((at - fixed[axis]) * size) / zoom.size);
    setZoom(size >= 1 ? WHOLE : { size, centre: [centre[0], centre[1]] });
  };
  const zoomToChosen = (): void => {
    const [across, down] = [points.x, points.y].map((values, axis) =>
      extent(chosen.map((i) => shareOf(values[i], axis))),
    );
    const size = Math.min(1, 1.2 * Math.max(across[1] - across[0], down[1] - down[0]) || 0.1);
    setZoom({ size, centre: [(across[0] + across[1]) / 2, (down[0] + down[1]) / 2] });
  };
  const tools = (
    <>
      {props.tools}
      {chosen.length > 0 && (
        <IconButton icon={ScanSearch} label="Zoom to the selection" onClick={zoomToChosen} />
      )}
      <IconButton icon={ZoomIn} label="Zoom in (Ctrl + scroll)" onClick={() => zoomBy(0.5)} />
      <IconButton icon={ZoomOut} label="Zoom out" disabled={zoom === WHOLE} onClick={() => zoomBy(2)} />
      <IconButton
        icon={Maximize2}
        label="Show everything"
        disabled={zoom === WHOLE}
        onClick={() => setZoom(WHOLE)}
      />
    </>
  );
  const heldOut =
    members.training < members.count
      ? [{ label: "held out", color: "var(--muted)", shape: "ring" as const }]
      : [];

  return (
    <Figure {...props} legend={[...(props.legend ?? []), ...heldOut]} tools={tools}>
      <Axes
        x={{ domain: x, label: "Distance in model space" }}
        y={{ domain: y }}
        height={props.height}
        square
        overlay={(frame) => <Scatter {...props} points={points} frame={frame} onZoom={zoomBy} />}
      />
    </Figure>
  );
}

interface ScatterProps extends MapPlotProps {
  frame: Frame;
  onZoom(factor: number, about: [number, number]): void;
}

function Scatter({ members, points, frame, colorOf, neighbours, ...props }: ScatterProps): ReactNode {
  const [[left, right], [bottom, top]] = [frame.x.range(), frame.y.range()];
  const [width, height] = [right - left, bottom - top];
  const [[xLow, xHigh], [yLow, yHigh]] = [frame.x.domain(), frame.y.domain()];
  const spots: Spots = useMemo(
    () => ({
      x: points.x.map((x) => (width * (x - xLow)) / (xHigh - xLow)),
      y: points.y.map((y) => (height * (yHigh - y)) / (yHigh - yLow)),
    }),
    [points, width, height, xLow, xHigh, yLow, yHigh],
  );
  const [chosen, choose] = useChosen(members);
  const { hovered, byKeyboard, lasso, handlers } = usePointing(spots, chosen, choose);
  const at = (i: number): string => `${pixel(spots.x[i])} ${pixel(spots.y[i])}`;
  const radius = radiusFor(members.count);
  const ring = (i: number, size: number): ReactNode => (
    <circle key={i} cx={spots.x[i]} cy={spots.y[i]} r={radius + size} />
  );
  const focus = hovered ?? (chosen.length === 1 ? chosen[0] : undefined);

  const box = useRef<HTMLDivElement>(null);
  const onWheel = useEffectEvent((event: WheelEvent) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const about: [number, number] = [
      frame.x.invert(left + event.offsetX),
      frame.y.invert(top + event.offsetY),
    ];
    props.onZoom(2 ** Math.max(-0.5, Math.min(0.5, event.deltaY / 100)), about);
  });
  useEffect(() => {
    // React's own wheel listener is passive, and so cannot keep the page from zooming.
    const element = box.current!;
    const listener = (event: WheelEvent): void => onWheel(event);
    element.addEventListener("wheel", listener, { passive: false });
    return () => element.removeEventListener("wheel", listener);
  }, []);

  return (
    <div
      ref={box}
      className="map-scatter"
      style={{ left, top, width, height }}
      role="application"
      aria-label={`${props.title}: points`}
      aria-description={POINTING_KEYS}
      tabIndex={0}
      data-selected={chosen.length}
      {...handlers}
    >
      <svg width={width} height={height} aria-hidden>
        <svg width={width} height={height}>
          {props.path && <path className="map-path" d={`M${Array.from(spots.x.keys(), at).join("L")}`} />}
          <Dots spots={spots} colorOf={colorOf} hollowFrom={members.training} faded={chosen.length > 0} />
          {focus !== undefined && (
            <g className="map-neighbours">
              <path
                d={neighboursOf(neighbours, focus)
                  .map((i) => `M${at(focus)}L${at(i)}`)
                  .join("")}
              />
              {neighboursOf(neighbours, focus).map((i) => ring(i, 1))}
            </g>
          )}
          <Dots spots={spots} colorOf={colorOf} hollowFrom={members.training} only={chosen} />
          <path
            className="map-crosses"
            d={props.crossed?.map((i) => `M${at(i)}m-3-3l6 6m0-6l-6 6`).join("")}
          />
          <g className="map-chosen">{chosen.length <= 12 && chosen.map((i) => ring(i, 2.5))}</g>
          <g className="map-hovered">{hovered !== undefined && ring(hovered, 2.5)}</g>
          {lasso && <path className="map-lasso" d={`M${lasso.join("L")}Z`} />}
        </svg>
      </svg>
      <div aria-live={byKeyboard ? "polite" : "off"}>
        {hovered !== undefined && (
          <MemberCard
            members={members}
            index={hovered}
            neighbours={neighbours}
            readings={props.readings?.(hovered)}
            place={{
              x: Math.max(0, Math.min(width, spots.x[hovered])),
              y: Math.max(0, Math.min(spots.y[hovered] + 12, height - CARD_HEIGHT)),
              width,
            }}
          />
        )}
      </div>
    </div>
  );
}
