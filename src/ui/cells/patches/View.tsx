import type { ReactNode } from "react";
import type { PatchesResult } from "../../../notebook/kinds/patches/result.ts";
import { formatCount, formatNumber } from "../../../work/words.ts";
import { Sparkline } from "../../charts/Sparkline.tsx";
import { Callout } from "../../parts/Callout.tsx";
import { Tabs } from "../../parts/Tabs.tsx";
import { useLatest } from "../../parts/useLatest.ts";
import type { ViewProps } from "../views.ts";
import { Comparison } from "./Comparison.tsx";
import { Lanes } from "./Lanes.tsx";
import { Model } from "./Model.tsx";
import { Stability } from "./Stability.tsx";
import { Why } from "./Why.tsx";

export default function PatchesView(props: ViewProps<PatchesResult>): ReactNode {
  const { cell, result } = props;
  // Stability follows each result a little later, and the last one stands in meanwhile.
  const latest = useLatest(result.stability && result);
  const measured = cell.parameters.stability && latest?.values === result.values ? latest : undefined;
  const training = !result.trained && result.losses?.training;
  return (
    <>
      <Lanes {...props} measured={measured} />
      {training && (
        <Callout actions={<Sparkline values={training.losses} />}>
          Training the transformer: cross-entropy {formatNumber(training.losses.at(-1) ?? NaN)} at step{" "}
          {formatCount(training.steps.at(-1) ?? 0)}.
        </Callout>
      )}
      <Tabs
        label="About the cuts"
        tabs={[
          { id: "why", label: "Why here", content: <Why {...props} /> },
          { id: "compare", label: "Compare", content: <Comparison {...props} /> },
          { id: "stability", label: "Stability", content: <Stability {...props} measured={measured} /> },
          { id: "model", label: "Model", content: <Model {...props} /> },
        ]}
      />
    </>
  );
}
