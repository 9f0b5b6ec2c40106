import type { ReactNode } from "react";
import {
  placeInWords,
  summarise,
  type SweepPoint,
  type SweepResult,
} from "../../../notebook/kinds/sweep/findings.ts";
import { formatNumber } from "../../../work/words.ts";
import { type Column, Table } from "../../parts/Table.tsx";
import { setManyParameters } from "../../store/cells.ts";
import { useCells } from "../../store/notebook.ts";
import type { ViewProps } from "../views.ts";
import { Curves } from "./Curves.tsx";
import { Surface } from "./Surface.tsx";

/** The table is the way in by keyboard; past this many rows it is no use as one. */
const MOST_ROWS = 200;

export default function SweepView({ result }: ViewProps<SweepResult>): ReactNode {
  const { axes, curves, points, best, chooser } = result;
  const cells = useCells();
  const applied = points.find(({ changes }) =>
    Object.entries(changes).every(([id, values]) => {
      const cell = cells.find((one) => one.id === id);
      return Object.entries(values).every(([name, value]) => cell?.parameters[name] === value);
    }),
  );
  const onApply = ({ changes }: SweepPoint): void => setManyParameters(changes);
  const shared = { result, applied, onApply, summary: summarise(result) };
  return (
    <>
      {axes.length === 1 ? (
        <Curves {...shared} />
      ) : (
        <div className="columns">
          {(curves?.options ?? [undefined]).map((_, curve) => (
            <Surface key={curve} curve={curve} {...shared} />
          ))}
        </div>
      )}
      <div className="row">
        {best !== undefined && (
          <button
            type="button"
            className="button"
            disabled={applied === points[best]}
            onClick={() => onApply(points[best])}
          >
            Apply the best: {placeInWords(result, points[best])}
          </button>
        )}
        <p className="aside">
          <span data-no-export>Click a point to apply its setting.</span>
          {chooser &&
            best !== undefined &&
            " The star is chosen on validation data, so it may not top the test scores."}
        </p>
      </div>
      <details>
        <summary className="aside">
          {points.length > MOST_ROWS ? `The first ${MOST_ROWS} points` : "Every point"} as a table
        </summary>
        <Table
          label="Points"
          rows={points.slice(0, MOST_ROWS)}
          columns={columnsOf(result, onApply)}
          marked={(point) => point === applied}
        />
      </details>
    </>
  );
}

function columnsOf(result: SweepResult, onApply: (point: SweepPoint) => void): Column<SweepPoint>[] {
  const { axes, curves, measure, chooser, repeats } = result;
  const columns: (Column<SweepPoint> | false | undefined)[] = [
    ...axes.map(({ parameter }, i) => ({
      label: parameter.label,
      cell: ({ at }: SweepPoint) => formatNumber(at[i], 6),
    })),
    curves && { label: curves.parameter.label, text: true, cell: ({ curve }) => curves.options[curve].label },
    { label: measure.label, cell: ({ mean }) => formatNumber(mean) },
    repeats > 1 && { label: "Deviation", cell: ({ deviation }) => formatNumber(deviation, 2) },
    chooser && { label: chooser.label, cell: ({ choosingMean }) => formatNumber(choosingMean) },
    {
      label: "Setting",
      cell: (point) => (
        <button
          type="button"
          className="button quiet"
          aria-label={`Apply ${placeInWords(result, point)}`}
          onClick={() => onApply(point)}
        >
          Apply
        </button>
      ),
    },
  ];
  return columns.filter((column) => !!column);
}
