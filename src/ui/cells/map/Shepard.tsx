import type { ReactNode } from "react";
import { extent } from "../../../math/statistics.ts";
import type { Fidelity } from "../../../similarity/map/fidelity.ts";
import { counted } from "../../../work/words.ts";
import { Axes } from "../../charts/Axes.tsx";
import { Figure } from "../../charts/Figure.tsx";
import { pixel } from "../../charts/timeline/envelope.ts";

export function Shepard({ shepard: { actual, drawn }, stress }: Fidelity): ReactNode {
  const longest = 1.03 * Math.max(extent(actual)[1], extent(drawn)[1]) || 1;
  return (
    <Figure
      title="Shepard diagram"
      summary={`Drawn against true distance for ${counted(actual.length, "pair")}. The stress is ${stress.toFixed(2)}; at 0 all lie on the diagonal.`}
      legend={[
        { label: "a pair", color: "var(--accent)" },
        { label: "drawn true", color: "var(--muted)", shape: "dashes" },
      ]}
    >
      <Axes
        x={{ domain: [0, longest], label: "True distance" }}
        y={{ domain: [0, longest], label: "Distance on the map" }}
        height={260}
      >
        {({ x, y }) => (
          <>
            <path
              className="trace"
              d={Array.from(actual, (distance, i) => `M${pixel(x(distance))} ${pixel(y(drawn[i]))}h0`).join(
                "",
              )}
              stroke="var(--accent)"
              strokeOpacity={0.55}
              strokeWidth={actual.length > 300 ? 2.5 : 5}
            />
            <path
              d={`M${x(0)} ${y(0)}L${x(longest)} ${y(longest)}`}
              stroke="var(--muted)"
              strokeDasharray="4 3"
            />
          </>
        )}
      </Axes>
    </Figure>
  );
}
