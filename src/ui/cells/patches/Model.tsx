import type { ReactNode } from "react";
import type { PatchesResult } from "../../../notebook/kinds/patches/result.ts";
import { counted, formatNumber, formatPercent } from "../../../work/words.ts";
import { LossChart } from "../../charts/LossChart.tsx";
import { Facts } from "../../parts/Facts.tsx";
import { addReader } from "../../store/cells.ts";
import type { ViewProps } from "../views.ts";

export function Model({
  cell,
  result: { examination, lanes, losses, source },
  set,
}: ViewProps<PatchesResult>): ReactNode {
  return (
    <>
      <Facts
        facts={[
          examination && [
            "Held-out cross-entropy",
            formatNumber(examination.model),
            `${source}, ${counted(examination.points, "point")}`,
          ],
          examination && [
            "From token frequencies",
            formatNumber(examination.frequencies),
            "knowing nothing of order",
          ],
          examination && [
            "Learnt",
            formatNumber(examination.frequencies - examination.model, 2),
            "nats a point",
          ],
          ["Clipped", formatPercent(lanes.clipped), "beyond the 256 bins"],
        ]}
      />
      {losses && <LossChart curves={losses} measure="Cross-entropy (nats)" />}
      {source === "column" ? (
        <p className="aside">The entropy is your own column, so there is no model here to check.</p>
      ) : (
        <div className="row">
          {cell.parameters.entropyModel === "reservoir" && (
            <button className="button" onClick={() => set({ entropyModel: "transformer" })}>
              Use the paper’s transformer
            </button>
          )}
          <button className="button" onClick={() => addReader(cell, "forecast", { model: "entrope" })}>
            Test these cuts on a forecast
          </button>
        </div>
      )}
    </>
  );
}
