import { type ReactNode, useMemo } from "react";
import type { ForecastResult } from "../../../notebook/kinds/forecast/result.ts";
import { formatNumber } from "../../../work/words.ts";
import { Chart } from "../../charts/Chart.tsx";
import { Table } from "../../parts/Table.tsx";
import { coloredRuns, formatError } from "./series.ts";

const LAYOUT = {
  xaxis: { title: { text: "Steps ahead" } },
  yaxis: { title: { text: "Test MSE" }, rangemode: "tozero" },
  hovermode: "x unified",
} as const;

export function ErrorByStep({ result }: { result: ForecastResult }): ReactNode {
  const runs = useMemo(() => coloredRuns(result), [result]);
  const data = useMemo(
    () =>
      runs.map(({ run, color }) => ({
        type: "scatter" as const,
        mode: "lines" as const,
        name: run.label,
        x: Array.from(run.scores.byStep, (_, step) => step + 1),
        y: run.scores.byStep,
        line: { color, width: 2 },
        hovertemplate: "%{y:.3g}",
      })),
    [runs],
  );
  const { label, scores } = runs[0].run;
  const [first, last] = [scores.byStep[0], scores.byStep.at(-1)!].map((error) => formatNumber(error));
  return (
    <Chart
      title="Error by step ahead"
      summary={`${label} has an MSE of ${first} at the first step and ${last} at the last.`}
      legend={runs.map(({ run, color }) => ({ label: run.label, color, shape: "line" }))}
      data={data}
      layout={LAYOUT}
    />
  );
}

export function ErrorByChannel({
  result,
  onPick,
}: {
  result: ForecastResult;
  onPick(name: string): void;
}): ReactNode {
  const show = (name: string): ReactNode => (
    <button className="button quiet" aria-label={`Show ${name}`} onClick={() => onPick(name)}>
      {name}
    </button>
  );
  return (
    <Table
      label="Test MSE by channel"
      rows={result.channels}
      marked={(name) => name === result.shown.name}
      columns={[
        { label: "Channel", cell: show },
        ...coloredRuns(result).map(({ run }) => ({
          label: `${run.label}, test MSE`,
          cell: (_: string, channel: number) => formatError(run.scores.byChannel[channel]),
        })),
      ]}
    />
  );
}
