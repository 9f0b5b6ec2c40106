import { create } from "zustand";
import type { Showing, Standing } from "../../notebook/cellState.ts";

export type CellResult = Showing & { standing?: Standing };

/** By cell id, the latest that the scheduler has said. */
export const useResults = create<Record<string, CellResult>>(() => ({}));

export function keepResultsOf(ids: string[]): void {
  const entries = Object.entries(useResults.getState());
  const kept = entries.filter(([id]) => ids.includes(id));
  if (kept.length < entries.length) useResults.setState(Object.fromEntries(kept), true);
}
