import { type ReactNode, useEffect } from "react";
import { create } from "zustand";
import type { ForecastResult, Run } from "../../../notebook/kinds/forecast/result.ts";
import { formatCount, formatNumber, formatPercent } from "../../../work/words.ts";
import { Table } from "../../parts/Table.tsx";
import { formatError } from "./series.ts";

/** So that dragging a quick model's slider does not crowd out one that took minutes to train. */
const KEPT_OF_EACH_MODEL = 3;
const CONTESTS_KEPT = 24;

/** The runs since the page was opened, by contest. Cells that forecast the same thing share them. */
const useRuns = create<Record<string, Run[]>>(() => ({}));

function remember(contest: string, run: Run): void {
  const { [contest]: before = [], ...others } = useRuns.getState();
  const runs = [...before.filter(({ key }) => key !== run.key), run];
  const dropped = runs.filter(({ model }) => model === run.model).slice(0, -KEPT_OF_EACH_MODEL);
  const recent = Object.fromEntries(Object.entries(others).slice(1 - CONTESTS_KEPT));
  useRuns.setState({ ...recent, [contest]: runs.filter((one) => !dropped.includes(one)) }, true);
}

/** Every run on these rows at this horizon, the baselines always among them, best on validation first. */
export function RunTable({ result }: { result: ForecastResult }): ReactNode {
  const { contest, run, naive, ridge } = result;
  useEffect(() => run && remember(contest, run), [contest, run]);
  const earlier = useRuns((runs) => runs[contest]) ?? [];
  const byKey = new Map([...earlier, naive, ridge, run ?? ridge].map((one) => [one.key, one]));
  const rows = [...byKey.values()].sort((a, b) => a.scores.validation.mse - b.scores.validation.mse);
  const name = ({ label, detail }: Run): ReactNode => (
    <div className="run-name">
      {label} <small>{detail}</small>
    </div>
  );
  return (
    <Table
      label="Runs so far"
      rows={rows}
      marked={({ key }) => key === run?.key}
      columns={[
        { label: "Runs so far", cell: name },
        { label: "Test MSE", cell: ({ scores }) => formatError(scores.test.mse) },
        { label: "Against ridge", cell: (one) => (one.key === ridge.key ? "" : against(one, ridge)) },
        { label: "Test MAE", cell: ({ scores }) => formatError(scores.test.mae) },
        { label: "Validation MSE", cell: ({ scores }) => formatError(scores.validation.mse) },
        { label: "Trainable", cell: (one) => formatCount(one.trainableParameters) },
        { label: "Seconds", cell: ({ seconds }) => seconds.toFixed(1) },
      ]}
    />
  );
}

function against(run: Run, ridge: Run): ReactNode {
  const ratio = run.scores.test.mse / ridge.scores.test.mse;
  if (!(Math.abs(ratio - 1) >= 0.0005)) return "level";
  if (ratio < 1) return <span className="run-better">{formatPercent(1 - ratio)} better</span>;
  return ratio < 2 ? `${formatPercent(ratio - 1)} worse` : `${formatNumber(ratio, 2)}× the error`;
}
