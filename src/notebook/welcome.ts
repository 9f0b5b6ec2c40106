import type { Notebook } from "./document.ts";
import { insertCell } from "./graph.ts";
import { KINDS } from "./kinds.ts";

/** What a first visit opens: every setting at its default, so that the same cells suit a dropped file. */
export function welcomeNotebook(): Notebook {
  const kinds = ["data", "reservoir", "map", "patches", "bands"].filter((name) =>
    KINDS.some((kind) => kind.name === name),
  );
  return {
    title: "A first look",
    cells: kinds.reduce<Notebook["cells"]>((cells, kind) => insertCell(cells, kind).cells, []),
  };
}
