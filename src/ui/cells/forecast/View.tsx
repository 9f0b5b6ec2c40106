import type { ReactNode } from "react";
import type { ForecastResult } from "../../../notebook/kinds/forecast/result.ts";
import { Tabs } from "../../parts/Tabs.tsx";
import type { ViewProps } from "../views.ts";
import { Attention } from "./Attention.tsx";
import { ErrorByChannel, ErrorByStep } from "./Errors.tsx";
import { Future, TestForecast } from "./Forecasts.tsx";
import { Losses } from "./Losses.tsx";
import { RunTable } from "./RunTable.tsx";
import { StackDiagram } from "./StackDiagram.tsx";
import "./forecast.css";

export default function ForecastView({ cell, result, set }: ViewProps<ForecastResult>): ReactNode {
  const { stack, shown, channels, horizon } = result;
  const training = stack && (
    <div className="columns">
      <Losses stack={stack} />
      <StackDiagram blocks={stack.blocks} span={result} />
    </div>
  );
  return (
    <>
      <TestForecast cell={cell} result={result} set={set} />
      <RunTable result={result} />
      <Tabs
        label="More about the forecast"
        tabs={[
          stack && { id: "training", label: "Training", content: training },
          { id: "future", label: "Past the end", content: <Future result={result} /> },
          horizon > 1 && { id: "steps", label: "Error by step", content: <ErrorByStep result={result} /> },
          channels.length > 1 && {
            id: "channels",
            label: "Error by channel",
            content: <ErrorByChannel result={result} onPick={(channel) => set({ channel })} />,
          },
          !!shown.attention?.length && {
            id: "attention",
            label: "Attention",
            content: <Attention shown={shown} />,
          },
        ]}
      />
    </>
  );
}
