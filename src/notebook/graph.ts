import { hashOf } from "../work/hash.ts";
import type { Cell } from "./document.ts";
import { kindNamed } from "./kinds.ts";
import { checkedValues } from "./parameters.ts";

// Inputs point at earlier cells only, so a notebook's order is always an order to compute it in.

/** By cell id, a hash of everything that the cell's result depends on. */
export function cellKeys(cells: Cell[]): Record<string, string> {
  const keys: Record<string, string> = {};
  for (const { id, kind, parameters, inputs, files } of cells) {
    const upstream = Object.entries(inputs).map(([name, source]) => [name, source, keys[source]]);
    keys[id] = hashOf([kind, parameters, upstream, files?.map((file) => [file.id, !file.blob, file.test])]);
  }
  return keys;
}

/** The cell, then everything it depends on, latest first. */
export function withAncestors(cells: Cell[], id: string): Cell[] {
  const needed = new Set([id]);
  return cells.toReversed().filter((cell) => {
    if (needed.has(cell.id)) for (const source of Object.values(cell.inputs)) needed.add(source);
    return needed.has(cell.id);
  });
}

export function descendants(cells: Cell[], id: string): Cell[] {
  const reached = new Set([id]);
  return cells.filter(
    (cell) => Object.values(cell.inputs).some((source) => reached.has(source)) && reached.add(cell.id),
  );
}

/** The data cell that a cell works on: itself, its `data` input, or the one behind its first input. */
export function dataCellOf(cells: Cell[], id: string): Cell | undefined {
  const cell = cells.find((one) => one.id === id);
  if (!cell || cell.kind === "data") return cell;
  return dataCellOf(cells, cell.inputs.data ?? Object.values(cell.inputs)[0]);
}

export function replaceCell(cells: Cell[], changed: Cell): Cell[] {
  return cells.map((cell) => (cell.id === changed.id ? changed : cell));
}

/** The cells before `position` that an input of this kind may point at, latest first. */
export function candidatesFor(cells: Cell[], position: number, kind: string | null): Cell[] {
  const fits = (cell: Cell): boolean =>
    kind ? cell.kind === kind : kindNamed(cell.kind).metrics !== undefined;
  return cells.slice(0, position).filter(fits).reverse();
}

/** A cell with its kind's title, and defaults for the parameters not given. */
export function makeCell(id: string, kind: string, details: Partial<Omit<Cell, "id" | "kind">> = {}): Cell {
  const { title, parameters } = kindNamed(kind);
  return {
    id,
    kind,
    title,
    inputs: {},
    ...details,
    parameters: checkedValues(parameters, details.parameters ?? {}),
  };
}

/**
 * Inserts a new cell at `position`, reading from the nearest cells that fit and share one data cell.
 * Required inputs that have no such cell get a new one, inserted before it.
 */
export function insertCell(
  cells: Cell[],
  kind: string,
  position = cells.length,
): { cells: Cell[]; id: string } {
  const inputs: Record<string, string> = {};
  for (const [name, input] of Object.entries(kindNamed(kind).inputs)) {
    if (input.optional) continue;
    const data = Object.values(inputs).map((source) => dataCellOf(cells, source))[0];
    const found = candidatesFor(cells, position, input.kind).find(
      (cell) => !data || dataCellOf(cells, cell.id) === data,
    );
    if (found) {
      inputs[name] = found.id;
    } else {
      const added = insertCell(cells, input.kind ?? "map", position);
      position += added.cells.length - cells.length;
      cells = added.cells;
      inputs[name] = added.id;
    }
  }
  const id = freeId(cells, kind);
  return { cells: cells.toSpliced(position, 0, makeCell(id, kind, { inputs })), id };
}

/** "map", then "map-2", and so on. */
export function freeId(cells: Cell[], kind: string): string {
  for (let n = 1; ; n++) {
    const id = n === 1 ? kind : `${kind}-${n}`;
    if (!cells.some((cell) => cell.id === id)) return id;
  }
}
