import type { Data, Layout, PlotDatum } from "plotly.js";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { useErrorBoundary } from "react-error-boundary";
import { useInSight } from "../parts/useInSight.ts";
import { useDisplay, usePlotHeight } from "../store/display.ts";
import { Figure, type FigureProps } from "./Figure.tsx";
import { forPlotly, themeLayout } from "./plotlyInput.ts";
import { useWidth } from "./useWidth.ts";

interface ChartProps extends FigureProps {
  data: Data[];
  layout?: Partial<Layout>;
  height?: number;
  onPick?(point: PlotDatum): void;
}

let plotly: typeof import("plotly.js") | undefined;

/** A standard chart. Plotly is fetched when the first one comes into sight, and draws only those in sight. */
export function Chart({ data, layout, height: given = 240, onPick, ...figure }: ChartProps): ReactNode {
  const [box, width] = useWidth();
  const canvas = useRef<HTMLDivElement>(null);
  const height = usePlotHeight(given);
  const theme = useDisplay((display) => display.theme);
  const wanted = useInSight(box, 200) && width > 0;
  const [drawn, setDrawn] = useState(false);
  const { showBoundary } = useErrorBoundary();
  const pick = useRef(onPick);
  pick.current = onPick;

  useEffect(() => {
    if (!wanted) return;
    let current = true;
    const draw = async (): Promise<void> => {
      plotly ??= (await import("plotly.js-cartesian-dist-min")).default;
      if (!current) return;
      const full = { template: { layout: themeLayout() }, uirevision: "kept", ...layout, width, height };
      const config = { displayModeBar: false, showTips: false };
      const plot = await plotly.react(canvas.current!, forPlotly(data), forPlotly(full), config);
      if (!current) return;
      plot.removeAllListeners("plotly_click");
      plot.on("plotly_click", ({ points }) => pick.current?.(points[0]));
      setDrawn(true);
    };
    // In a task of its own, and only the last of a burst of changes.
    const timer = setTimeout(() => void draw().catch(showBoundary));
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [wanted, data, layout, width, height, theme, showBoundary]);

  useEffect(() => {
    const element = canvas.current!;
    return () => plotly?.purge(element);
  }, []);

  return (
    <Figure {...figure}>
      <div ref={box} className="plot chart" style={{ height }} data-drawn={drawn} aria-hidden>
        <div ref={canvas} />
      </div>
    </Figure>
  );
}
