import { line } from "d3";
import type { ReactNode } from "react";
import { formatLevel, formatNumber, formatPercent } from "../../../work/words.ts";
import { Axes } from "../../charts/Axes.tsx";
import { classColor } from "../../charts/colors.ts";
import { Figure } from "../../charts/Figure.tsx";
import { padded } from "../../charts/ticks.ts";
import type { Explained } from "./Why.tsx";

const HEIGHT = 250;
const AIM = { stroke: "var(--muted)", strokeDasharray: "4 3" };

export function Calibration(props: Explained): ReactNode {
  return (
    <div className="columns">
      <Curves {...props} />
      <ByWidth {...props} />
    </div>
  );
}

function Curves({ result, details: { table } }: Explained): ReactNode {
  const curves = table
    .map((row, index) => ({ ...row, color: classColor(index) }))
    .filter(({ curve }) => curve.length > 0);
  const points = curves.flatMap(({ curve }) => curve);
  const lowest = 100 * Math.min(...points.flatMap(({ level, coverage }) => [level, coverage]));
  const domain: [number, number] = [Math.max(0, lowest - 3), 101];
  return (
    <Figure
      title="Calibration curve"
      summary={`${result.label} covers ${result.bands.curve.map(({ level, coverage }) => `${formatPercent(coverage)} at ${formatLevel(level)}`).join(", ")}.`}
      legend={curves.map(({ label, color }) => ({ label, color }))}
    >
      <Axes
        height={HEIGHT}
        x={{ domain, label: "Coverage aimed at (%)" }}
        y={{ domain, label: "Achieved (%)" }}
      >
        {({ x, y }) => (
          <>
            <path d={`M${x(domain[0])} ${y(domain[0])}L${x(100)} ${y(100)}`} {...AIM} />
            {curves.map(({ method, curve, color }) => {
              const places = curve.map(({ level, coverage }): [number, number] => [
                x(100 * level),
                y(100 * coverage),
              ]);
              const isChosen = method === result.method;
              return (
                <g key={method} fill={color}>
                  <path
                    className="trace"
                    d={line()(places)!}
                    stroke={color}
                    strokeWidth={isChosen ? 2.25 : 1}
                  />
                  {places.map(([cx, cy], i) => (
                    <circle key={i} cx={cx} cy={cy} r={isChosen ? 3.5 : 2} />
                  ))}
                </g>
              );
            })}
          </>
        )}
      </Axes>
    </Figure>
  );
}

/** Honest bands keep their level where they are narrow as well as where they are wide. */
function ByWidth({ result: { bands, alpha } }: Explained): ReactNode {
  const groups = bands.byWidth.map(({ width, coverage, count }) => {
    const error = 2 * Math.sqrt((alpha * (1 - alpha)) / count);
    return { width, coverage, low: Math.max(0, coverage - error), high: Math.min(1, coverage + error) };
  });
  const lowest = Math.min(1 - 2 * alpha, ...groups.map(({ low }) => low));
  return (
    <Figure
      title="Coverage by width"
      summary={groups
        .map(({ width, coverage }) => `${formatPercent(coverage)} at width ${formatNumber(width)}`)
        .join(", ")}
      legend={[{ label: "± 2 standard errors", color: "var(--accent)" }]}
    >
      <Axes
        height={HEIGHT}
        x={{
          domain: padded([groups[0].width, groups.at(-1)!.width], 0.1),
          label: "Mean width of each fifth of the bands",
        }}
        y={{ domain: [Math.max(0, 100 * lowest - 1), 100.5], label: "Coverage (%)" }}
      >
        {({ x, y }) => (
          <>
            <path d={`M${x.range()[0]} ${y(100 * (1 - alpha))}H${x.range()[1]}`} {...AIM} />
            {groups.map(({ width, coverage, low, high }, i) => (
              <g key={i} fill="var(--accent)" stroke="var(--accent)">
                <path d={`M${x(width)} ${y(100 * low)}V${y(100 * high)}`} />
                <circle cx={x(width)} cy={y(100 * coverage)} r={3.5} />
              </g>
            ))}
          </>
        )}
      </Axes>
    </Figure>
  );
}
