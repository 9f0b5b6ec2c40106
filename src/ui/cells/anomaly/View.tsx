import { type ReactNode, useState } from "react";
import type { AnomalyResult } from "../../../notebook/kinds/anomaly.ts";
import { LossChart } from "../../charts/LossChart.tsx";
import { Tabs } from "../../parts/Tabs.tsx";
import type { ViewProps } from "../views.ts";
import { Judgement } from "./Judgement.tsx";
import { Scores } from "./Scores.tsx";
import { Stretches } from "./Stretches.tsx";

export default function AnomalyView({ result, set }: ViewProps<AnomalyResult>): ReactNode {
  const { findings, chosen, curves, bestStep } = result;
  const isWaiting = findings[0].detector !== chosen;
  const [tab, setTab] = useState<string>();
  return (
    <>
      <Scores result={result} onThreshold={(threshold) => set({ threshold })} />
      {isWaiting && (
        <p className="aside">
          These are the reservoir’s instant scores. EntroPE’s join them once it is trained.
        </p>
      )}
      <Tabs
        label="Anomaly details"
        value={tab ?? (isWaiting && curves ? "training" : "stretches")}
        onChange={setTab}
        tabs={[
          { id: "stretches", label: "Flagged stretches", content: <Stretches result={result} /> },
          findings[0].ranking && {
            id: "labels",
            label: "Against the labels",
            content: <Judgement findings={findings} />,
          },
          curves && {
            id: "training",
            label: "Training",
            content: (
              <LossChart curves={curves} bestStep={bestStep} measure="Squared error of hidden values" />
            ),
          },
        ]}
      />
    </>
  );
}
