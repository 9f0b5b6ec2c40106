import { Plus } from "lucide-react";
import { memo, type ReactNode, useState } from "react";
import type { Status } from "../../notebook/cellState.ts";
import { Menu } from "../parts/Menu.tsx";
import { useLasting } from "../parts/useLasting.ts";
import { pointAt, useAttention } from "../store/attention.ts";
import { useCells } from "../store/notebook.ts";
import { useStanding } from "../store/standing.ts";
import { addActions } from "./actions.ts";
import { moveTo } from "./cellActions.ts";

const STATUS_WORDS: Record<Status, string> = {
  idle: "waiting for Run",
  stale: "out of date",
  running: "running",
  done: "done",
  failed: "failed",
};
const DRAGGED_CELL = "application/x-echoscope-cell";

/** The cells and their status. Dragging an entry moves its cell. */
export function Outline(): ReactNode {
  const cells = useCells();
  return (
    <nav className="outline" aria-label="Outline">
      <ol>
        {cells.map(({ id, kind, title }, position) => (
          <Entry key={id} id={id} kind={kind} title={title} position={position} />
        ))}
      </ol>
      <Menu groups={() => [addActions()]}>
        <button className="button quiet">
          <Plus /> Add a cell
        </button>
      </Menu>
    </nav>
  );
}

interface EntryProps {
  id: string;
  kind: string;
  title: string;
  position: number;
}

const Entry = memo(function Entry({ id, kind, title, position }: EntryProps): ReactNode {
  const { status } = useStanding(id);
  const isPassing = status === "running" || status === "stale";
  const lamp = useLasting(isPassing) || !isPassing ? status : "passing";
  const isActive = useAttention(({ active }) => active === id);
  const [isTarget, setIsTarget] = useState(false);
  return (
    <li
      draggable
      data-target={isTarget || undefined}
      onDragStart={(event) => event.dataTransfer.setData(DRAGGED_CELL, id)}
      onDragOver={(event) => {
        if (!event.dataTransfer.types.includes(DRAGGED_CELL)) return;
        event.preventDefault();
        setIsTarget(true);
      }}
      onDragLeave={() => setIsTarget(false)}
      onDrop={(event) => {
        setIsTarget(false);
        if (isTarget) moveTo(event.dataTransfer.getData(DRAGGED_CELL), position);
      }}
    >
      <button aria-current={isActive || undefined} onClick={() => pointAt(id)}>
        <i className={`lamp ${kind === "note" ? "prose" : lamp}`} title={STATUS_WORDS[status]} />
        <span>{title}</span>
        <span className="unseen">, {STATUS_WORDS[status]}</span>
      </button>
    </li>
  );
});
