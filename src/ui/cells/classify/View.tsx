import { type ReactNode, useCallback, useMemo } from "react";
import type { ClassifyResult } from "../../../notebook/kinds/classify.ts";
import { countedMembers } from "../../../notebook/kinds/map/members.ts";
import { formatNumber } from "../../../work/words.ts";
import { classColor } from "../../charts/colors.ts";
import { Table } from "../../parts/Table.tsx";
import { Tabs } from "../../parts/Tabs.tsx";
import { CountGrid } from "../map/CountGrid.tsx";
import { MapPlot } from "../map/MapPlot.tsx";
import { membersWhere, useChosen } from "../map/members.ts";
import { MemberTable } from "../map/MemberTable.tsx";
import { setParameters } from "../../store/cells.ts";
import type { ViewProps } from "../views.ts";
import { Scores } from "./Scores.tsx";

/** More crosses than this would hide the map. */
const MOST_CROSSED = 2000;

export default function ClassifyView({ cell, result }: ViewProps<ClassifyResult>): ReactNode {
  const { members, predictions, confusion, scored, chosen: settings } = result;
  const { classes, values, name } = members.labels;
  const [chosen] = useChosen(members);
  const mistakes = useMemo(
    () => membersWhere(members, (i) => values[i] >= 0 && predictions[i] >= 0 && predictions[i] !== values[i]),
    [members, values, predictions],
  );
  const colorOf = useCallback(
    (i: number) => classColor(values[i] < 0 ? predictions[i] : values[i]),
    [values, predictions],
  );
  const predicted = (i: number): string => classes[predictions[i]] ?? "–";
  const wrong = `${countedMembers(members, mistakes.length)} predicted wrongly`;
  const [listLabel, listed] =
    chosen.length > 0
      ? ["Selected", chosen]
      : scored > 0
        ? ["Mistakes", mistakes]
        : ["Predictions", membersWhere(members, (i) => predictions[i] >= 0)];
  const list =
    listed.length > 0 ? (
      <MemberTable
        label={listLabel}
        members={members}
        indices={listed}
        columns={[{ label: "predicted", text: true, cell: predicted }]}
      />
    ) : (
      <p className="aside">There are no mistakes.</p>
    );
  const settingColumns = Object.keys(settings[0]).map((key) => ({
    label: key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`),
    cell: (row: Record<string, number>) => formatNumber(row[key]),
  }));
  const settingsTable = (
    <Table
      label="Settings chosen on training data"
      rows={settings}
      columns={[
        { label: "For", cell: (_, fold) => (result.folds ? `Fold ${fold + 1}` : "The test data") },
        ...settingColumns,
      ]}
    />
  );

  return (
    <>
      {scored > 0 && <Scores {...result} />}
      {result.kernel === "sampling" && (
        <div className="row" data-no-export>
          <button className="button" onClick={() => setParameters(cell.inputs.map, { kernel: "ensemble" })}>
            Try the ensemble kernel
          </button>
          <p className="aside">It takes longer than the map's default, and is usually more accurate.</p>
        </div>
      )}
      <div className="columns">
        {scored > 0 && (
          <CountGrid
            title="Confusion matrix"
            summary={`True against predicted ${name}, with ${wrong}. A cell selects its series.`}
            members={members}
            counts={confusion}
            rows={{ title: "True", names: classes, colorOf: classColor, values }}
            columns={{ title: "Predicted", names: classes, colorOf: classColor, values: predictions }}
            agrees={(row, column) => row === column}
          />
        )}
        <MapPlot
          title={scored > 0 ? "Mistakes, as crosses" : "Predictions"}
          summary={`The map, with ${wrong}.`}
          members={members}
          points={result.points}
          height={320}
          colorOf={colorOf}
          crossed={mistakes.slice(0, MOST_CROSSED)}
          readings={(i) =>
            predictions[i] < 0 ? [] : [["predicted", predicted(i), classColor(predictions[i])]]
          }
        />
      </div>
      <Tabs
        label="More about the classification"
        tabs={[
          { id: "series", label: listLabel, content: list },
          settingColumns.length > 0 && { id: "settings", label: "Settings chosen", content: settingsTable },
        ]}
      />
    </>
  );
}
