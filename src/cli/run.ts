import { filesOf, mapFiles } from "../keeping/document.ts";
import { type Bundle, readNotebookFile } from "../keeping/file.ts";
import { isNotebookLink, readLink } from "../keeping/link.ts";
import type { Notebook, SourceFile } from "../notebook/document.ts";
import { notebookReport } from "../notebook/reports.ts";
import { InputError } from "../work/errors.ts";
import { asksForHelp, parseArguments, takeFlag, takeWholeNumber } from "./arguments.ts";
import { oneLine, withCells } from "./compute.ts";
import { openFile } from "./files.ts";

const HELP = `echoscope run NOTEBOOK [flags]

Runs a notebook file, or a share link in quotes, and prints one JSON object with a report for each cell.

  --cell ID
      Report on this cell alone. May be repeated.
  --data FILE
      A file that the notebook names but does not hold. May be repeated, in the notebook's order.
  --workers N
      How many threads compute. Default: one a core, up to 8.`;

/** `echoscope run NOTEBOOK`: returns what to print. */
export async function runCommand(given: string[]): Promise<string> {
  if (asksForHelp(given)) return HELP;
  const { words, flags } = parseArguments(given, () => false);
  const workers = takeWholeNumber(flags, "workers", 1, 64);
  const [chosen, dataPaths] = [takeFlag(flags, "cell"), takeFlag(flags, "data")];
  if (flags.length > 0)
    throw new InputError(`There is no flag --${flags[0][0]} here. --help lists the flags.`);
  if (words.length !== 1) throw new InputError('Name one notebook, as in "echoscope run study.echoscope".');

  const { notebook, models } = await openNotebook(words[0]);
  const { title, cells } = withMissingFiles(
    notebook,
    await Promise.all(dataPaths.map((path) => openFile(path))),
  );
  const ids = cells.map((cell) => cell.id);
  const unknown = chosen.find((id) => !ids.includes(id));
  if (unknown !== undefined)
    throw new InputError(`There is no cell "${unknown}". The cells are ${ids.join(", ")}.`);

  const wanted = { title, cells: cells.filter(({ id }) => chosen.length === 0 || chosen.includes(id)) };
  const report = await withCells(cells, workers, (compute) => notebookReport(wanted, compute), models);
  if (Object.values(models).some((model) => model.stoppedEarly))
    console.error(
      "warning: The notebook holds a model whose training was stopped early. It is used as it is.",
    );
  for (const { id, error } of report.cells.filter((cell) => cell.error)) {
    console.error(oneLine(`echoscope: ${id}: ${error}`));
    process.exitCode = 2;
  }
  return JSON.stringify(report);
}

/** A share link is read as it stands: nothing is fetched from its address. */
export async function openNotebook(source: string): Promise<Bundle> {
  if (isNotebookLink(source)) return { notebook: await readLink(source), models: {} };
  return readNotebookFile((await openFile(source, { isData: false })).blob);
}

function withMissingFiles(notebook: Notebook, supplied: SourceFile[]): Notebook {
  const missing = filesOf(notebook).filter((file) => !file.blob);
  if (missing.length !== supplied.length) {
    const names = missing.map((file) => file.name).join(", ");
    throw new InputError(
      names
        ? `The notebook does not hold its data. Give one --data FILE for each of these, in order: ${names}.`
        : "The notebook holds all its data, so --data has nothing to stand in for.",
    );
  }
  return mapFiles(notebook, (file) => {
    const found = supplied[missing.findIndex(({ id }) => id === file.id)];
    return found ? { ...found, test: file.test } : file;
  });
}
