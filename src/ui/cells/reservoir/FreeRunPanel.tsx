import { curveCardinal, line, range } from "d3";
import { type ReactNode, useMemo } from "react";
import { extent } from "../../../math/statistics.ts";
import { type FreeRun, SYSTEMS } from "../../../reservoir/freeRun.ts";
import { counted } from "../../../work/words.ts";
import { Axes, type Frame } from "../../charts/Axes.tsx";
import { classColor } from "../../charts/colors.ts";
import { Figure } from "../../charts/Figure.tsx";
import { padded } from "../../charts/ticks.ts";
import type { Lane } from "../../charts/timeline/layers.ts";
import { Timeline } from "../../charts/timeline/Timeline.tsx";

const [TRUE, GENERATED] = ["var(--faint)", classColor(4)];
const OPENING_STEPS = 450;

export function FreeRunPanel(run: FreeRun & { system: keyof typeof SYSTEMS }): ReactNode {
  const { system, channels, truth, generated, lead, validSteps, escapedAfter } = run;
  const lanes = useMemo(
    () =>
      channels.map((name, channel): Lane => {
        const together = { from: 0, to: validSteps, label: channel ? undefined : "Stays true" };
        return {
          label: `${name}, standardised`,
          height: channels.length > 1 ? 66 : 240,
          domain: padded(extent(truth[channel]), 0.15),
          layers: [
            { type: "spans", spans: [together], color: "var(--good)", opacity: 0.1 },
            { type: "line", name: "True", values: truth[channel], from: -lead, color: TRUE, width: 2.2 },
            {
              type: "line",
              name: "On its own",
              values: generated[channel].subarray(lead),
              color: GENERATED,
              width: 1.3,
            },
          ],
        };
      }),
    [channels, truth, generated, lead, validSteps],
  );
  const ending = escapedAfter === undefined ? "" : ` It blows up after ${counted(escapedAfter, "step")}.`;
  return (
    <>
      <div className="square-and-wide">
        <Attractor {...run} />
        <Timeline
          title="Left to itself"
          summary={`From step 0 the readout hears only itself. It stays with ${SYSTEMS[system].label} for ${counted(validSteps, "step")}.${ending}`}
          rows={[-lead, truth[0].length - lead]}
          initialView={[-lead / 2, OPENING_STEPS]}
          linked={false}
          overview={false}
          lanes={lanes}
        />
      </div>
      <p className="aside">
        The readout learns to predict one step ahead. From step 0 its answer is fed back as the next input.
        Chaos parts any copy from the truth in the end; a good copy keeps to the same attractor.
      </p>
    </>
  );
}

function Attractor({ channels, truth, generated, lead, portrait, escapedAfter }: FreeRun): ReactNode {
  const { channel, delay } = portrait;
  const pathOf = ({ x, y }: Frame, series: Float64Array[]): string => {
    const within = (value: number, [low, high]: number[]): boolean => value >= low && value <= high;
    const orbit = line<number>(
      (t) => x(series[0][t]),
      (t) => y(series[channel][t - delay]),
    ).defined((t) => within(series[0][t], x.domain()) && within(series[channel][t - delay], y.domain()));
    return orbit.curve(curveCardinal).digits(1)(range(lead, series[0].length)) ?? "";
  };
  const label = delay ? `${channels[channel]}, ${delay} steps before` : channels[channel];
  return (
    <Figure
      title="Attractor"
      summary={`${label} against ${channels[0]}, for the true system and the free run, which ${escapedAfter === undefined ? "stays bounded" : "blows up"}.`}
    >
      <Axes
        x={{ domain: padded(extent(truth[0]), 0.15), label: channels[0] }}
        y={{ domain: padded(extent(truth[channel]), 0.15), label }}
        height={290}
      >
        {(frame) => (
          <>
            <path className="trace" d={pathOf(frame, truth)} stroke={TRUE} strokeWidth={0.8} opacity={0.7} />
            <path className="trace" d={pathOf(frame, generated)} stroke={GENERATED} strokeWidth={0.5} />
          </>
        )}
      </Axes>
    </Figure>
  );
}
