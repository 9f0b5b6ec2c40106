import { pathRound, pointRadial, range, rollup } from "d3";
import { type ReactNode, useMemo } from "react";
import type { Activity, Links } from "../../../reservoir/activity.ts";
import { isCyclic, type ReservoirSettings, TOPOLOGIES } from "../../../reservoir/topologies.ts";
import { counted, formatCount } from "../../../work/words.ts";
import { Figure } from "../../charts/Figure.tsx";
import { useWidth } from "../../charts/useWidth.ts";
import { usePlotHeight } from "../../store/display.ts";

interface NetworkProps {
  settings: ReservoirSettings;
  activity: Activity;
  /** The row of the states that lights the units. */
  step: number;
  caption: string;
  tools: ReactNode;
}

type Point = [number, number];

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const CAPTION_HEIGHT = 22;
/** Links are drawn as one path for each of this many strengths. */
const STRENGTHS = 4;

/** The units and their links, each unit lit by its state: a ring for the cycles, else a disc. */
export function Network({ settings, activity, step, caption, tools }: NetworkProps): ReactNode {
  const { states, peak, links } = activity;
  const { units, topology } = settings;
  const ring = isCyclic(settings);
  const [box, width] = useWidth();
  const height = usePlotHeight(320);
  const outer = Math.max(20, Math.min(width, height - CAPTION_HEIGHT) / 2);
  const dot = Math.max(1.8, Math.min(9, ring ? (2.7 * outer) / units : (0.33 * outer) / Math.sqrt(units)));
  const places = useMemo(() => placesOf(units, ring, outer - 2 * dot - 2), [units, ring, outer, dot]);
  const wiring = useMemo(() => <Wiring {...{ links, places, ring, dot }} />, [links, places, ring, dot]);

  const drawn = links.from.length;
  const count = `${drawn < links.total ? `strongest ${formatCount(drawn)} of ` : ""}${counted(links.total, "link")}`;
  const summary = `${TOPOLOGIES[topology]}: ${counted(units, "unit")} and ${counted(links.total, "link")}, each unit coloured by its state.`;
  return (
    <Figure title="Network" summary={summary} tools={tools}>
      <div ref={box} className="plot" style={{ height }}>
        <svg width={width} height={height} aria-hidden>
          <g transform={`translate(${width / 2} ${(height - CAPTION_HEIGHT) / 2})`}>
            {wiring}
            {places.map(([x, y], unit) => {
              const level = states.data[step * units + unit] / (peak || 1);
              // The square root keeps a fading echo in sight.
              const glow = Math.sqrt(Math.abs(level));
              const fill = level > 0 ? "var(--class-4)" : "var(--class-0)";
              return (
                <circle key={unit} cx={x} cy={y} r={dot * (0.8 + 0.7 * glow)} fill={fill} opacity={glow} />
              );
            })}
          </g>
          <text className="tick" x={width / 2} y={height - 5} textAnchor="middle">
            {caption} · {count}
          </text>
        </svg>
      </div>
    </Figure>
  );
}

function placesOf(units: number, ring: boolean, radius: number): Point[] {
  return range(units).map((unit) =>
    ring
      ? pointRadial((2 * Math.PI * unit) / units, radius)
      : pointRadial(unit * GOLDEN_ANGLE, radius * Math.sqrt((unit + 0.5) / units)),
  );
}

function Wiring({
  links,
  places,
  ring,
  dot,
}: {
  links: Links;
  places: Point[];
  ring: boolean;
  dot: number;
}): ReactNode {
  const { from, to, weights } = links;
  const strongest = Math.max(...weights.map(Math.abs));
  const pathOf = (chosen: number[]): string => {
    const path = pathRound(1);
    for (const link of chosen) {
      const [[x0, y0], [x1, y1]] = [places[from[link]], places[to[link]]];
      // Jumps bow towards the centre, clear of the ring.
      const bow = ring && to[link] !== (from[link] + 1) % places.length ? 0.3 : 0.5;
      path.moveTo(x0, y0);
      path.quadraticCurveTo(bow * (x0 + x1), bow * (y0 + y1), x1, y1);
    }
    return path.toString();
  };
  const paths = rollup(range(from.length), pathOf, (link) =>
    Math.ceil((STRENGTHS * Math.abs(weights[link])) / strongest),
  );
  const opacity = ring ? 1 : Math.min(0.9, 11 / Math.sqrt(from.length));
  return (
    <g stroke="var(--faint)">
      {[...paths].map(([strength, path]) => (
        <path
          key={strength}
          d={path}
          fill="none"
          strokeWidth={ring ? 0.6 + 0.35 * strength : 0.22 * strength}
          opacity={opacity}
        />
      ))}
      {places.map(([x, y], unit) => (
        <circle
          key={unit}
          cx={x}
          cy={y}
          r={0.8 * dot}
          fill="var(--surface)"
          strokeWidth={Math.min(1, dot / 4)}
        />
      ))}
    </g>
  );
}
