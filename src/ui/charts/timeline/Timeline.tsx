import { scaleLinear } from "d3";
import { Maximize2, ScanSearch, ZoomIn, ZoomOut } from "lucide-react";
import {
  type KeyboardEvent,
  type ReactNode,
  useContext,
  useEffect,
  useEffectEvent,
  useMemo,
  useState,
} from "react";
import type { Times } from "../../../data/dataset.ts";
import { IconButton } from "../../parts/IconButton.tsx";
import { usePlotHeight } from "../../store/display.ts";
import { CellId, type Range, useSelection } from "../../store/selection.ts";
import { BottomTicks } from "../Axes.tsx";
import { Figure, type FigureProps } from "../Figure.tsx";
import { type Reading, Tooltip } from "../Tooltip.tsx";
import { useWidth } from "../useWidth.ts";
import { useGestures } from "./gestures.ts";
import { LaneView } from "./LaneView.tsx";
import { type Lane, layersOf, legendOf } from "./layers.ts";
import { Overview, rangesPath } from "./Overview.tsx";
import { readingsAt } from "./readings.ts";
import { rowLabel, timeTicks } from "./timeAxis.ts";
import { centredOn, isInSight, useView, zoomed } from "./zoom.ts";

export interface TimelineProps extends FigureProps {
  /** The rows there are. They may run past the end of `times`. */
  rows: Range;
  times?: Times;
  /** A falsy entry is left out. */
  lanes: (Lane | false | undefined)[];
  /** The rows in sight until the user zooms. */
  initialView?: Range;
  /** Views that a button goes to. */
  landmarks?: { label: string; view: Range }[];
  /** The series whose rows these are, in a collection. */
  series?: number;
  /** False where the rows are not the data's. A drag then zooms, and does not select. */
  linked?: boolean;
  overview?: boolean;
  /** A row that is marked, and kept in sight when it changes. */
  marker?: number;
  onPick?(row: number): void;
  /** Lets the marker be dragged. */
  onMoveMarker?(row: number): void;
  /** Hears keys first. Returns true for one that it took. */
  onKey?(event: KeyboardEvent, cursor: number | undefined): boolean | void;
  /** More lines for the tooltip. */
  readings?(row: number): Reading[];
  onView?(view: Range): void;
}

const [LEFT, RIGHT, LABEL_HEIGHT, LANE_GAP, AXIS_HEIGHT] = [46, 8, 22, 6, 24];
const KEYS = "Arrow keys move along the rows, and select with Shift. Plus and minus zoom, and Enter picks.";
const NONE: Range[] = [];

