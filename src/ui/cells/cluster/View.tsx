import { type ReactNode, useCallback, useMemo } from "react";
import type { ClusterResult } from "../../../notebook/kinds/cluster.ts";
import { countedMembers } from "../../../notebook/kinds/map/members.ts";
import { counted, formatCount } from "../../../work/words.ts";
import { classColor } from "../../charts/colors.ts";
import { labelSpans } from "../../charts/timeline/layers.ts";
import { Tabs } from "../../parts/Tabs.tsx";
import { CountGrid } from "../map/CountGrid.tsx";
import { KernelMatrix } from "../map/KernelMatrix.tsx";
import { MapPlot } from "../map/MapPlot.tsx";
import { membersWhere, useChosen } from "../map/members.ts";
import { Recording } from "../map/Recording.tsx";
import type { ViewProps } from "../views.ts";
import { Eigenvalues } from "./Eigenvalues.tsx";

export default function ClusterView({ result }: ViewProps<ClusterResult>): ReactNode {
  const { members, assignments, sizes, match } = result;
  const { labels, windows, dataset } = members;
  const [, choose] = useChosen(members);
  const colors = useMemo(() => colorsOf(result), [result]);
  const colorOf = useCallback((i: number) => colors[assignments[i]], [colors, assignments]);
  const legend = sizes.map((size, cluster) => ({
    label: `cluster ${cluster} (${formatCount(size)})`,
    color: colors[cluster],
    onClick: () => choose(membersWhere(members, (i) => assignments[i] === cluster)),
  }));
  const found = `${countedMembers(members, members.count)} in ${counted(sizes.length, "cluster")}`;
  const marks = dataset.rowLabels?.[0];

  const regimes = windows && (
    <Recording
      title="Clusters as regimes"
      summary={`The recording, coloured by its ${found}.`}
      members={members}
      colorOf={colorOf}
      lanes={[
        marks && {
          label: `${marks.name}, as labelled`,
          height: 18,
          layers: [{ type: "spans", spans: labelSpans(marks), opacity: 0.4 }],
        },
      ]}
    />
  );
  const against = match && labels && (
    <CountGrid
      title={`Clusters against ${labels.name}`}
      summary={`How many of each ${labels.name} fall in each cluster. A cell selects its series.`}
      members={members}
      counts={match.table}
      rows={{ title: labels.name, names: labels.classes, colorOf: classColor, values: labels.values }}
      columns={{
        title: "cluster",
        names: sizes.map((_, i) => String(i)),
        colorOf: (i) => colors[i],
        values: assignments,
      }}
      agrees={(row, column) => match.pairs.some(([label, cluster]) => label === row && cluster === column)}
    />
  );

  return (
    <>
      <MapPlot
        title="Clusters"
        summary={`The map, with ${found}.`}
        legend={legend}
        members={members}
        points={result.points}
        height={340}
        colorOf={colorOf}
        readings={(i) => [["cluster", String(assignments[i]), colorOf(i)]]}
      />
      <Tabs
        label="More about the clusters"
        tabs={[
          regimes && { id: "regimes", label: "Regimes", content: regimes },
          against && { id: "labels", label: "Against the labels", content: against },
          {
            id: "count",
            label: "How many?",
            content: (
              <Eigenvalues values={result.eigenvalues} clusters={sizes.length} suggested={result.suggested} />
            ),
          },
          {
            id: "matrix",
            label: "Kernel matrix",
            content: (
              <KernelMatrix
                members={members}
                heatMap={result.heatMap}
                orderedBy="cluster"
                colorOf={colorOf}
              />
            ),
          },
        ]}
      />
    </>
  );
}

/** A cluster takes the colour of the class it is paired with. The others take colours that no class has. */
function colorsOf({ sizes, match }: ClusterResult): string[] {
  let spare = match?.table.rows ?? 0;
  return sizes.map((_, cluster) =>
    classColor(match?.pairs.find((pair) => pair[1] === cluster)?.[0] ?? spare++),
  );
}
