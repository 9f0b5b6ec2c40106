import { type RefObject, useEffect, useState } from "react";
import { useDisplay } from "../store/display.ts";

/** Whether an element is on screen or within `margin` pixels of it. For a report, everything is. */
export function useInSight(box: RefObject<HTMLElement | null>, margin = 0): boolean {
  const [inSight, setInSight] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => setInSight(entries.at(-1)!.isIntersecting), {
      rootMargin: `${margin}px`,
    });
    observer.observe(box.current!);
    return () => observer.disconnect();
  }, [box, margin]);
  return useDisplay((display) => display.drawAll) || inSight;
}
