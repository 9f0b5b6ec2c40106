import { type PointerEvent, type ReactNode, useMemo, useState } from "react";
import { extent } from "../../../math/statistics.ts";
import { countedMembers, type Members } from "../../../notebook/kinds/map/members.ts";
import type { HeatMap } from "../../../similarity/kernelMatrix.ts";
import { formatNumber } from "../../../work/words.ts";
import { heatRamp } from "../../charts/colors.ts";
import { Figure } from "../../charts/Figure.tsx";
import { pictureOf } from "../../charts/timeline/Heat.tsx";
import { Tooltip } from "../../charts/Tooltip.tsx";
import { useWidth } from "../../charts/useWidth.ts";
import { type Theme, useDisplay, usePlotHeight } from "../../store/display.ts";
import { memberName, useChosen } from "./members.ts";

interface KernelMatrixProps {
  members: Members;
  heatMap: HeatMap;
  /** What the rows are ordered by, and each series' colour in that. */
  orderedBy: string;
  colorOf(index: number): string;
}

const [STRIP, INSET] = [7, 10];

/** Every series against every other. Clicking an entry selects its two series. */
export function KernelMatrix({ members, heatMap, orderedBy, colorOf }: KernelMatrixProps): ReactNode {
  const { order, values } = heatMap;
  const [box, width] = useWidth();
  const side = Math.max(0, Math.min(width, usePlotHeight(340)) - INSET);
  const theme = useDisplay((display) => display.theme);
  const { picture, low } = useMemo(() => painted(heatMap, theme), [heatMap, theme]);
  const [, choose] = useChosen(members);
  const [entry, setEntry] = useState<number[]>();
  const entryAt = ({ currentTarget, clientX, clientY }: PointerEvent): number[] => {
    const { left, top } = currentTarget.getBoundingClientRect();
    return [clientY - top, clientX - left].map((at) =>
      Math.max(0, Math.min(order.length - 1, Math.floor((at / side) * order.length))),
    );
  };
  const step = side / order.length;
  const runs = [...order.keys()].filter((i) => i === 0 || colorOf(order[i]) !== colorOf(order[i - 1]));
  const drawn = countedMembers(members, order.length) + (order.length < members.count ? " (a sample)" : "");
  const shown = entry?.every((i) => i < order.length) ? entry : undefined;

  return (
    <Figure
      title={`Kernel matrix, by ${orderedBy}`}
      summary={`The similarity of each pair of ${drawn}, from ${formatNumber(low, 2)} to 1. Groups show as blocks on the diagonal.`}
      legend={[
        { label: formatNumber(low, 2), color: "var(--class-0)", shape: "area", opacity: 0.08 },
        { label: `1, among ${drawn}`, color: "var(--class-0)", shape: "area" },
      ]}
    >
      <div ref={box} className="plot" style={{ height: side + INSET }}>
        <svg width={side + INSET} height={side + INSET} aria-hidden>
          {runs.map((first, run) => {
            const [from, length] = [INSET + first * step, ((runs[run + 1] ?? order.length) - first) * step];
            const strips = `M${from} 0h${length}v${STRIP}H${from}ZM0 ${from}v${length}h${STRIP}V${from}Z`;
            return <path key={first} d={strips} fill={colorOf(order[first])} />;
          })}
          <image
            className="heat"
            href={picture}
            x={INSET}
            y={INSET}
            width={side}
            height={side}
            onPointerMove={(event) => setEntry(entryAt(event))}
            onPointerLeave={() => setEntry(undefined)}
            onPointerUp={(event) => choose([...new Set(entryAt(event).map((i) => order[i]))])}
          />
        </svg>
        {shown && (
          <Tooltip
            x={INSET + shown[1] * step}
            y={INSET + shown[0] * step}
            width={width}
            title={`Similarity ${formatNumber(values[shown[0] * order.length + shown[1]], 2)}`}
            readings={shown.map((i) => [memberName(members, order[i]), "", colorOf(order[i])])}
          />
        )}
      </div>
    </Figure>
  );
}

function painted({ order, values }: HeatMap, theme: Theme): { picture: string; low: number; theme: Theme } {
  const [low] = extent(values);
  const image = new ImageData(order.length, order.length);
  const ramp = heatRamp(false);
  new Uint32Array(image.data.buffer).set(
    Uint32Array.from(values, (value) => ramp[low < 1 ? Math.round((255 * (value - low)) / (1 - low)) : 255]),
  );
  return { picture: pictureOf(image), low, theme };
}
