import type { ReactNode } from "react";
import { PANELS } from "../../../notebook/kinds/reservoir/experiments.ts";
import type { ReservoirResult } from "../../../notebook/kinds/reservoir/findings.ts";
import { Tabs } from "../../parts/Tabs.tsx";
import type { ViewProps } from "../views.ts";
import { ActivityPanel } from "./ActivityPanel.tsx";
import { ComparisonPanel } from "./ComparisonPanel.tsx";
import { FreeRunPanel } from "./FreeRunPanel.tsx";
import { MemoryPanel } from "./MemoryPanel.tsx";
import { StabilityPanel } from "./StabilityPanel.tsx";
import "./reservoir.css";

export default function ReservoirView({ cell, result, set }: ViewProps<ReservoirResult>): ReactNode {
  const { settings, signal, activity, stability, spectrum, memory, forgetting, comparison, freeRun } = result;
  // Until a newly opened tab's measurements arrive, it shows the last tab's.
  const content = (
    <>
      {activity && signal && (
        <ActivityPanel {...{ settings, signal, activity }} onMove={(firstStep) => set({ firstStep })} />
      )}
      {stability && <StabilityPanel {...{ settings, stability, spectrum }} />}
      {memory && forgetting && <MemoryPanel {...{ settings, memory, forgetting }} />}
      {comparison && (
        <ComparisonPanel {...comparison} onUse={(value) => set({ [comparison.varied]: value })} />
      )}
      {freeRun && <FreeRunPanel {...freeRun} />}
    </>
  );
  return (
    <Tabs
      label="Experiment"
      tabs={Object.entries(PANELS).map(([id, label]) => ({ id, label, content }))}
      value={cell.parameters.panel as string}
      onChange={(panel) => set({ panel })}
    />
  );
}
