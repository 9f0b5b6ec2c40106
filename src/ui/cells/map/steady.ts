import { useState } from "react";
import { alignTo, type Points } from "../../../similarity/map/procrustes.ts";

/** A picture is turned only if that brings it this much nearer (as a cosine) to the one before: about 15°. */
const WORTH_TURNING = 0.035;

/**
 * The engine gives every map of the same data one bearing, but a large change can still tip it over. The new
 * picture is then turned to match the one on screen. `subject` is what is mapped: a new one starts afresh.
 */
export function useSteady(points: Points, subject: unknown): Points {
  const [last, setLast] = useState({ given: points, shown: points, subject });
  if (last.given === points) return last.shown;
  const shown = last.subject === subject ? steadied(points, last.shown) : points;
  setLast({ given: points, shown, subject });
  return shown;
}

export function steadied(points: Points, before: Points): Points {
  // With another window length there are other points, and those at the same time stand for each other.
  const matching = (i: number): number => Math.floor(((i + 0.5) * points.x.length) / before.x.length);
  const likeness = ({ x, y }: Points): number => {
    let [both, own, other] = [0, 0, 0];
    for (let i = 0; i < before.x.length; i++) {
      const j = matching(i);
      both += x[j] * before.x[i] + y[j] * before.y[i];
      own += x[j] ** 2 + y[j] ** 2;
      other += before.x[i] ** 2 + before.y[i] ** 2;
    }
    return both / Math.sqrt(own * other);
  };
  const turned = alignTo(points, before, matching);
  return likeness(turned) > likeness(points) + WORTH_TURNING ? turned : points;
}
