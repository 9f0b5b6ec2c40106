import * as library from "../../src/index.ts";
import { chainFor, commandName, flagsOf } from "../../src/notebook/flags.ts";
import { KINDS } from "../../src/notebook/kinds.ts";
import { LESSONS } from "../../src/notebook/lessons/index.ts";
import { runCell } from "../support/cells.ts";

/** The names and values that users' scripts, links and files can rest on, as lists that may only grow. */
export function surface() {
  const lists = { library: Object.keys(library), lessons: LESSONS.map(({ id }) => id) };
  for (const { name, inputs, parameters, metrics = {}, exports = {} } of KINDS) {
    lists[`${name} inputs`] = Object.keys(inputs);
    lists[`${name} metrics`] = Object.keys(metrics);
    lists[`${name} exports`] = Object.keys(exports);
    for (const [key, parameter] of Object.entries(parameters)) lists[`${name}.${key}`] = extremes(parameter);
    // By the cell that each sets, since a new parameter could take over the short flag of an earlier cell's.
    for (const flag of name === "note" ? [] : flagsOf(chainFor(name)))
      (lists[`${commandName(name)} flags for ${flag.cell.kind}`] ??= []).push(flag.name);
  }
  return lists;
}

function extremes({ type, options, min, max, default: usual }) {
  if (type === "choice") return options.map(({ value }) => value);
  return type === "number" ? [min, max, usual] : [usual];
}

/** By cell id, every key of its report: with the value if that is one number, or else with its type. */
export async function reportsOf({ cells }, work) {
  const reports = {};
  for (const { id } of cells.filter(({ kind }) => kind !== "note")) {
    const entries = Object.entries((await runCell(cells, id, work)).report).map(([key, value]) => [
      key,
      typeof value === "number" || value === null ? value : value.constructor.name,
    ]);
    reports[id] = Object.fromEntries(entries);
  }
  return reports;
}
