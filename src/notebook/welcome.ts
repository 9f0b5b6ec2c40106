import type { Cell, Notebook } from "./document.ts";
import { insertCell } from "./graph.ts";

/** What a first visit opens: every setting at its default, so that the same cells suit a dropped file. */
export function welcomeNotebook(): Notebook {
  const kinds = ["data", "reservoir", "map", "patches", "bands"];
  return {
    title: "A first look",
    cells: kinds.reduce<Cell[]>((cells, kind) => insertCell(cells, kind).cells, []),
  };
}
