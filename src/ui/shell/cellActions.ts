import { ArrowDown, ArrowUp, Copy, Download, PenLine, Play, Terminal, Trash2 } from "lucide-react";
import type { Cell } from "../../notebook/document.ts";
import { moveCell } from "../../notebook/editing.ts";
import type { ExportFormat } from "../../notebook/exporting.ts";
import { commandFor } from "../../notebook/flags.ts";
import { kindNamed } from "../../notebook/kinds.ts";
import { download } from "../parts/download.ts";
import type { Action } from "../parts/Menu.tsx";
import { pointAt } from "../store/attention.ts";
import { copyCell, deleteCell } from "../store/cells.ts";
import { askEngine, commandCell } from "../store/engine.ts";
import { currentNotebook, editCells } from "../store/notebook.ts";
import { tell } from "../store/notices.ts";

/** What can be done with one cell, in groups. */
export function cellActions(cell: Cell): Action[][] {
  const { id, kind } = cell;
  const rename = (): void =>
    document.getElementById(`cell-${id}`)?.querySelector<HTMLInputElement>(".title")?.select();
  const computing: Action[] = [
    { label: "Run", icon: Play, shortcut: "Mod+Enter", run: () => commandCell(id, "run") },
    { label: "Copy the command", icon: Terminal, run: () => copyCommand(id) },
  ];
  return [
    kind === "note" ? [] : computing,
    exportActions(cell),
    [
      { label: "Rename", icon: PenLine, shortcut: "F2", run: rename },
      { label: "Duplicate", icon: Copy, shortcut: "Mod+D", run: () => copyCell(id) },
      { label: "Move up", icon: ArrowUp, shortcut: "Alt+↑", run: () => moveBy(id, -1) },
      { label: "Move down", icon: ArrowDown, shortcut: "Alt+↓", run: () => moveBy(id, 1) },
      { label: "Delete", icon: Trash2, shortcut: "Mod+Backspace", run: () => deleteCell(cell) },
    ],
  ];
}

export function moveTo(id: string, position: number): void {
  const { cells } = currentNotebook();
  if (position < 0 || position >= cells.length || cells[position].id === id) return;
  const moved = moveCell(cells, id, position);
  if (moved === cells) return tell("A cell must stay below the cells that it reads from.");
  editCells(() => moved);
  pointAt(id);
}

function moveBy(id: string, places: number): void {
  moveTo(id, currentNotebook().cells.findIndex((cell) => cell.id === id) + places);
}

function exportActions({ id, kind, title }: Cell): Action[] {
  return Object.entries(kindNamed(kind).exports ?? {}).flatMap(([name, { label, json, npy }]) => {
    const formats = ["csv", json && "json", npy && "npy"].filter((format) => !!format) as ExportFormat[];
    return formats.map((format) => ({
      label: `${label} (.${format})`,
      icon: Download,
      run: async () =>
        download(
          await askEngine((engine) => engine.export(id, kind, name, format)),
          `${title} ${name}`,
          format,
        ),
    }));
  });
}

async function copyCommand(id: string): Promise<void> {
  const command = commandFor(currentNotebook().cells, id);
  const text = command ?? "echoscope run NOTEBOOK";
  const copied = await navigator.clipboard?.writeText(text).then(
    () => true,
    () => false,
  );
  const reason = command ? "" : "Flags cannot describe this cell, so save the notebook and run that. ";
  tell(`${reason}${copied ? "Copied" : "The command is"}: ${text}`, { stays: !copied });
}
