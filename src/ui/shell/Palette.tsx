import { Command } from "cmdk";
import type { ReactNode } from "react";
import { type Action, ActionLabel } from "../parts/Menu.tsx";
import { pointAt, useAttention } from "../store/attention.ts";
import { showDialog } from "../store/display.ts";
import { currentNotebook } from "../store/notebook.ts";
import { attempt } from "../store/notices.ts";
import { ACTIONS, addActions } from "./actions.ts";
import { activeCellActions } from "./keyboard.ts";

export default function Palette(): ReactNode {
  const { cells } = currentNotebook();
  const position = cells.findIndex(({ id }) => id === useAttention.getState().active);
  const groups: [string, Action[]][] = [
    ["Notebook", Object.values(ACTIONS).filter((action) => action !== ACTIONS.palette)],
    [`This cell: ${cells[position]?.title}`, activeCellActions()],
    [
      "Add a cell",
      addActions(position + 1 || undefined).map(({ label, run }) => ({ label: `Add ${label}`, run })),
    ],
    [
      "Go to",
      cells.map(({ id, title }, i) => ({ label: `Go to ${i + 1}. ${title}`, run: () => pointAt(id) })),
    ],
  ];
  const choose = ({ run }: Action): void => {
    showDialog(undefined);
    // Once the dialog has let go of the focus.
    setTimeout(() => void attempt(run));
  };
  return (
    <Command className="palette" label="Commands" filter={hasEveryWord} loop>
      <Command.Input placeholder="Type a command" autoFocus data-first />
      <Command.List>
        <Command.Empty className="aside">No command matches.</Command.Empty>
        {groups
          .filter(([, actions]) => actions.length > 0)
          .map(([heading, actions]) => (
            <Command.Group key={heading} heading={heading}>
              {actions.map((action) => (
                <Command.Item
                  key={action.label}
                  value={action.label}
                  className="menu-item"
                  onSelect={() => choose(action)}
                >
                  <ActionLabel action={action} />
                </Command.Item>
              ))}
            </Command.Group>
          ))}
      </Command.List>
    </Command>
  );
}

/** Fuzzy matching would find "Add Note" in "Download the notebook". */
function hasEveryWord(label: string, typed: string): number {
  const words = label.toLowerCase().split(/\s+/);
  const starts = typed.toLowerCase().trim().split(/\s+/);
  return Number(starts.every((start) => words.some((word) => word.startsWith(start))));
}
