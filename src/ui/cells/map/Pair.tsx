import { type ReactNode, useEffect, useEffectEvent } from "react";
import { extent } from "../../../math/statistics.ts";
import type { MapResult } from "../../../notebook/kinds/map.ts";
import { formatNumber } from "../../../work/words.ts";
import { Axes } from "../../charts/Axes.tsx";
import { Figure } from "../../charts/Figure.tsx";
import { padded } from "../../charts/ticks.ts";
import { Timeline } from "../../charts/timeline/Timeline.tsx";
import type { ViewProps } from "../views.ts";
import { neighboursOf } from "./MemberCard.tsx";
import { memberClass, memberName, useChosen } from "./members.ts";

const SIDES = [
  { letter: "A", color: "var(--accent)" },
  { letter: "B", color: "var(--class-4)" },
];

/** Two selected series, or one and its nearest neighbour: their readouts, and each readout on both. */
export function Pair({ result: { members, survey, pair }, set }: ViewProps<MapResult>): ReactNode {
  const [chosen] = useChosen(members);
  const two =
    chosen.length === 1 ? [chosen[0], ...neighboursOf(survey.neighbours, chosen[0])].slice(0, 2) : chosen;
  const wanted = two.length === 2 ? two.join() : undefined;
  const ask = useEffectEvent(
    () => wanted && wanted !== pair?.series.join() && set({ compare: wanted.split(",") }),
  );
  useEffect(() => void ask(), [wanted]);

  const advice = (
    <p className="aside" data-no-export>
      Click a point to set it beside its nearest neighbour, or Shift-click a second one.
    </p>
  );
  if (!pair) return advice;
  const { series, sides, channel, channels } = pair;
  const weights = padded(extent(sides.flatMap((side) => extent(side.weights))));
  const units = sides[0].weights.length;
  return (
    <>
      <div className="row">
        {advice}
        {channels.length > 1 && (
          <select
            aria-label="Channel to compare"
            value={channel}
            onChange={(event) => set({ compareChannel: event.target.value })}
          >
            {channels.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        )}
      </div>
      <div className="columns">
        {sides.map(({ values, predictions, errors }, own) => (
          <Timeline
            key={own}
            title={`${SIDES[own].letter}: ${memberName(members, series[own])}${members.labels ? ` (${members.labels.name} ${memberClass(members, series[own])})` : ""}`}
            summary={`Readout A predicts it with an error of ${formatNumber(errors[0])}, and readout B with ${formatNumber(errors[1])}.`}
            rows={[0, values.length]}
            linked={false}
            overview={false}
            lanes={[
              {
                label: `${channel}, scaled`,
                height: 110,
                layers: [
                  { type: "line", values, color: "var(--faint)", width: 3 },
                  ...SIDES.map(({ letter, color }, by) => ({
                    type: "line" as const,
                    values: predictions[by],
                    color,
                    name: `by ${letter}: error ${formatNumber(errors[by], 2)}`,
                  })),
                ],
              },
            ]}
          />
        ))}
      </div>
      <Figure
        title="Readout weights"
        summary={`The weight that each of the two readouts gives to each of ${units} units.`}
        legend={SIDES.map(({ letter, color }) => ({ label: letter, color, shape: "line" }))}
      >
        <Axes
          x={{ domain: [0, units - 1], label: "Unit", whole: true }}
          y={{ domain: weights, label: "Weight" }}
          height={140}
        >
          {({ x, y }) =>
            sides.map((side, own) => (
              <path
                key={own}
                className="trace"
                d={`M${Array.from(side.weights, (weight, unit) => `${x(unit)} ${y(weight)}`).join("L")}`}
                stroke={SIDES[own].color}
              />
            ))
          }
        </Axes>
      </Figure>
    </>
  );
}
