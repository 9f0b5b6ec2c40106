import type { ReactNode } from "react";
import type { PatchesResult } from "../../../notebook/kinds/patches/result.ts";
import { formatCount, formatPercent } from "../../../work/words.ts";
import { type Fact, Facts } from "../../parts/Facts.tsx";
import type { ViewProps } from "../views.ts";

export function Stability({
  cell,
  set,
  measured,
}: ViewProps<PatchesResult> & { measured?: PatchesResult }): ReactNode {
  const on = cell.parameters.stability === true;
  const fact = (label: string, name: "noise" | "shift"): Fact | undefined => {
    const survival = measured?.stability?.[name];
    return (
      survival && [label, formatPercent(survival.mean, 0), `${formatCount(survival.always)} in every trial`]
    );
  };
  return (
    <>
      {measured && (
        <Facts
          facts={[fact("Cuts that survive noise", "noise"), fact("Cuts that survive a shift", "shift")]}
        />
      )}
      <p className="aside">
        The series is read and cut again with a little noise added, and again with its window shifted either
        way. A cut survives a trial if a patch starts at that very point. The lowest lane of the plot then
        shows how each cut fares.
      </p>
      <div className="row">
        <button className={on ? "button" : "button primary"} onClick={() => set({ stability: !on })}>
          {on ? "Stop measuring" : "Measure stability"}
        </button>
      </div>
    </>
  );
}
