import type { Bundle } from "../../keeping/file.ts";
import { insertCell } from "../../notebook/graph.ts";
import { InputError } from "../../work/errors.ts";
import { download } from "../parts/download.ts";
import { askEngine } from "../store/engine.ts";
import { currentNotebook, useNotebook } from "../store/notebook.ts";
import { dismissNotice } from "../store/notices.ts";
import { openFiles } from "../store/opening.ts";
import { show } from "./current.ts";

const EXTENSION = "echoscope";

/** Opens a notebook file in place of this notebook, or any other files as data. */
export async function openAnyFiles(files: File[], cellId?: string): Promise<void> {
  if (!(await Promise.all(files.map(isNotebookFile))).includes(true)) return openFiles(files, cellId);
  if (files.length > 1) throw new InputError("A notebook holds its own data. Open it by itself.");
  const { readNotebookFile } = await import("../../keeping/file.ts");
  const bundle = await readNotebookFile(files[0]);
  dismissNotice();
  await show({ ...bundle, untrusted: true, unsaved: true });
}

export async function downloadCurrent(): Promise<void> {
  const notebook = currentNotebook();
  // With the workers gone, the notebook must still be savable.
  const models = await askEngine((engine) => engine.models()).catch(() => useNotebook.getState().models);
  await downloadNotebook({ notebook, models });
}

export async function downloadNotebook(bundle: Bundle): Promise<void> {
  const { writeNotebookFile } = await import("../../keeping/file.ts");
  download(await writeNotebookFile(bundle), bundle.notebook.title, EXTENSION);
}

export async function downloadReport(): Promise<void> {
  const { reportFile } = await import("./report.ts");
  download(await reportFile(), currentNotebook().title, "html");
}

export function newNotebook(): Promise<boolean> {
  return show({ notebook: { title: "Untitled", cells: insertCell([], "data").cells }, unsaved: true });
}

/** Mail and chat programs rename attachments, so the name of a zip archive's first part counts too. */
async function isNotebookFile(file: File): Promise<boolean> {
  if (file.name.toLowerCase().endsWith(`.${EXTENSION}`)) return true;
  return (
    (await file
      .slice(30, 43)
      .text()
      .catch(() => "")) === "notebook.json"
  );
}
