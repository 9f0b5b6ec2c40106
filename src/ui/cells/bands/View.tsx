import type { ReactNode } from "react";
import type { BandsResult } from "../../../notebook/kinds/bands/result.ts";
import { Tabs } from "../../parts/Tabs.tsx";
import { useLatest } from "../../parts/useLatest.ts";
import type { ViewProps } from "../views.ts";
import { Calibration } from "./Calibration.tsx";
import { Lanes } from "./Lanes.tsx";
import { Methods } from "./Methods.tsx";
import { Why } from "./Why.tsx";

export default function BandsView(props: ViewProps<BandsResult>): ReactNode {
  const { result } = props;
  // The details follow each result a little later, and the last ones stand in meanwhile.
  const latest = useLatest(result.details && result);
  const complete = latest?.values === result.values ? latest : undefined;
  const details = complete?.details;
  return (
    <>
      <Lanes {...props} complete={complete} />
      {details && (
        <Tabs
          label="About the bands"
          tabs={[
            { id: "why", label: "Why this band", content: <Why result={complete} details={details} /> },
            {
              id: "methods",
              label: "Methods",
              content: <Methods {...props} result={complete} details={details} />,
            },
            {
              id: "calibration",
              label: "Calibration",
              content: <Calibration result={complete} details={details} />,
            },
          ]}
        />
      )}
    </>
  );
}
