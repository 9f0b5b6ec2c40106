import type { ReactNode } from "react";
import { Axes } from "../../charts/Axes.tsx";
import { Figure } from "../../charts/Figure.tsx";

interface EigenvaluesProps {
  values: Float64Array;
  clusters: number;
  suggested: number;
}

/** Each well-parted group gives one value near 1, so a drop marks a good number of clusters. */
export function Eigenvalues({ values, clusters, suggested }: EigenvaluesProps): ReactNode {
  return (
    <Figure
      title="Eigenvalues of the affinities"
      summary={`The eigenvalues drop furthest after number ${suggested}, which is the suggested number of clusters.`}
      legend={[
        { label: "used", color: "var(--accent)" },
        { label: "not used", color: "var(--faint)" },
      ]}
    >
      <Axes
        x={{ domain: [0.5, values.length + 0.5], label: "Number of clusters", whole: true }}
        y={{ domain: [Math.min(0, ...values), 1.08], label: "Eigenvalue" }}
        height={220}
      >
        {({ x, y }) => (
          <>
            <path
              d={`M${x(suggested + 0.5)} ${y.range().join("V")}`}
              stroke="var(--muted)"
              strokeDasharray="4 3"
            />
            <text className="mark-label" x={x(suggested + 0.5) + 6} y={y(1.03)}>
              suggested
            </text>
            <path
              className="trace"
              d={`M${Array.from(values, (value, i) => `${x(i + 1)} ${y(value)}`).join("L")}`}
              stroke="var(--faint)"
            />
            {Array.from(values, (value, i) => (
              <circle
                key={i}
                cx={x(i + 1)}
                cy={y(value)}
                r={4}
                fill={i < clusters ? "var(--accent)" : "var(--faint)"}
              />
            ))}
          </>
        )}
      </Axes>
    </Figure>
  );
}
