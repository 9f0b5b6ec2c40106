import { createContext, useCallback, useContext } from "react";
import { create } from "zustand";
import type { Cell } from "../../notebook/document.ts";
import { dataCellOf } from "../../notebook/graph.ts";
import { setManyParameters } from "./cells.ts";
import { currentNotebook, useNotebook } from "./notebook.ts";
import { keyOf } from "./standing.ts";

/** Rows `from` up to, not including, `to`. */
export type Range = [from: number, to: number];

/** What is lit in every view of one data cell. */
export interface Selection {
  /** In a collection, the chosen series. */
  series: number[];
  /** The chosen stretches of a recording, or of the one chosen series. Sorted, and apart. */
  ranges: Range[];
  /** Where the stretches were chosen as windows, the first row of each, since overlapping ranges merge. */
  windows?: number[];
  /** The cell it was made in. */
  origin?: string;
}

export type Select = (selection: Partial<Omit<Selection, "origin">>) => void;

/** The id of the cell that a view is in. */
export const CellId = createContext("");

const NOTHING: Selection = { series: [], ranges: [] };
const useSelections = create<Record<string, Selection>>(() => ({}));

/** The selection that this view shares with all others on the same data. `select({})` clears it. */
export function useSelection(): [Selection, Select] {
  const origin = useContext(CellId);
  const data = useNotebook(({ history }) => dataCellOf(history.present.cells, origin)?.id ?? "");
  const selection = useSelections((selections) => selections[data] ?? NOTHING);
  const select = useCallback<Select>(
    ({ series = [], ranges = [], windows }) => {
      useSelections.setState({ [data]: { series, ranges: merged(ranges), windows, origin } });
      if (series.length === 1) focusOn(data, series[0]);
    },
    [data, origin],
  );
  return [selection, select];
}

export function clearSelections(): void {
  useSelections.setState({}, true);
}

/** Rows and series mean nothing once their data has changed. */
export function forgetStaleSelections(before: Cell[], cells: Cell[]): void {
  const entries = Object.entries(useSelections.getState());
  const kept = entries.filter(([id]) => keyOf(before, id) === keyOf(cells, id));
  if (kept.length < entries.length) useSelections.setState(Object.fromEntries(kept), true);
}

/** Cells that look at one series turn to the chosen one. */
function focusOn(data: string, series: number): void {
  const { cells } = currentNotebook();
  const lookers = cells.filter(
    (cell) => cell.id !== data && "series" in cell.parameters && dataCellOf(cells, cell.id)?.id === data,
  );
  if (lookers.length > 0) setManyParameters(Object.fromEntries(lookers.map((cell) => [cell.id, { series }])));
}

function merged(ranges: Range[]): Range[] {
  const apart: Range[] = [];
  for (const [from, to] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const last = apart.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else apart.push([from, to]);
  }
  return apart;
}
