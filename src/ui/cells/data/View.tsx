import type { ReactNode } from "react";
import { isRecording } from "../../../data/dataset.ts";
import type { DataResult } from "../../../notebook/kinds/data.ts";
import { Tabs } from "../../parts/Tabs.tsx";
import { useStanding } from "../../store/standing.ts";
import type { ViewProps } from "../views.ts";
import { ChannelTable } from "./ChannelTable.tsx";
import { Collection } from "./Collection.tsx";
import { Corrections } from "./Corrections.tsx";
import { PreviewTable } from "./PreviewTable.tsx";
import { SeriesPlot } from "./SeriesPlot.tsx";
import { Source } from "./Source.tsx";
import "./data.css";

export default function View({ cell, result, set }: ViewProps<DataResult>): ReactNode {
  const { dataset, reading, fileIds } = result;
  const hasFailed = useStanding(cell.id).status === "failed";
  const isOtherData = String(cell.files?.map(({ id }) => id) ?? []) !== String(fileIds);
  const howRead = reading && (
    <>
      {reading.preview && (
        <PreviewTable preview={reading.preview} roles={cell.parameters.roles as string[]} set={set} />
      )}
      {reading.notes.length > 0 && <p className="aside">{reading.notes.join(" ")}</p>}
      <Corrections cell={cell} reading={reading} set={set} />
    </>
  );
  return (
    <>
      <Source cell={cell} result={isOtherData ? undefined : result} set={set} />
      {hasFailed && isOtherData && <Corrections cell={cell} set={set} />}
      {isRecording(dataset) ? <SeriesPlot result={result} /> : <Collection result={result} />}
      {reading && !(hasFailed && isOtherData) && (
        <Tabs
          label="About the data"
          tabs={[
            { id: "reading", label: "How it was read", content: howRead },
            { id: "channels", label: "Channels", content: <ChannelTable result={result} /> },
          ]}
        />
      )}
    </>
  );
}

export function Placeholder({ cell, set }: Omit<ViewProps<never>, "result">): ReactNode {
  const hasFailed = useStanding(cell.id).status === "failed";
  return (
    <>
      <Source cell={cell} set={set} />
      {hasFailed && <Corrections cell={cell} set={set} />}
    </>
  );
}
