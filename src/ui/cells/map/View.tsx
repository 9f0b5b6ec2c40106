import { Clock, Route } from "lucide-react";
import { type ReactNode, useCallback, useState } from "react";
import type { MapResult } from "../../../notebook/kinds/map.ts";
import { countedMembers } from "../../../notebook/kinds/map/members.ts";
import { orderedColor } from "../../charts/colors.ts";
import type { LegendItem } from "../../charts/Legend.tsx";
import { Tabs } from "../../parts/Tabs.tsx";
import type { ViewProps } from "../views.ts";
import { KernelMatrix } from "./KernelMatrix.tsx";
import { MapPlot } from "./MapPlot.tsx";
import { classLegend, memberColor, memberName, useChosen } from "./members.ts";
import { MemberTable } from "./MemberTable.tsx";
import { Pair } from "./Pair.tsx";
import { AccuracyCurve, Scrubber } from "./Progress.tsx";
import { Recording } from "./Recording.tsx";
import { Shepard } from "./Shepard.tsx";

/** Few enough colours for a crowd of points to be drawn as a few paths. */
const TIME_COLORS = Array.from({ length: 48 }, (_, i) => orderedColor(i / 47));

export default function MapView(props: ViewProps<MapResult>): ReactNode {
  const { members, layout, survey, heatMap, progress, hasReadouts } = props.result;
  const { windows, labels, count } = members;
  const [chosen, choose] = useChosen(members);
  const [timeAsked, setTimeAsked] = useState(false);
  const [path, setPath] = useState(false);
  const [frameAsked, setFrame] = useState(Infinity);
  const lastFrame = (progress?.frames.length ?? 1) - 1;
  const frame = Math.min(frameAsked, lastFrame);
  const earlier = frame < lastFrame ? progress!.frames[frame].points : undefined;

  const byTime = !!windows && (timeAsked || !labels);
  const colorOf = useCallback(
    (i: number) =>
      byTime ? TIME_COLORS[Math.floor((i * TIME_COLORS.length) / count)] : memberColor(members, i),
    [byTime, count, members],
  );
  const timeLegend = (): LegendItem[] =>
    [...new Set([0, count >> 1, count - 1])].map((i) => ({
      label: memberName(members, i),
      color: colorOf(i),
    }));
  const tools = windows && (
    <>
      {labels && (
        <button className="button quiet" aria-pressed={byTime} onClick={() => setTimeAsked(!timeAsked)}>
          <Clock /> Colour by time
        </button>
      )}
      <button className="button quiet" aria-pressed={path} onClick={() => setPath(!path)}>
        <Route /> Path
      </button>
    </>
  );

  const recording = windows && (
    <Recording
      title="The recording"
      summary="The recording in the map's colours. Brushing a stretch selects its windows on the map."
      members={members}
      colorOf={colorOf}
    />
  );
  const selected =
    chosen.length > 0 ? (
      <MemberTable label="Selected series" members={members} indices={chosen} />
    ) : (
      <p className="aside" data-no-export>
        Hover over a point to see its series and true neighbours. Click it, or draw round some, to select.
      </p>
    );
  const outliers = (
    <MemberTable
      label="The series furthest from their neighbours"
      members={members}
      indices={[...survey.outliers]}
      columns={[{ label: "Isolation", cell: (i) => `${survey.outlierScores[i].toFixed(1)} × usual` }]}
    />
  );
  const matrix = (
    <KernelMatrix
      members={members}
      heatMap={heatMap}
      orderedBy={labels?.name ?? (windows ? "time" : "place in the file")}
      colorOf={labels ? (i) => memberColor(members, i) : colorOf}
    />
  );

  return (
    <>
      <MapPlot
        title="Model space"
        summary={`A map of ${countedMembers(members, count)} with stress ${layout.stress.toFixed(2)}. Points that lie close behave alike.`}
        legend={byTime ? timeLegend() : classLegend(members, choose)}
        tools={tools}
        members={members}
        points={layout.points}
        earlier={earlier}
        height={420}
        colorOf={colorOf}
        neighbours={earlier ? undefined : survey.neighbours}
        path={path && !!windows}
      />
      {progress && (
        <Scrubber {...progress} frame={frame} onChange={(to) => setFrame(to < lastFrame ? to : Infinity)} />
      )}
      <Tabs
        label="More about the map"
        tabs={[
          progress &&
            labels && {
              id: "accuracy",
              label: "Accuracy",
              content: <AccuracyCurve {...progress} frame={frame} />,
            },
          { id: "series", label: windows ? "Recording" : "Selected", content: recording ?? selected },
          hasReadouts && { id: "pair", label: "Compare two", content: <Pair {...props} /> },
          { id: "outliers", label: "Outliers", content: outliers },
          { id: "matrix", label: "Kernel matrix", content: matrix },
          { id: "shepard", label: "Shepard diagram", content: <Shepard {...layout} /> },
        ]}
      />
    </>
  );
}
