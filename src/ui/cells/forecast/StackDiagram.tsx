import { sum } from "d3";
import type { ReactNode } from "react";
import type { Span } from "../../../forecast/task.ts";
import type { BlockSummary } from "../../../nn/network.ts";
import { counted, formatCount } from "../../../work/words.ts";
import { Figure } from "../../charts/Figure.tsx";
import { useWidth } from "../../charts/useWidth.ts";

const [BOX, GAP, END] = [24, 5, 22];
const COLORS = { trainable: "var(--accent)", frozen: "var(--muted)" };

/** The blocks from input to output. Each is filled in proportion to its share of the weights. */
export function StackDiagram({ blocks, span }: { blocks: BlockSummary[]; span: Span }): ReactNode {
  const [box, width] = useWidth();
  const height = 2 * END + blocks.length * (BOX + GAP) - GAP;
  const total = sum(blocks, ({ parameters }) => parameters);
  const frozen = sum(blocks, (block) => (block.frozen ? block.parameters : 0));
  const described = blocks.map(
    ({ name, parameters, frozen }) =>
      `${name}, ${counted(parameters, `${frozen ? "frozen" : "trainable"} weight`)}`,
  );
  return (
    <Figure
      title="Stack"
      summary={`${described.join("; ")}.`}
      legend={[
        { label: `${formatCount(total - frozen)} trainable`, color: COLORS.trainable, shape: "line" },
        ...(frozen > 0
          ? [{ label: `${formatCount(frozen)} frozen`, color: COLORS.frozen, shape: "dashes" as const }]
          : []),
      ]}
    >
      <div ref={box} className="plot" style={{ height }}>
        {width > 0 && (
          <svg className="stack-diagram" width={width} height={height} aria-hidden>
            <text className="tick" x={width / 2} y={12} textAnchor="middle">
              ↓ {counted(span.lookback, "row")} in
            </text>
            {blocks.map(({ name, parameters, frozen }, index) => {
              const color = frozen ? COLORS.frozen : COLORS.trainable;
              return (
                <g key={name} transform={`translate(1 ${END + index * (BOX + GAP)})`}>
                  <rect
                    width={((width - 2) * parameters) / total}
                    height={BOX}
                    rx={5}
                    fill={color}
                    opacity={0.16}
                  />
                  <rect
                    width={width - 2}
                    height={BOX}
                    rx={5}
                    fill="none"
                    stroke={color}
                    strokeDasharray={frozen ? "4 3" : undefined}
                  />
                  <text x={10} y={BOX / 2} dy="0.35em">
                    {name}
                  </text>
                  <text x={width - 12} y={BOX / 2} dy="0.35em" textAnchor="end">
                    {formatCount(parameters)}
                    {frozen && " frozen"}
                  </text>
                </g>
              );
            })}
            <text className="tick" x={width / 2} y={height - 5} textAnchor="middle">
              ↓ {counted(span.horizon, "row")} out
            </text>
          </svg>
        )}
      </div>
    </Figure>
  );
}
