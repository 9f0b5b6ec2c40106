import { type RefObject, useLayoutEffect, useRef, useState } from "react";

/** An element's width in pixels, or 0 until it has one. */
export function useWidth<Box extends HTMLElement = HTMLDivElement>(): [RefObject<Box | null>, number] {
  const box = useRef<Box>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.floor(contentRect.width)));
    observer.observe(box.current!);
    return () => observer.disconnect();
  }, []);
  return [box, width];
}
