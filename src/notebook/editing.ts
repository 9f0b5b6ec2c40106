import type { Cell, SourceFile } from "./document.ts";
import { candidatesFor, dataCellOf, descendants, freeId, replaceCell } from "./graph.ts";
import { kindNamed } from "./kinds.ts";
import { checkedValues, type Values } from "./parameters.ts";

// Changes to a list of cells. Each returns the same list when it changes nothing.

export function withParameters(cell: Cell, values: Values): Cell {
  const same = Object.entries(values).every(
    ([name, value]) => JSON.stringify(value) === JSON.stringify(cell.parameters[name]),
  );
  if (same) return cell;
  const schema = kindNamed(cell.kind).parameters;
  const reset = Object.keys(values)
    .flatMap((name) => (values[name] === cell.parameters[name] ? [] : (schema[name]?.resets ?? [])))
    .map((name) => [name, schema[name].default]);
  return {
    ...cell,
    parameters: checkedValues(schema, { ...cell.parameters, ...Object.fromEntries(reset), ...values }),
  };
}

/** Choosing another sample is opening other data. */
export function setParametersIn(cells: Cell[], id: string, values: Values): Cell[] {
  const cell = cells.find((one) => one.id === id);
  if (!cell) return cells;
  const isOtherSample =
    cell.kind === "data" &&
    "sample" in values &&
    (values.sample !== cell.parameters.sample || !!cell.files?.length);
  if (isOtherSample) return replaceData(cells, withParameters(withFiles(cell, []), values));
  const changed = withParameters(cell, values);
  return changed === cell ? cells : replaceCell(cells, changed);
}

/** A data cell on other files. Files that a link only named are the same data, and keep their settings. */
export function withFiles(cell: Cell, files: SourceFile[]): Cell {
  if (files.length > 0 && awaitsFiles(cell)) {
    const wasTest = (name: string): boolean | undefined =>
      cell.files!.find((file) => file.name === name)?.test;
    return { ...cell, files: files.map((file) => ({ test: wasTest(file.name), ...file })) };
  }
  return { ...withoutDataSettings(cell), files: files.length > 0 ? files : undefined };
}

/** Puts in a data cell that has other data, and resets what later cells had set for the old data. */
export function replaceData(cells: Cell[], data: Cell): Cell[] {
  const isSupplied = data.files && awaitsFiles(cells.find((cell) => cell.id === data.id)!);
  const readers = isSupplied ? [] : descendants(cells, data.id);
  return replaceCell(cells, data).map((cell) => (readers.includes(cell) ? withoutDataSettings(cell) : cell));
}

function awaitsFiles(cell: Cell): boolean {
  return cell.files?.some((file) => !file.blob) ?? false;
}

function withoutDataSettings(cell: Cell): Cell {
  const perData = Object.entries(kindNamed(cell.kind).parameters).filter(
    ([, parameter]) => parameter.perData,
  );
  return withParameters(
    cell,
    Object.fromEntries(perData.map(([name, parameter]) => [name, parameter.default])),
  );
}

export function duplicateCell(cells: Cell[], id: string): { cells: Cell[]; id: string } {
  const position = cells.findIndex((cell) => cell.id === id);
  const original = cells[position];
  const copy = { ...original, id: freeId(cells, original.kind), title: `${original.title} (copy)` };
  return { cells: cells.toSpliced(position + 1, 0, copy), id: copy.id };
}

/** Cells that needed it read from another of its kind on the same data, if there is one above them. */
export function removeCell(cells: Cell[], id: string): Cell[] {
  const data = dataCellOf(cells, id);
  return cells.flatMap((cell, position) => {
    if (cell.id === id) return [];
    if (!Object.values(cell.inputs).includes(id)) return [cell];
    const inputs = Object.entries(cell.inputs).flatMap(([name, source]) => {
      if (source !== id) return [[name, source]];
      const { kind, optional } = kindNamed(cell.kind).inputs[name];
      const standIn = candidatesFor(cells, position, kind).find(
        (other) => other.id !== id && dataCellOf(cells, other.id) === data,
      );
      return standIn && kind && !optional ? [[name, standIn.id]] : [];
    });
    return [{ ...cell, inputs: Object.fromEntries(inputs) }];
  });
}

/** Refuses, by changing nothing, a move that would put a cell above one it reads from. */
export function moveCell(cells: Cell[], id: string, position: number): Cell[] {
  const from = cells.findIndex((cell) => cell.id === id);
  if (position === from || position < 0 || position >= cells.length) return cells;
  const moved = cells.toSpliced(from, 1).toSpliced(position, 0, cells[from]);
  const order = moved.map((cell) => cell.id);
  const inOrder = moved.every((cell, i) =>
    Object.values(cell.inputs).every((source) => order.indexOf(source) < i),
  );
  return inOrder ? moved : cells;
}

/**
 * Points an input at another cell, or at none. When that changes the data that the cell rests on, its other
 * inputs follow where they can.
 */
export function setInput(cells: Cell[], id: string, name: string, source: string | undefined): Cell[] {
  const cell = cells.find((one) => one.id === id)!;
  const inputs = { ...cell.inputs };
  if (source) inputs[name] = source;
  else delete inputs[name];
  const data = source && dataCellOf(cells, source)?.id;
  const kind = kindNamed(cell.kind);
  for (const [other, input] of Object.entries(kind.inputs)) {
    if (!data || !inputs[other] || dataCellOf(cells, inputs[other])?.id === data) continue;
    const standIn = candidatesFor(cells, cells.indexOf(cell), input.kind).find(
      (one) => dataCellOf(cells, one.id)?.id === data,
    );
    if (standIn) inputs[other] = standIn.id;
    else if (input.optional) delete inputs[other];
  }
  const rewired = replaceCell(cells, { ...cell, inputs });
  if (!data || data === dataCellOf(cells, id)?.id) return rewired;
  const moved = [id, ...descendants(rewired, id).map((one) => one.id)];
  return rewired.map((one) => (moved.includes(one.id) ? withoutDataSettings(one) : one));
}