/** Lanes on one zoomable time axis, drawn at screen resolution and linked to the shared selection. */
export function Timeline(props: TimelineProps): ReactNode {
  const { rows, times, series, linked = true, overview = true, marker } = props;
  const lanes = useMemo(() => props.lanes.filter((lane) => !!lane), [props.lanes]);
  const [box, boxWidth] = useWidth();
  const width = Math.max(1, boxWidth - LEFT - RIGHT);
  const [view, setView] = useView(rows, props.initialView);
  const x = useMemo(() => scaleLinear([view[0] - 0.5, view[1] - 0.5], [0, width]), [view, width]);
  const { places, bottom } = laidOut(lanes, usePlotHeight(100) / 100);

  const cellId = useContext(CellId);
  const [selection, select] = useSelection();
  const [brushed, setBrushed] = useState(NONE);
  const isHere = series === undefined || selection.series.length === 0 || selection.series.includes(series);
  const selected = !linked ? brushed : isHere ? selection.ranges : NONE;
  const onBrush = (range?: Range, finished?: boolean): void => {
    if (linked) return select({ series: series === undefined ? [] : [series], ranges: range && [range] });
    setBrushed(range && !finished ? [range] : NONE);
    if (range && finished) setView(range);
  };
  const { cursor, handlers } = useGestures({
    ...props,
    box,
    left: LEFT,
    width,
    whole: rows,
    view,
    setView,
    onBrush,
  });

  const reveal = useEffectEvent((ranges: Range[]) => {
    const existing = ranges.filter(([from, to]) => to > rows[0] && from < rows[1]);
    if (existing.length === 0 || existing.some(([from, to]) => to > view[0] && from < view[1])) return;
    const [from, to] = existing[0];
    setView(centredOn(view, from + Math.min(to - from, view[1] - view[0]) / 2));
  });
  const announce = useEffectEvent(() => props.onView?.(view));
  useEffect(
    () => reveal(selection.origin === cellId ? NONE : selected),
    [selected, selection.origin, cellId],
  );
  useEffect(() => reveal(marker === undefined ? NONE : [[marker, marker + 1]]), [marker]);
  useEffect(() => announce(), [view]);

  const isWhole = view[1] - view[0] >= rows[1] - rows[0];
  const tools = (
    <>
      {props.tools}
      {props.landmarks?.map((landmark) => (
        <button key={landmark.label} className="button quiet" onClick={() => setView(landmark.view)}>
          {landmark.label}
        </button>
      ))}
      {linked && selected.length > 0 && (
        <IconButton
          icon={ScanSearch}
          label="Zoom to the selection"
          onClick={() => setView(zoomed([selected[0][0], selected.at(-1)![1]], 1.2))}
        />
      )}
      <IconButton icon={ZoomIn} label="Zoom in (Ctrl + scroll)" onClick={() => setView(zoomed(view, 0.5))} />
      <IconButton
        icon={ZoomOut}
        label="Zoom out"
        disabled={isWhole}
        onClick={() => setView(zoomed(view, 2))}
      />
      <IconButton icon={Maximize2} label="Show everything" disabled={isWhole} onClick={() => setView(rows)} />
    </>
  );

  return (
    <Figure {...props} legend={[...legendOf(lanes), ...(props.legend ?? [])]} tools={tools}>
      <div
        ref={box}
        className="plot timeline"
        style={{ height: bottom + AXIS_HEIGHT }}
        role="application"
        aria-label={`${props.title}: time axis`}
        aria-description={KEYS}
        tabIndex={0}
        data-selected={selected.length}
        {...handlers}
      >
        {boxWidth > 0 && (
          <svg width={boxWidth} height={bottom + AXIS_HEIGHT}>
            <g transform={`translate(${LEFT} 0)`}>
              {lanes.map((lane, index) => (
                <LaneView key={index} lane={lane} x={x} view={view} {...places[index]} />
              ))}
              <g aria-hidden pointerEvents="none">
                <BottomTicks ticks={timeTicks(times, view, x)} top={bottom} left={0} right={width} />
                <path className="selected" d={rangesPath(selected, scaleLinear(view, [0, width]), bottom)} />
              </g>
              {marker !== undefined && isInSight(view, marker) && (
                <g
                  className={props.onMoveMarker ? "marker movable" : "marker"}
                  transform={`translate(${x(marker)} 0)`}
                  pointerEvents={props.onMoveMarker ? undefined : "none"}
                >
                  <rect x={-8} width={16} height={bottom} fill="transparent" />
                  <path d={`M0 0V${bottom}M-4 0h8l-4 6Z`} />
                </g>
              )}
            </g>
          </svg>
        )}
        {cursor && <div className="crosshair" style={{ height: bottom, translate: LEFT + x(cursor.row) }} />}
        <div aria-live={cursor?.byKeyboard ? "polite" : "off"}>
          {cursor && (
            <Tooltip
              x={LEFT + x(cursor.row)}
              y={0}
              width={boxWidth}
              title={rowLabel(times, cursor.row)}
              readings={[...readingsAt(lanes, cursor.row), ...(props.readings?.(cursor.row) ?? [])]}
            />
          )}
        </div>
      </div>
      {overview && (
        <Overview
          line={lanes.flatMap(layersOf).find((layer) => layer.type === "line")}
          whole={rows}
          view={view}
          selected={selected}
          left={LEFT}
          width={width}
          onChange={setView}
        />
      )}
    </Figure>
  );
}

function laidOut(
  lanes: Lane[],
  scale: number,
): { places: { top: number; height: number }[]; bottom: number } {
  let bottom = 0;
  const places = lanes.map((lane) => {
    const place = {
      top: bottom + (lane.label ? LABEL_HEIGHT : LANE_GAP),
      height: Math.round(lane.height * scale),
    };
    bottom = place.top + place.height;
    return place;
  });
  return { places, bottom };
}
