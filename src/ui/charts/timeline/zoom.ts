import { useCallback, useMemo, useState } from "react";
import type { Range } from "../../store/selection.ts";

const FEWEST_ROWS = 8;

/** The rows in sight. The zoom outlasts new results, but not a change in the rows there are. */
export function useView(whole: Range, initial: Range = whole): [Range, (view: Range) => void] {
  const [first, end] = whole;
  const [zoom, setZoom] = useState<{ view: Range; first: number; end: number }>();
  const [from, to] = fitted(zoom?.first === first && zoom.end === end ? zoom.view : initial, whole);
  return [
    useMemo(() => [from, to], [from, to]),
    useCallback((view) => setZoom({ view, first, end }), [first, end]),
  ];
}

/** `factor` times as many rows, with `anchor` staying where it is on screen. */
export function zoomed([from, to]: Range, factor: number, anchor = (from + to) / 2): Range {
  const bounded = Math.max(factor, FEWEST_ROWS / (to - from));
  return [anchor - (anchor - from) * bounded, anchor + (to - anchor) * bounded];
}

export function centredOn([from, to]: Range, row: number): Range {
  return [row - (to - from) / 2, row + (to - from) / 2];
}

export function isInSight([from, to]: Range, row: number): boolean {
  return row + 0.5 >= from && row + 0.5 <= to;
}

function fitted([from, to]: Range, [first, end]: Range): Range {
  const length = Math.min(Math.max(to - from, FEWEST_ROWS), Math.max(1, end - first));
  const start = Math.max(first, Math.min(from, end - length));
  return [start, start + length];
}
