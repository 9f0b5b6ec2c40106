import { type ReactNode, useState } from "react";
import type { Members } from "../../../notebook/kinds/map/members.ts";
import { formatCount } from "../../../work/words.ts";
import { Sparkline } from "../../charts/Sparkline.tsx";
import { type Column, Table } from "../../parts/Table.tsx";
import { memberClass, memberColor, memberName, memberValues, useChosen } from "./members.ts";

interface MemberTableProps {
  label: string;
  members: Members;
  indices: number[];
  columns?: Column<number>[];
}

const FIRST_SHOWN = 8;
const MORE_SHOWN = 24;

/** The first of some series, each with its picture and a button that selects it. */
export function MemberTable({ label, members, indices, columns = [] }: MemberTableProps): ReactNode {
  const [chosen, choose] = useChosen(members);
  const [shown, setShown] = useState(FIRST_SHOWN);
  const { labels, windows, dataset } = members;
  const own: Column<number>[] = [
    {
      label: windows ? "Window from" : "Series",
      cell: (i) => (
        <button className="button quiet" onClick={() => choose([i])}>
          {memberName(members, i)}
        </button>
      ),
    },
    {
      label: dataset.channels[0],
      text: true,
      cell: (i) => (
        <Sparkline
          values={memberValues(members, i)}
          width={260}
          height={26}
          color={memberColor(members, i)}
        />
      ),
    },
    ...(labels ? [{ label: labels.name, text: true, cell: (i: number) => memberClass(members, i) }] : []),
  ];
  return (
    <>
      <Table
        label={label}
        rows={indices.slice(0, shown)}
        columns={[...own, ...columns]}
        marked={(i) => chosen.length === 1 && chosen[0] === i}
      />
      {indices.length > shown && (
        <div className="row">
          <p className="aside">
            The first {formatCount(shown)} of {formatCount(indices.length)}.
          </p>
          <button className="button quiet" data-no-export onClick={() => setShown(shown + MORE_SHOWN)}>
            Show more
          </button>
        </div>
      )}
    </>
  );
}
