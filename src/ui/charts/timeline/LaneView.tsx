import { scaleLinear } from "d3";
import { type ComponentType, memo, type ReactNode, useId, useMemo } from "react";
import type { Range } from "../../store/selection.ts";
import { ValueTicks } from "../Axes.tsx";
import { numberTicks, padded, type Scale } from "../ticks.ts";
import { envelopeOf } from "./envelope.ts";
import { Heat } from "./Heat.tsx";
import { type Lane, type Layer, layersOf } from "./layers.ts";
import { Band, Dots, type Drawn, Line, Rules, Spans } from "./marks.tsx";
import { Threshold } from "./Threshold.tsx";

interface LaneViewProps {
  lane: Lane;
  x: Scale;
  view: Range;
  top: number;
  height: number;
}

// A layer's fields are its props, so it is drawn again only when one of them, or a scale, has changed.
const MARKS = {
  line: memo(Line),
  band: memo(Band),
  spans: memo(Spans),
  rules: memo(Rules),
  dots: memo(Dots),
  heat: memo(Heat),
  threshold: Threshold,
  custom: ({ draw, scales }: Drawn<Extract<Layer, { type: "custom" }>>): ReactNode => draw(scales),
};

export const LaneView = memo(function LaneView({ lane, x, view, top, height }: LaneViewProps): ReactNode {
  const clip = useId();
  const width = x.range()[1];
  const layers = layersOf(lane);
  const domain = lane.domain ?? domainOf(layers, view, width);
  const [low, high] = domain ?? [0, 1];
  const scales = useMemo(
    () => ({ x, y: scaleLinear([low, high], [height, 0]), view, width, height }),
    [x, low, high, view, width, height],
  );
  const ticks = domain ? numberTicks(scales.y, 38).filter(({ at }) => at > 2 || !lane.label) : [];
  return (
    <g transform={`translate(0 ${top})`}>
      <g aria-hidden>
        <text className="lane-label" y={-6}>
          {lane.label}
        </text>
        <ValueTicks ticks={ticks} left={0} right={width} />
      </g>
      <clipPath id={clip}>
        <rect width={width} height={height} />
      </clipPath>
      <g clipPath={`url(#${clip})`}>
        {layers.map((layer, index) => {
          const Mark = MARKS[layer.type] as ComponentType<Drawn<Layer>>;
          return <Mark key={index} {...layer} scales={scales} />;
        })}
      </g>
    </g>
  );
});

function domainOf(layers: Layer[], view: Range, width: number): [number, number] | undefined {
  const extents = layers.flatMap((layer): [number, number][] => {
    if (layer.type === "line") return [envelopeOf(layer.values, layer.from ?? 0, view, width).extent];
    if (layer.type === "band")
      return [layer.lower, layer.upper].map((edge) => envelopeOf(edge, layer.from ?? 0, view, width).extent);
    if (layer.type === "heat" && layer.extent) return [layer.extent];
    if (layer.type !== "dots") return [];
    let [low, high] = [Infinity, -Infinity];
    for (let i = 0; i < layer.rows.length; i++) {
      if (layer.rows[i] < view[0] || layer.rows[i] >= view[1] || !Number.isFinite(layer.values[i])) continue;
      [low, high] = [Math.min(low, layer.values[i]), Math.max(high, layer.values[i])];
    }
    return [[low, high]];
  });
  const [low, high] = [
    Math.min(...extents.map(([low]) => low)),
    Math.max(...extents.map(([, high]) => high)),
  ];
  return low <= high ? padded([low, high]) : undefined;
}
