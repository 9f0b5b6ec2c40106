import { type DOMAttributes, type KeyboardEvent, type RefObject, useEffect, useRef, useState } from "react";
import type { Range } from "../../store/selection.ts";
import { centredOn, isInSight, zoomed } from "./zoom.ts";

interface Surface {
  box: RefObject<HTMLElement | null>;
  /** The plot's place in the box, in pixels. */
  left: number;
  width: number;
  whole: Range;
  view: Range;
  marker?: number;
  setView(view: Range): void;
  /** Called as a stretch is brushed, and with nothing when it is cleared. */
  onBrush(range?: Range, finished?: boolean): void;
  onPick?(row: number): void;
  onMoveMarker?(row: number): void;
  onKey?(event: KeyboardEvent, row: number | undefined): boolean | void;
}

export interface Cursor {
  row: number;
  byKeyboard?: boolean;
}

const DRAG_PIXELS = 4;
const MARKER_REACH = 10;
const KEY_ZOOM: Record<string, number> = { "+": 0.5, "=": 0.5, "-": 2, "0": Infinity };

/** Pointer, wheel and keyboard on a timeline. */
export function useGestures(surface: Surface): { cursor?: Cursor; handlers: DOMAttributes<HTMLElement> } {
  const { box, left, width, whole, view, marker, setView, onBrush, onPick, onMoveMarker, onKey } = surface;
  const [cursor, setCursor] = useState<Cursor>();
  const press = useRef<{ clientX: number; row: number; view: Range; mode?: "brush" | "pan" | "marker" }>(
    undefined,
  );
  const keyAnchor = useRef<number>(undefined);
  const perPixel = (view[1] - view[0]) / width;
  const positionAt = (clientX: number): number =>
    view[0] +
    Math.max(0, Math.min(width - 0.01, clientX - box.current!.getBoundingClientRect().left - left)) *
      perPixel;
  const rowAt = (clientX: number): number => Math.floor(positionAt(clientX));
  const between = (a: number, b: number): Range => [Math.min(a, b), Math.max(a, b) + 1];

  // React's own wheel listener is passive, and so could not keep the page from zooming.
  useEffect(() => {
    const element = box.current!;
    const onWheel = (event: WheelEvent): void => {
      const sideways = event.shiftKey
        ? event.deltaX || event.deltaY
        : Math.abs(event.deltaX) > Math.abs(event.deltaY)
          ? event.deltaX
          : 0;
      if (event.ctrlKey || event.metaKey)
        setView(
          zoomed(view, Math.exp(Math.max(-50, Math.min(50, event.deltaY)) / 150), positionAt(event.clientX)),
        );
      else if (sideways) setView([view[0] + sideways * perPixel, view[1] + sideways * perPixel]);
      else return;
      event.preventDefault();
    };
    element.addEventListener("wheel", onWheel, { passive: false });
    return () => element.removeEventListener("wheel", onWheel);
  });

  const moveCursor = (to: number, extend: boolean): void => {
    const row = Math.max(whole[0], Math.min(whole[1] - 1, to));
    keyAnchor.current = extend ? (keyAnchor.current ?? cursor?.row ?? row) : undefined;
    if (keyAnchor.current !== undefined) onBrush(between(keyAnchor.current, row));
    if (!isInSight(view, row)) setView(centredOn(view, row));
    setCursor({ row, byKeyboard: true });
  };

  const handleKey = (event: KeyboardEvent): boolean => {
    const { key, shiftKey } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return false;
    if (onKey?.(event, cursor?.row)) return true;
    const from = [cursor?.row, marker].find((row) => row !== undefined && isInSight(view, row));
    const row = from ?? Math.floor((view[0] + view[1]) / 2);
    const [step, page] = [Math.max(1, Math.round(3 * perPixel)), Math.ceil((view[1] - view[0]) / 2)];
    const moves: Record<string, number> = {
      ArrowLeft: -step,
      ArrowRight: step,
      PageUp: -page,
      PageDown: page,
      Home: -Infinity,
      End: Infinity,
    };
    if (moves[key]) moveCursor(row + moves[key], shiftKey);
    else if (KEY_ZOOM[key]) setView(key === "0" ? whole : zoomed(view, KEY_ZOOM[key], row + 0.5));
    else if (key === "Enter" || key === " ") (onPick ?? onMoveMarker)?.(row);
    else return false;
    return true;
  };

  return {
    cursor: cursor && isInSight(view, cursor.row) ? cursor : undefined,
    handlers: {
      onPointerDown(event) {
        if (event.button !== 0) return;
        const row = rowAt(event.clientX);
        const onMarker =
          onMoveMarker && marker !== undefined && Math.abs(row - marker) <= MARKER_REACH * perPixel;
        press.current = { clientX: event.clientX, row, view, mode: onMarker ? "marker" : undefined };
        event.currentTarget.setPointerCapture(event.pointerId);
      },
      onPointerMove(event) {
        const row = rowAt(event.clientX);
        if (row !== cursor?.row) setCursor({ row });
        const pressed = press.current;
        if (!pressed) return;
        const moved = event.clientX - pressed.clientX;
        if (Math.abs(moved) > DRAG_PIXELS) pressed.mode ??= event.shiftKey ? "pan" : "brush";
        if (pressed.mode === "brush") onBrush(between(pressed.row, row));
        if (pressed.mode === "marker") onMoveMarker!(row);
        if (pressed.mode === "pan")
          setView([pressed.view[0] - moved * perPixel, pressed.view[1] - moved * perPixel]);
      },
      onPointerUp(event) {
        const pressed = press.current;
        const pick = onPick ?? onMoveMarker;
        if (pressed?.mode === "brush") onBrush(between(pressed.row, rowAt(event.clientX)), true);
        else if (pressed && !pressed.mode && pick) pick(pressed.row);
        else if (pressed && !pressed.mode) onBrush();
      },
      onLostPointerCapture: () => (press.current = undefined),
      onPointerLeave: () => setCursor(undefined),
      onBlur: () => setCursor(undefined),
      onDoubleClick: () => setView(whole),
      onKeyDown: (event) => handleKey(event) && event.preventDefault(),
    },
  };
}
