import {
  Command,
  Download,
  FilePlus,
  FileText,
  FolderOpen,
  Library,
  Share2,
  GraduationCap,
  MousePointer2,
  Presentation,
  Redo2,
  SunMoon,
  Undo2,
} from "lucide-react";
import { KINDS } from "../../notebook/kinds.ts";
import { downloadCurrent, downloadReport, newNotebook } from "../keeping/files.ts";
import type { Action } from "../parts/Menu.tsx";
import { addCell } from "../store/cells.ts";
import { showDialog, switchTheme, useDisplay } from "../store/display.ts";
import { redo, undo } from "../store/notebook.ts";
import { clearSelections } from "../store/selection.ts";
import { chooseFiles } from "./FileIntake.tsx";

/** What can be done with the notebook as a whole. The header, the palette and the keyboard all read this. */
export const ACTIONS = {
  open: { label: "Open a file", icon: FolderOpen, shortcut: "Mod+O", run: chooseFiles },
  create: { label: "New notebook", icon: FilePlus, run: newNotebook },
  notebooks: { label: "Your notebooks", icon: Library, run: () => showDialog("notebooks") },
  share: { label: "Share", icon: Share2, run: () => showDialog("share") },
  download: { label: "Download the notebook", icon: Download, shortcut: "Mod+S", run: downloadCurrent },
  report: { label: "Export a report", icon: FileText, run: downloadReport },
  lessons: { label: "Lessons", icon: GraduationCap, run: () => showDialog("lessons") },
  undo: { label: "Undo", icon: Undo2, shortcut: "Mod+Z", run: undo },
  redo: { label: "Redo", icon: Redo2, shortcut: "Mod+Shift+Z", run: redo },
  palette: { label: "Find a command", icon: Command, shortcut: "Mod+K", run: () => showDialog("palette") },
  present: {
    label: "Present",
    icon: Presentation,
    shortcut: "Alt+P",
    run: () => useDisplay.setState(({ presenting }) => ({ presenting: !presenting })),
  },
  theme: { label: "Switch the theme", icon: SunMoon, run: switchTheme },
  deselect: { label: "Clear the selection", icon: MousePointer2, shortcut: "Escape", run: clearSelections },
} satisfies Record<string, Action>;

export function addActions(position?: number): Action[] {
  return KINDS.map(({ name, title, description }) => ({
    label: title,
    detail: description,
    run: () => addCell(name, position),
  }));
}
