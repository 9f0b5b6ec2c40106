import type { ReactNode } from "react";
import type { Stack } from "../../../forecast/forecaster.ts";
import { formatCount } from "../../../work/words.ts";
import { LossChart } from "../../charts/LossChart.tsx";
import { Callout } from "../../parts/Callout.tsx";

const ENDINGS = {
  completed: "Training took every step",
  converged: "Validation stopped improving",
  finished: "Training was stopped",
  diverged: "The loss diverged",
};

export function Losses({ stack: { curves, bestStep = 0, ending } }: { stack: Stack }): ReactNode {
  if (!curves) return <Callout>Training and validation loss are drawn here as the model trains.</Callout>;
  return (
    <div>
      <LossChart curves={curves} bestStep={ending && bestStep} />
      {ending && (
        <p className="aside">
          {ENDINGS[ending]}. The best weights are from step {formatCount(bestStep)}. Validation is the MSE;
          the training loss counts large errors for less.
        </p>
      )}
    </div>
  );
}
