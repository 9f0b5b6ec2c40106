import {
  applyFlags,
  chainFor,
  commandName,
  findFlag,
  type Flag,
  flagsOf,
  type GivenFlag,
} from "../notebook/flags.ts";
import { KINDS } from "../notebook/kinds.ts";
import { applies } from "../notebook/parameters.ts";
import { InputError } from "../work/errors.ts";
import { asksForHelp, parseArguments, takeFlag, takeWholeNumber } from "./arguments.ts";
import { withCells } from "./compute.ts";
import { openFile } from "./files.ts";
import { cellHelp, conditionOf } from "./help.ts";

/** `echoscope <kind> FILE…`: builds the cell and those it needs, and returns what to print. */
export async function cellCommand(kind: string, given: string[]): Promise<string> {
  const named = given.filter((word) => word.startsWith("--")).map((word) => word.slice(2));
  const chain = chainFor(kind, named, kind === "sweep" ? sweptKind(given) : undefined);
  if (asksForHelp(given)) return cellHelp(chain);

  const known = flagsOf(chain);
  const { words, flags } = parseArguments(
    given,
    (name) => findFlag(known, name)?.parameter.type === "toggle",
  );
  const workers = takeWholeNumber(flags, "workers", 1, 64);
  if (kind === "sweep") takeFlag(flags, "of");
  const testPaths = takeFlag(flags, "test");
  const configured = applyFlags(chain, flags);
  const hasSample = flags.some(([name]) => /^(data\.)?sample$/.test(name));
  if (words.length === 0 && !hasSample)
    throw new InputError(`Name a file, as in "echoscope ${commandName(kind)} data.csv", or use --sample.`);
  if (hasSample && words.length + testPaths.length > 0)
    throw new InputError("--sample stands in for files. Give one or the other.");

  const files = await Promise.all([
    ...words.map((path) => openFile(path)),
    ...testPaths.map(async (path) => ({ ...(await openFile(path)), test: true })),
  ]);
  const cells = configured.map((cell) => (cell.kind === "data" ? { ...cell, files } : cell));
  const report = await withCells(cells, workers, (compute) => compute(cells.at(-1)!.id));
  // A sweep may vary the very setting that a flag waits on.
  if (kind !== "sweep") warnOfIdleFlags(flagsOf(cells), flags);
  return JSON.stringify(report);
}

/** Read before the other flags, since it decides which there are. */
function sweptKind(given: string[]): string | undefined {
  const name = takeFlag(
    parseArguments(
      given.filter((word) => word !== "-h"),
      () => false,
    ).flags,
    "of",
  ).at(-1);
  const kinds = KINDS.filter((kind) => kind.metrics).map((kind) => kind.name);
  if (name === undefined || kinds.includes(name)) return name;
  throw new InputError(`--of must be one of ${kinds.join(", ")}, not "${name}".`);
}

function warnOfIdleFlags(known: Flag[], given: GivenFlag[]): void {
  for (const name of new Set(given.map(([name]) => name))) {
    const flag = findFlag(known, name)!;
    if (name !== "seed" && !applies(flag.parameter, flag.cell.parameters))
      console.error(`warning: --${name} had no effect. ${conditionOf(flag, known)}`);
  }
}
