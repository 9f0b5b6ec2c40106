import type { ReactNode } from "react";
import type { Labels } from "../../../data/dataset.ts";
import type { Range } from "../../store/selection.ts";
import { classColor } from "../colors.ts";
import type { LegendItem } from "../Legend.tsx";
import type { Scale } from "../ticks.ts";

/** What a timeline is made of. Positions are rows; a layer with a `name` is in the legend. */
export interface Lane {
  label?: string;
  height: number;
  /** By default, the extent of the lines, bands and dots in sight. A lane with none has no value axis. */
  domain?: [number, number];
  /** A falsy entry is left out. Later layers lie on top. */
  layers: (Layer | false | undefined)[];
}

export type Layer =
  | LineLayer
  | BandLayer
  | SpansLayer
  | RulesLayer
  | DotsLayer
  | ThresholdLayer
  | HeatLayer
  | { type: "custom"; draw(scales: LaneScales): ReactNode };

interface Mark {
  name?: string;
  color?: string;
  opacity?: number;
}

/** NaN is a gap. `values[0]` stands at row `from`, which is 0 unless given. */
export interface LineLayer extends Mark {
  type: "line";
  values: ArrayLike<number>;
  from?: number;
  width?: number;
  dashed?: boolean;
  stairs?: boolean;
}

export interface BandLayer extends Mark {
  type: "band";
  lower: ArrayLike<number>;
  upper: ArrayLike<number>;
  from?: number;
}

/** Rows `from` up to, not including, `to`. */
export interface Span {
  from: number;
  to: number;
  color?: string;
  /** Written in the span where it fits, and shown on hover. */
  label?: string;
}

export interface SpansLayer extends Mark {
  type: "spans";
  spans: Span[];
}

/** A vertical line just before each of these rows, which rise. They fade as they crowd. */
export interface RulesLayer extends Mark {
  type: "rules";
  rows: ArrayLike<number>;
  /** Shades every other stretch between them. */
  shaded?: boolean;
  dashed?: boolean;
}

/** `values[i]` at `rows[i]`. */
export interface DotsLayer extends Mark {
  type: "dots";
  rows: ArrayLike<number>;
  values: ArrayLike<number>;
  radius?: number;
}

export interface ThresholdLayer extends Mark {
  type: "threshold";
  name: string;
  value: number;
  /** Makes it movable, by pointer and by arrow keys. */
  onChange?(value: number): void;
}

/** `values[(row − from) × bins + bin]`, from 0 to `max`, or from `−max` if signed. Bin 0 is at the bottom. */
export interface HeatLayer {
  type: "heat";
  values: ArrayLike<number>;
  bins: number;
  max: number;
  signed?: boolean;
  from?: number;
  /** How many rows each column of values stands for. */
  stride?: number;
  /** The stretch of the value axis that the bins cover. By default they fill the lane. */
  extent?: [number, number];
}

/** In pixels from the lane's top left corner. Row r fills x(r − ½) to x(r + ½). */
export interface LaneScales {
  x: Scale;
  y: Scale;
  view: Range;
  width: number;
  height: number;
}

export const DEFAULT_COLORS = {
  line: "var(--signal)",
  band: "var(--accent)",
  spans: "var(--faint)",
  rules: "var(--class-4)",
  dots: "var(--class-4)",
  threshold: "var(--class-4)",
};

export function layersOf(lane: Lane): Layer[] {
  return lane.layers.filter((layer) => !!layer);
}

const spansByLabels = new WeakMap<Labels, Span[]>();

/** Each run of one row label, in its class's colour. */
export function labelSpans(labels: Labels): Span[] {
  if (spansByLabels.has(labels)) return spansByLabels.get(labels)!;
  const { values, classes } = labels;
  const spans: Span[] = [];
  for (let from = 0, to = 1; from < values.length; to++) {
    if (values[to] === values[from]) continue;
    if (values[from] >= 0)
      spans.push({ from, to, color: classColor(values[from]), label: classes[values[from]] });
    from = to;
  }
  spansByLabels.set(labels, spans);
  return spans;
}

export function legendOf(lanes: Lane[]): LegendItem[] {
  const items = new Map<string, LegendItem>();
  // A band shows through those that are drawn over it in its colour, as in a fan.
  const clear = new Map<string, number>();
  for (const layer of lanes.flatMap(layersOf)) {
    if (layer.type === "heat" || layer.type === "custom" || layer.type === "threshold" || !layer.name)
      continue;
    const item = { label: layer.name, color: layer.color ?? DEFAULT_COLORS[layer.type] };
    if (layer.type === "dots") items.set(layer.name, item);
    else if (layer.type === "band") {
      clear.set(item.color, (clear.get(item.color) ?? 1) * (1 - (layer.opacity ?? 0)));
      items.set(layer.name, { ...item, shape: "area", opacity: Math.max(0.22, 1 - clear.get(item.color)!) });
    } else if (layer.type === "spans")
      items.set(layer.name, { ...item, shape: "area", opacity: Math.max(0.3, layer.opacity ?? 0) });
    else items.set(layer.name, { ...item, shape: layer.dashed ? "dashes" : "line" });
  }
  return [...items.values()];
}
