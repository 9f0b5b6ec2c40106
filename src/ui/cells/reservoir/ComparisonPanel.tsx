import { nice } from "d3";
import type { ReactNode } from "react";
import type { ReservoirResult } from "../../../notebook/kinds/reservoir/findings.ts";
import { counted, formatNumber, formatPercent } from "../../../work/words.ts";
import { Axes } from "../../charts/Axes.tsx";
import { classColor } from "../../charts/colors.ts";
import { Figure } from "../../charts/Figure.tsx";
import { Table } from "../../parts/Table.tsx";
import { Curve } from "./Curve.tsx";
import { delaysWorthShowing } from "./MemoryPanel.tsx";
import { DistancePlot } from "./StabilityPanel.tsx";
import { sampledUnits } from "./traces.ts";

type Comparison = NonNullable<ReservoirResult["comparison"]>;
type Variant = Comparison["variants"][number];

const TRACED_UNITS = 3;
const TRACED_STEPS = 60;

/** One column a level. The columns share their axes, so that they can be read across. */
export function ComparisonPanel(props: Comparison & { onUse(value: Variant["value"]): void }): ReactNode {
  const { label, variants, onUse } = props;
  const delays = delaysWorthShowing(variants.map(({ memory }) => memory));
  const [, peak] = nice(0, Math.max(...variants.map(({ activity }) => activity.peak)) || 1, 1);
  const meeting = ({ stability: { convergedAfter } }: Variant): string =>
    convergedAfter ? `within ${counted(convergedAfter, "step")}` : "not seen";
  return (
    <>
      <div className="columns variants">
        {variants.map((variant) => {
          const { activity, stability, memory } = variant;
          const steps = Math.min(TRACED_STEPS, activity.states.rows);
          return (
            <Figure
              key={variant.value}
              title={typeof variant.value === "number" ? `${label} ${variant.label}` : variant.label}
              summary={`States, the distance between two starts, and recall. Memory capacity is ${memory.capacity.toFixed(1)}.`}
            >
              <Axes
                x={{ domain: [0, steps], label: "Step", whole: true }}
                y={{ domain: [-peak, peak], label: "State" }}
                height={140}
              >
                {(frame) =>
                  sampledUnits(activity.states, TRACED_UNITS).map(({ unit, values }, k) => (
                    <Curve
                      key={unit}
                      frame={frame}
                      series={values}
                      stroke={classColor(k)}
                      strokeWidth={1.1}
                    />
                  ))
                }
              </Axes>
              <DistancePlot distance={stability.distance} height={130} />
              <Axes
                x={{ domain: [0, delays], label: "Delay", whole: true }}
                y={{ domain: [0, 1], label: "Recall" }}
                height={130}
              >
                {(frame) => <Curve frame={frame} series={memory.recall} stroke="var(--accent)" />}
              </Axes>
            </Figure>
          );
        })}
      </div>
      <Table
        label={`${label} compared`}
        rows={variants}
        columns={[
          { label, cell: (variant) => variant.label },
          { label: "Capacity", cell: ({ memory }) => memory.capacity.toFixed(1) },
          { label: "Lyapunov", cell: ({ stability }) => formatNumber(stability.lyapunovExponent, 2) },
          { label: "Starts meet", cell: meeting },
          { label: "Saturated", cell: ({ activity }) => formatPercent(activity.saturation, 0) },
          {
            label: "Setting",
            cell: (variant) => (
              <button
                type="button"
                className="button quiet"
                aria-label={`Use ${variant.label}`}
                onClick={() => onUse(variant.value)}
              >
                Use
              </button>
            ),
          },
        ]}
      />
    </>
  );
}
