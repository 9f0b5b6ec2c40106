import type { ReactNode } from "react";
import type { DataResult } from "../../../notebook/kinds/data.ts";
import { formatCount, formatNumber } from "../../../work/words.ts";
import { Table } from "../../parts/Table.tsx";
import { usePages } from "./Pager.tsx";

export function ChannelTable({
  result: { dataset, means, ranges, missing },
}: {
  result: DataResult;
}): ReactNode {
  const [shown, pager] = usePages("channels", dataset.channels.length, 50);
  return (
    <>
      <Table
        label="Channels"
        rows={shown}
        columns={[
          { label: "Channel", cell: (channel) => dataset.channels[channel] },
          { label: "Least", cell: (channel) => formatNumber(ranges[channel][0], 4) },
          { label: "Mean", cell: (channel) => formatNumber(means[channel], 4) },
          { label: "Greatest", cell: (channel) => formatNumber(ranges[channel][1], 4) },
          { label: "Missing", cell: (channel) => formatCount(missing[channel]) },
        ]}
      />
      {pager}
    </>
  );
}
