import { type ReactNode, useMemo } from "react";
import type { Findings } from "../../../notebook/kinds/anomaly/findings.ts";
import { DETECTORS } from "../../../notebook/kinds/anomaly/parameters.ts";
import { formatPercent } from "../../../work/words.ts";
import { Chart } from "../../charts/Chart.tsx";
import { type Column, Table } from "../../parts/Table.tsx";
import { COLORS } from "./colors.ts";

const CURVES = [
  { title: "ROC curve", x: "falseAlarms", y: "recall", area: "auc" },
  { title: "Precision and recall", x: "recall", y: "precision", area: "prAuc" },
] as const;

const AXES = { falseAlarms: "Share of normal rows flagged", recall: "Recall", precision: "Precision" };

const figure = (value = NaN, decimals = 3): string => (Number.isNaN(value) ? "–" : value.toFixed(decimals));

const COLUMNS: Column<Findings>[] = [
  { label: "Detector", cell: ({ detector }) => DETECTORS[detector] },
  { label: "ROC area", cell: ({ ranking }) => figure(ranking?.auc, 4) },
  { label: "PR area", cell: ({ ranking }) => figure(ranking?.prAuc) },
  { label: "Precision", cell: ({ detection }) => figure(detection?.precision) },
  { label: "Recall", cell: ({ detection }) => figure(detection?.recall) },
  { label: "F1", cell: ({ detection }) => figure(detection?.f1) },
  { label: "Point-adjusted F1", cell: ({ detection }) => figure(detection?.pointAdjustedF1) },
];

/** Each detector's scores against the labels, on the rows after the normal ones. */
export function Judgement({ findings }: { findings: Findings[] }): ReactNode {
  return (
    <>
      <Table label="Scores against the labels" rows={findings} columns={COLUMNS} />
      <p className="aside">
        {formatPercent(findings[0].ranking!.prevalence)} of the later rows are marked, which is the PR area of
        guessing. Point-adjusted F1 counts a whole marked stretch as found once any of its rows is, and
        flatters even random scores.
      </p>
      <div className="columns">
        {CURVES.map((curve) => (
          <Curve key={curve.title} findings={findings} {...curve} />
        ))}
      </div>
    </>
  );
}

function Curve({
  findings,
  title,
  x,
  y,
  area,
}: { findings: Findings[] } & (typeof CURVES)[number]): ReactNode {
  const data = useMemo(() => {
    const { prevalence } = findings[0].ranking!;
    const guessing = area === "auc" ? [0, 1] : [prevalence, prevalence];
    return [
      {
        name: "Guessing",
        x: [0, 1],
        y: guessing,
        line: { color: "var(--faint)", width: 1, dash: "dash" as const },
      },
      ...findings.toReversed().map(({ detector, ranking }) => ({
        name: DETECTORS[detector],
        x: ranking?.curve[x],
        y: ranking?.curve[y],
        line: { color: COLORS[detector], width: 2 },
      })),
    ].map((trace) => ({ ...trace, mode: "lines" as const }));
  }, [findings, x, y, area]);
  const layout = useMemo(() => {
    const [xaxis, yaxis] = [x, y].map((name) => ({ title: { text: AXES[name] }, range: [-0.02, 1.02] }));
    return { xaxis, yaxis };
  }, [x, y]);
  return (
    <Chart
      title={title}
      summary={`The area under it is ${figure(findings[0].ranking?.[area])}.`}
      data={data}
      layout={layout}
      legend={[
        ...findings.map(({ detector }) => ({
          label: DETECTORS[detector],
          color: COLORS[detector],
          shape: "line" as const,
        })),
        { label: "Guessing", color: "var(--faint)", shape: "dashes" },
      ]}
    />
  );
}
