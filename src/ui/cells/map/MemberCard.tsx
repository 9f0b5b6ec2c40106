import type { ReactNode } from "react";
import type { Members } from "../../../notebook/kinds/map/members.ts";
import type { Neighbours } from "../../../similarity/neighbours.ts";
import { formatNumber } from "../../../work/words.ts";
import { Sparkline } from "../../charts/Sparkline.tsx";
import { type Reading, Tooltip } from "../../charts/Tooltip.tsx";
import { memberClass, memberColor, memberName, memberValues } from "./members.ts";

interface MemberCardProps {
  members: Members;
  index: number;
  neighbours?: Neighbours;
  readings?: Reading[];
  place: { x: number; y: number; width: number };
}

export function neighboursOf(neighbours: Neighbours | undefined, index: number): number[] {
  const found = neighbours?.indices.subarray(index * neighbours.each, (index + 1) * neighbours.each) ?? [];
  return [...found].filter((other) => other >= 0);
}

/** A series, and those nearest to it in the full space, which the map may draw far away. */
export function MemberCard({ members, index, neighbours, readings = [], place }: MemberCardProps): ReactNode {
  const { labels, training } = members;
  const own: Reading[] = labels
    ? [[labels.name, memberClass(members, index), memberColor(members, index)]]
    : [];
  const near = neighboursOf(neighbours, index);
  return (
    <Tooltip
      {...place}
      title={memberName(members, index) + (index < training ? "" : " (held out)")}
      readings={[...own, ...readings]}
    >
      <Sparkline
        values={memberValues(members, index)}
        width={190}
        height={40}
        color={memberColor(members, index)}
      />
      {near.length > 0 && <p className="map-nearest">Truly nearest</p>}
      {near.map((other, rank) => (
        <div key={other} className="reading">
          <span className="unseen">{memberName(members, other)}</span>
          <Sparkline
            values={memberValues(members, other)}
            width={146}
            height={20}
            color={memberColor(members, other)}
          />
          <b>{formatNumber(neighbours!.distances[index * neighbours!.each + rank], 2)}</b>
        </div>
      ))}
    </Tooltip>
  );
}
