import { formatNumber } from "../../../work/words.ts";
import type { Reading } from "../Tooltip.tsx";
import { DEFAULT_COLORS, type Lane, layersOf } from "./layers.ts";

const MOST_READINGS = 10;

/** What each lane's named lines, bands and spans hold at a row. A lane's only line goes by the lane's label. */
export function readingsAt(lanes: Lane[], row: number): Reading[] {
  const readings = lanes.flatMap((lane) => {
    const layers = layersOf(lane);
    const soleLine = layers.filter(({ type }) => type === "line").length === 1;
    return layers.flatMap((layer): Reading[] => {
      if (layer.type === "spans") {
        const span = layer.spans.find(({ from, to }) => from <= row && row < to);
        return span?.label ? [[span.label, "", span.color ?? layer.color]] : [];
      }
      if (layer.type !== "line" && layer.type !== "band") return [];
      const name = layer.name ?? (layer.type === "line" && soleLine ? lane.label : undefined);
      const edges = layer.type === "line" ? [layer.values] : [layer.lower, layer.upper];
      const values = edges.map((edge) => edge[row - (layer.from ?? 0)]);
      if (!name || values[0] === undefined) return [];
      const text = Number.isNaN(values[0])
        ? "none"
        : values.map((value) => formatNumber(value, 4)).join(" to ");
      return [[name, text, layer.color ?? DEFAULT_COLORS[layer.type]]];
    });
  });
  return [...new Map(readings.map((reading) => [`${reading[0]} ${reading[1]}`, reading])).values()].slice(
    0,
    MOST_READINGS,
  );
}
