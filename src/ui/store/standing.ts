import type { Standing } from "../../notebook/cellState.ts";
import type { Cell } from "../../notebook/document.ts";
import { cellKeys, replaceCell } from "../../notebook/graph.ts";
import { useEngine } from "./engine.ts";
import { useNotebook } from "./notebook.ts";
import { useResults } from "./results.ts";

const keysByCells = new WeakMap<Cell[], Record<string, string>>();

/** Where a cell stands with the settings on screen, which the scheduler may not have heard of yet. */
export function useStanding(id: string): Standing {
  const key = useNotebook(({ history, draft }) => keyOf(history.present.cells, id, draft));
  const standing = useResults((results) => results[id]?.standing);
  const fault = useEngine((engine) => engine.fault);
  if (standing?.key === key && (!fault || standing.status === "done")) return standing;
  return fault ? { key, status: "failed", message: fault, retry: true } : { key, status: "stale" };
}

export function keyOf(cells: Cell[], id: string, draft?: Cell): string {
  if (draft?.id === id) return cellKeys(replaceCell(cells, draft))[id];
  if (!keysByCells.has(cells)) keysByCells.set(cells, cellKeys(cells));
  return keysByCells.get(cells)![id];
}
