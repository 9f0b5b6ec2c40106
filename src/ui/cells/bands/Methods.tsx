import type { ReactNode } from "react";
import type { Tuning } from "../../../conformal/tune.ts";
import type { BandsResult, MethodRow } from "../../../notebook/kinds/bands/result.ts";
import type { Values } from "../../../notebook/parameters.ts";
import { counted, formatCount, formatNumber, formatPercent } from "../../../work/words.ts";
import { Callout } from "../../parts/Callout.tsx";
import { Facts } from "../../parts/Facts.tsx";
import { Table } from "../../parts/Table.tsx";
import type { ViewProps } from "../views.ts";
import { rangeSpans } from "./ranges.ts";
import type { Explained } from "./Why.tsx";

export function Methods({ cell, result, details, set }: ViewProps<BandsResult> & Explained): ReactNode {
  const { split, ranges, values, tuning, forecaster } = result;
  const against = ({ method, scores }: MethodRow): string => {
    if (method === "split") return "";
    const change = (scores?.winkler ?? NaN) / (split?.winkler ?? NaN) - 1;
    return `${change > 0 ? "+" : ""}${formatPercent(change)}`;
  };
  return (
    <>
      <Table
        label="Methods"
        rows={details.table}
        marked={({ method }) => method === result.method}
        columns={[
          {
            label: "Method",
            cell: ({ method, label }) => (
              <button className="button quiet" aria-label={`Use ${label}`} onClick={() => set({ method })}>
                {label}
              </button>
            ),
          },
          {
            label: "Coverage",
            cell: ({ scores }) => (scores ? formatPercent(scores.coverage) : "Too few residuals"),
          },
          { label: "Mean width", cell: ({ scores }) => formatNumber(scores?.width ?? NaN, 4) },
          { label: "Winkler score", cell: ({ scores }) => formatNumber(scores?.winkler ?? NaN, 4) },
          { label: "Winkler against split", cell: against },
        ]}
      />
      {cell.parameters.tune ? (
        <Tuned tuning={tuning} set={set} />
      ) : (
        <div className="row">
          <button className="button primary" onClick={() => set({ tune: true })}>
            Tune {result.label}
          </button>
          <span className="aside">
            By Winkler score, the width plus a charge for each miss, on the last tenth of the calibration
            part.
          </span>
        </div>
      )}
      <Facts
        facts={[
          ["Forecaster", forecaster, `${counted(result.horizon, "step")} ahead`],
          ...rangeSpans(ranges, values.length).map(({ from, to, label }): [string, string, string] => [
            `${label} rows`,
            formatCount(to - from),
            `${formatCount(from)} to ${formatCount(to - 1)}`,
          ]),
        ]}
      />
    </>
  );
}

function Tuned({ tuning, set }: { tuning?: Tuning; set(values: Values): void }): ReactNode {
  const inWords = (name: string): string => name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  const chosen = Object.entries(tuning?.settings ?? {}).map(([name, value]) => `${inWords(name)} ${value}`);
  return (
    <Callout
      actions={
        <>
          {tuning && (
            <button className="button" onClick={() => set({ ...tuning.settings, tune: false })}>
              Keep these
            </button>
          )}
          <button className="button quiet" onClick={() => set({ tune: false })}>
            Stop tuning
          </button>
        </>
      }
    >
      {tuning
        ? `Tuned to ${chosen.join(", ")}. On the last tenth of the calibration part the Winkler score goes from ${formatNumber(tuning.before)} to ${formatNumber(tuning.after)}; the test part had no say.`
        : "Tuning…"}
    </Callout>
  );
}
