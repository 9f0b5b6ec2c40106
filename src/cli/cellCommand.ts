import { applyFlags, chainFor, commandName, findFlag, flagsOf } from "../notebook/flags.ts";
import { InputError } from "../work/errors.ts";
import { parseArguments, takeFlag, takeWholeNumber } from "./arguments.ts";
import { withCells } from "./compute.ts";
import { openFile } from "./files.ts";
import { cellHelp } from "./help.ts";

/** `echoscope <kind> FILE…`: builds the cell and those it needs, and returns what to print. */
export async function cellCommand(kind: string, given: string[]): Promise<string> {
  const named = given.filter((word) => word.startsWith("--")).map((word) => word.slice(2));
  const chain = chainFor(kind, named);
  if (given.includes("--help") || given.includes("-h")) return cellHelp(chain);

  const known = flagsOf(chain);
  const { words, flags } = parseArguments(
    given,
    (name) => findFlag(known, name)?.parameter.type === "toggle",
  );
  const workers = takeWholeNumber(flags, "workers", 1, 64);
  const testPaths = takeFlag(flags, "test");
  const configured = applyFlags(chain, flags);
  if (words.length === 0 && !flags.some(([name]) => /^(data\.)?sample$/.test(name))) {
    throw new InputError(`Name a file, as in "echoscope ${commandName(kind)} data.csv", or use --sample.`);
  }

  const files = await Promise.all([
    ...words.map((path) => openFile(path)),
    ...testPaths.map(async (path) => ({ ...(await openFile(path)), test: true })),
  ]);
  const cells = configured.map((cell) => (cell.kind === "data" ? { ...cell, files } : cell));
  return JSON.stringify(await withCells(cells, workers, (compute) => compute(cells.at(-1)!.id)));
}
