import { Crosshair } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import type { Stretch } from "../../../anomaly/scores.ts";
import type { AnomalyResult } from "../../../notebook/kinds/anomaly.ts";
import { formatCount, formatNumber } from "../../../work/words.ts";
import { rowLabel } from "../../charts/timeline/timeAxis.ts";
import { type Column, Table } from "../../parts/Table.tsx";
import { useSelection } from "../../store/selection.ts";

const LISTED = 6;

/** The highest-scoring stretches. Choosing one selects it in every cell. */
export function Stretches({ result }: { result: AnomalyResult }): ReactNode {
  const { findings, channels, shown, labelled } = result;
  const { stretches, threshold } = findings[0];
  const [selection, select] = useSelection();
  const highest = useMemo(
    () => stretches.toSorted((a, b) => b.score - a.score).slice(0, LISTED),
    [stretches],
  );
  if (stretches.length === 0)
    return (
      <p className="aside">
        No later row scores above {formatNumber(threshold)}. Lower the threshold to see the nearest.
      </p>
    );

  const isSelected = ({ start, end }: Stretch): boolean =>
    selection.ranges.some(([from, to]) => from < end && to > start);
  const columns: (Column<Stretch> | false | undefined)[] = [
    {
      label: "Starts",
      cell: ({ start, end }) => (
        <button
          type="button"
          className="button quiet"
          title="Select this stretch in every cell"
          onClick={() => select({ series: [shown.series], ranges: [[start, end]] })}
        >
          <Crosshair size={14} aria-hidden />
          {rowLabel(shown.times, start)}
        </button>
      ),
    },
    { label: "Rows", cell: ({ start, end }) => formatCount(end - start) },
    { label: "Highest score", cell: ({ score }) => formatNumber(score) },
    channels.length > 1 && { label: "Mostly in", text: true, cell: ({ channel }) => channels[channel] },
    labelled && {
      label: "Marked",
      cell: ({ start, end }) => (labelled.marks.subarray(start, end).includes(1) ? "Yes" : "No"),
    },
  ];
  return (
    <>
      <Table
        label="Flagged stretches"
        rows={highest}
        columns={columns.filter((column) => !!column)}
        marked={isSelected}
      />
      {stretches.length > LISTED && (
        <p className="aside">
          The {LISTED} highest of {formatCount(stretches.length)}. The export has them all.
        </p>
      )}
    </>
  );
}
