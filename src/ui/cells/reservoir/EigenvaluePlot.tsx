import type { ReactNode } from "react";
import type { Spectrum } from "../../../reservoir/spectrum.ts";
import { counted, formatNumber } from "../../../work/words.ts";
import { Axes, type Frame } from "../../charts/Axes.tsx";
import { Figure } from "../../charts/Figure.tsx";
import type { LegendItem } from "../../charts/Legend.tsx";

const [INSIDE, OUTSIDE, LEAKED] = ["var(--class-0)", "var(--class-4)", "var(--class-2)"];
/** Rounding must not colour an eigenvalue that lies on the circle. */
const ON_CIRCLE = 1 + 1e-6;

/** A leak moves each eigenvalue λ to (1 − leak) + leak · λ, and those are drawn too. */
export function EigenvaluePlot({ spectrum, leakRate }: { spectrum?: Spectrum; leakRate: number }): ReactNode {
  const points = Array.from(spectrum?.real ?? [], (real, i) => [real, spectrum!.imaginary[i]]);
  const isOutside = ([real, imaginary]: number[]): boolean => Math.hypot(real, imaginary) > ON_CIRCLE;
  const outside = points.filter(isOutside);
  const leaked = leakRate < 1 ? points.map(([a, b]) => [1 - leakRate + leakRate * a, leakRate * b]) : [];
  const reach = 1.08 * Math.max(1.2, spectrum?.radius ?? 0);
  const legend: LegendItem[] = [
    ...(outside.length ? [{ label: `${outside.length} outside`, color: OUTSIDE }] : []),
    ...(leaked.length ? [{ label: "After the leak", color: LEAKED }] : []),
  ];
  const summary = spectrum
    ? `${counted(points.length, "eigenvalue")}, ${outside.length} of them outside the unit circle. The largest has size ${formatNumber(spectrum.radius)}.`
    : "The eigenvalues have not been found yet.";
  const size = Math.max(2.2, Math.min(7, 45 / Math.sqrt(points.length)));
  const dots = ({ x, y }: Frame, some: number[][], color: string): ReactNode => (
    <path
      className="trace"
      d={some.map(([a, b]) => `M${x(a).toFixed(1)} ${y(b).toFixed(1)}h0`).join("")}
      stroke={color}
      strokeWidth={size}
    />
  );
  return (
    <Figure title="Eigenvalues" summary={summary} legend={legend}>
      <Axes
        x={{ domain: [-reach, reach], label: "Real" }}
        y={{ domain: [-reach, reach], label: "Imaginary" }}
        height={270}
        square
      >
        {(frame) => (
          <>
            <circle
              cx={frame.x(0)}
              cy={frame.y(0)}
              r={frame.x(1) - frame.x(0)}
              fill="var(--sunken)"
              fillOpacity={0.6}
              stroke="var(--muted)"
            />
            {dots(
              frame,
              points.filter((point) => !isOutside(point)),
              INSIDE,
            )}
            {dots(frame, outside, OUTSIDE)}
            {dots(frame, leaked, LEAKED)}
            {!spectrum && (
              <text className="tick" x={frame.x(0)} y={frame.y(0)} textAnchor="middle">
                Not found yet
              </text>
            )}
          </>
        )}
      </Axes>
    </Figure>
  );
}
