import { memo, type ReactNode } from "react";
import { pixel } from "../../charts/timeline/envelope.ts";

/** Points in pixels. */
export interface Spots {
  x: Float64Array;
  y: Float64Array;
}

interface DotsProps {
  spots: Spots;
  colorOf(index: number): string;
  /** Those from this index on are drawn as rings. */
  hollowFrom: number;
  /** By default, all. */
  only?: number[];
  faded?: boolean;
}

/** Beyond this many, a dot is a bare speck, and those that would hide each other are drawn once. */
const CROWD = 1500;

export function radiusFor(count: number): number {
  return count > CROWD ? 1.75 : count > 500 ? 3.25 : 4.5;
}

export const Dots = memo(function Dots({
  spots: { x, y },
  colorOf,
  hollowFrom,
  only,
  faded,
}: DotsProps): ReactNode {
  const radius = radiusFor(x.length);
  const indices = only ?? Array.from(x.keys());
  if (x.length <= CROWD) {
    return (
      <g className="map-dots" data-faded={faded}>
        {indices.map((i) => {
          const look =
            i < hollowFrom
              ? { r: radius, fill: colorOf(i) }
              : { r: radius - 1, stroke: colorOf(i), className: "hollow" };
          return <circle key={i} cx={pixel(x[i])} cy={pixel(y[i])} {...look} />;
        })}
      </g>
    );
  }

  const taken = new Set<number>();
  const paths = new Map<string, string>();
  for (const i of indices) {
    const spot = Math.round(x[i] / 2.5) * 4096 + Math.round(y[i] / 2.5);
    if (taken.has(spot)) continue;
    taken.add(spot);
    const color = colorOf(i);
    paths.set(color, `${paths.get(color) ?? ""}M${pixel(x[i])} ${pixel(y[i])}h0`);
  }
  return (
    <g className="map-dots" data-faded={faded} strokeWidth={2 * radius}>
      {[...paths].map(([color, path]) => (
        <path key={color} className="trace" d={path} stroke={color} />
      ))}
    </g>
  );
});
