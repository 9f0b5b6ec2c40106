import type { ReactNode } from "react";
import type { PatchesResult } from "../../../notebook/kinds/patches/result.ts";
import type { Segmentation } from "../../../patching/compare.ts";
import { counted, formatCount, formatNumber, formatPercent } from "../../../work/words.ts";
import { Axes } from "../../charts/Axes.tsx";
import { Bars } from "../../charts/Bars.tsx";
import { Figure } from "../../charts/Figure.tsx";
import { type Column, Table } from "../../parts/Table.tsx";
import type { ViewProps } from "../views.ts";

type Row = Segmentation & { name: string };

const RIVALS = { fixed: "Fixed", random: "Random", model: "The other model", setting: "Another setting" };

const COLUMNS: Column<Row>[] = [
  { label: "Cuts", cell: ({ name }) => name },
  { label: "Patches", cell: ({ starts }) => formatCount(starts.length) },
  { label: "Length", cell: ({ meanLength }) => formatNumber(meanLength) },
  { label: "Entropy at cuts", cell: ({ entropyAtCuts }) => formatNumber(entropyAtCuts) },
  { label: "Inside", cell: ({ entropyInside }) => formatNumber(entropyInside) },
  { label: "Attention cost", cell: ({ attentionCost }) => `${formatNumber(attentionCost, 2)}×` },
];

const MATCH_COLUMNS: Column<Row>[] = [
  { label: "Precision", cell: ({ match }) => formatPercent(match!.precision) },
  { label: "Recall", cell: ({ match }) => formatPercent(match!.recall) },
];

export function Comparison({ cell, result, set }: ViewProps<PatchesResult>): ReactNode {
  const { cuts, against, changePoints } = result;
  const { entropy, fixed, random, other } = cuts.comparison;
  const { shared, onlyOurs, onlyTheirs } = cuts.differences;
  const { width, counts } = cuts.lengths;
  const extent: [number, number] = [0.5, 0.5 + width * counts.length];
  const rows = [
    { name: "These", ...entropy },
    ...(other ? [{ name: against, ...other }] : []),
    { name: "Fixed", ...fixed },
    { name: "Random", ...random },
  ];
  return (
    <>
      <Table
        label="Ways of cutting"
        rows={rows}
        columns={changePoints ? [...COLUMNS, ...MATCH_COLUMNS] : COLUMNS}
        marked={(_, index) => index === 0}
      />
      <div className="row" role="group" aria-label="Mark the differences from">
        <span className="aside" aria-hidden>
          Mark the differences from
        </span>
        {Object.entries(RIVALS).map(([compare, label]) => (
          <button
            key={compare}
            className="button"
            aria-pressed={cell.parameters.compare === compare}
            onClick={() => set({ compare })}
          >
            {label}
          </button>
        ))}
      </div>
      <div className="columns">
        <div className="stack">
          <p>
            Against {against.toLowerCase()}: {counted(shared.length, "cut")} in common,{" "}
            {formatCount(onlyOurs.length)} only here and {formatCount(onlyTheirs.length)} only there.
          </p>
          <p className="aside">
            Attention cost is the square of the number of patches, over that of fixed ones.{" "}
            {changePoints &&
              `Precision and recall count a cut within ${counted(changePoints.tolerance, "step")} of one of the ${counted(changePoints.points.length, "change")} of ${changePoints.name}; random is the mean over all draws.`}
          </p>
        </div>
        <Figure
          title="Patch lengths"
          summary={`The mean length is ${formatNumber(entropy.meanLength)}, and the maximum forced ${counted(cuts.forcedCount, "cut")}.`}
        >
          <Axes
            height={160}
            x={{ domain: extent, label: "Points", whole: true }}
            y={{ domain: [0, 1.08 * Math.max(...counts)], label: "Patches", whole: true }}
          >
            {(frame) => <Bars frame={frame} heights={counts} extent={extent} />}
          </Axes>
        </Figure>
      </div>
    </>
  );
}
