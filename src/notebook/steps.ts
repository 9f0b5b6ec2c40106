import { InputError } from "../work/errors.ts";
import type { Cell } from "./document.ts";
import { parseValue } from "./flags.ts";
import { kindNamed } from "./kinds.ts";
import type { Values } from "./parameters.ts";

/** A link in a note, such as `#step:reservoir.leakRate=0.1&map`: it sets controls, then points at a cell. */
export interface LessonStep {
  /** By cell id. */
  changes: Record<string, Values>;
  /** The cell named alone, or else the last one that is changed. */
  watch: string;
}

export const STEP_PREFIX = "#step:";

export function parseStep(link: string, cells: Cell[]): LessonStep {
  const changes: Record<string, Values> = {};
  let named: string | undefined;
  let last: string | undefined;
  for (const [target, text] of new URLSearchParams(link.slice(STEP_PREFIX.length))) {
    const [id, name] = target.split(".");
    const cell = cells.find((one) => one.id === id);
    if (!cell) throw new InputError(`This step needs the cell “${id}”, which is not in the notebook.`);
    if (name === undefined) {
      named = id;
      continue;
    }
    const { parameters } = kindNamed(cell.kind);
    if (!Object.hasOwn(parameters, name)) throw new InputError(`“${cell.title}” has no setting “${name}”.`);
    const value = parseValue(target, parameters[name], text, changes[id]?.[name] ?? []);
    changes[id] = { ...changes[id], [name]: value };
    last = id;
  }
  const watch = named ?? last;
  if (!watch) throw new InputError("This step names no cell.");
  return { changes, watch };
}
