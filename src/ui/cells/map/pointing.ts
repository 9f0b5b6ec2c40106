import { polygonContains } from "d3";
import { type DOMAttributes, type PointerEvent, useState } from "react";
import type { Spots } from "./Dots.tsx";
import type { Choose } from "./members.ts";

type Corner = [x: number, y: number];

export interface Pointing {
  /** The point under the pointer, or reached by keyboard. */
  hovered?: number;
  byKeyboard: boolean;
  lasso?: Corner[];
  handlers: DOMAttributes<HTMLElement>;
}

export const POINTING_KEYS =
  "Arrow keys move from point to point. Enter selects one, Shift and Enter adds it, and Escape clears.";

const REACH = 18;
/** A press that strays less than this is a click. */
const CLICK_SLACK = 5;
const STEPS: Record<string, number> = {
  ArrowRight: 1,
  ArrowDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
};

/** Hover, click, lasso and keys on a scatter. Shift adds to what is chosen. */
export function usePointing(spots: Spots, chosen: number[], choose: Choose): Pointing {
  const count = spots.x.length;
  const [hover, setHover] = useState<{ index?: number; byKeyboard?: boolean }>({});
  const [lasso, setLasso] = useState<Corner[]>();
  const hovered = hover.index !== undefined && hover.index < count ? hover.index : undefined;

  const pick = (index: number | undefined, adding: boolean): void => {
    if (index === undefined) return adding ? undefined : choose([]);
    const others = chosen.filter((other) => other !== index);
    choose(!adding ? [index] : others.length < chosen.length ? others : [...chosen, index]);
  };
  const handlers: Pointing["handlers"] = {
    onPointerDown(event) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      setLasso([cornerOf(event)]);
    },
    onPointerMove(event) {
      if (lasso) return setLasso([...lasso, cornerOf(event)]);
      const index = nearest(spots, cornerOf(event));
      if (index !== hovered) setHover({ index });
    },
    onPointerUp(event) {
      if (!lasso) return;
      setLasso(undefined);
      const [x, y] = lasso[0];
      const clicked = lasso.every((corner) => Math.hypot(corner[0] - x, corner[1] - y) < CLICK_SLACK);
      const index = clicked ? nearest(spots, lasso[0]) : undefined;
      setHover({ index });
      if (clicked) return pick(index, event.shiftKey);
      const inside = Array.from(spots.x.keys()).filter((i) =>
        polygonContains(lasso, [spots.x[i], spots.y[i]]),
      );
      choose(event.shiftKey ? [...new Set([...chosen, ...inside])] : inside);
    },
    onPointerCancel: () => setLasso(undefined),
    // A finger leaves as it lifts, and its card should stay.
    onPointerLeave: (event) => event.pointerType !== "touch" && setHover({}),
    onBlur: () => setHover({}),
    onKeyDown(event) {
      if (Object.hasOwn(STEPS, event.key)) {
        const index =
          hovered === undefined ? (chosen[0] ?? 0) : (hovered + STEPS[event.key] + 10 * count) % count;
        setHover({ index, byKeyboard: true });
      } else if (event.key === "Enter" || event.key === " ") pick(hovered, event.shiftKey);
      else if (event.key === "Escape") choose([]);
      else return;
      event.preventDefault();
    },
  };
  return {
    hovered: lasso && lasso.length > 3 ? undefined : hovered,
    byKeyboard: !!hover.byKeyboard,
    lasso,
    handlers,
  };
}

function cornerOf({ currentTarget, clientX, clientY }: PointerEvent): Corner {
  const { left, top } = currentTarget.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

function nearest({ x, y }: Spots, [across, down]: Corner): number | undefined {
  let best: number | undefined;
  let least = REACH ** 2;
  for (let i = 0; i < x.length; i++) {
    const squared = (x[i] - across) ** 2 + (y[i] - down) ** 2;
    if (squared >= least) continue;
    least = squared;
    best = i;
  }
  return best;
}
