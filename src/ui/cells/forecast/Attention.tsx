import { range } from "d3";
import { type ReactNode, useMemo, useState } from "react";
import type { ForecastResult } from "../../../notebook/kinds/forecast/result.ts";
import { counted } from "../../../work/words.ts";
import { Chart } from "../../charts/Chart.tsx";
import { rowLabel } from "../../charts/timeline/timeAxis.ts";

/** What the queries and the keys stand for, in the blocks where they are not both patches. */
const TOKENS: Record<string, [query: string, key: string]> = {
  "Adaptive patch encoder": ["patch", "row"],
  "Fusion decoder": ["row", "patch"],
  "Front combiner": ["row", "X-ESN"],
  "Back combiner": ["forecast step", "X-ESN"],
};

/** What one head of one block attends to, in the forecast that is drawn. */
export function Attention({ shown }: { shown: ForecastResult["shown"] }): ReactNode {
  const { attention: maps = [], times, origin } = shown;
  const [chosen, setChosen] = useState({ map: 0, head: 0 });
  const index = Math.min(chosen.map, maps.length - 1);
  const { block, heads, queries, keys, weights } = maps[index];
  const head = Math.min(chosen.head, heads - 1);
  const [asking, asked] = TOKENS[block] ?? ["patch", "patch"];
  const layout = useMemo(
    () => ({
      xaxis: { title: { text: `Query: ${asking}, earliest first` }, showgrid: false },
      yaxis: { title: { text: `Key: ${asked}` }, showgrid: false },
    }),
    [asking, asked],
  );
  const data = useMemo(
    () => [
      {
        type: "heatmap" as const,
        z: range(keys).map((key) =>
          range(queries).map((query) => weights[(head * queries + query) * keys + key]),
        ),
        x0: 1,
        y0: 1,
        zmin: 0,
        colorscale: "Viridis",
        colorbar: { thickness: 10, outlinewidth: 0, tickformat: ".0%" },
        hovertemplate: "Query %{x} gives key %{y} %{z:.1%}<extra></extra>",
      },
    ],
    [weights, head, queries, keys],
  );
  const picker = (label: string, field: keyof typeof chosen, value: number, options: string[]): ReactNode => (
    <select
      aria-label={label}
      value={value}
      onChange={({ target }) => setChosen({ ...chosen, [field]: Number(target.value) })}
    >
      {options.map((option, at) => (
        <option key={at} value={at}>
          {option}
        </option>
      ))}
    </select>
  );
  return (
    <>
      <div className="row attention-pickers">
        {picker(
          "Block",
          "map",
          index,
          maps.map((map) => map.block),
        )}
        {picker(
          "Head",
          "head",
          head,
          range(heads).map((at) => `Head ${at + 1}`),
        )}
        <span className="aside">Each column shares out one {asking}’s attention, and sums to 100%.</span>
      </div>
      <Chart
        title={`Attention from ${rowLabel(times, origin)}`}
        summary={`Head ${head + 1} of ${block}: how ${counted(queries, "query", "queries")} weigh ${counted(keys, "key")}.`}
        data={data}
        layout={layout}
        height={260}
      />
    </>
  );
}
