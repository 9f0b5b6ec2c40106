import { Cancelled } from "../work/control.ts";
import { InputError, messageOf, NeedsRun } from "../work/errors.ts";
import type { Work } from "../work/stage.ts";
import type { Cell } from "./document.ts";
import { withAncestors } from "./graph.ts";
import type { CellContext } from "./kind.ts";
import { kindNamed } from "./kinds.ts";
import { checkedValues, type Hint } from "./parameters.ts";

/** Hears what a cell says while it runs. */
export type Observer = Partial<Pick<CellContext, "publish" | "hint" | "warn">>;

export interface Evaluation {
  work: Work;
  /** For the cells it depends on, where that differs. */
  upstreamWork?: Work;
  observerFor?(cell: Cell): Observer | undefined;
}

/** A cell could not run because one that it depends on failed. */
export class Blocked extends Error {
  constructor(
    readonly cell: Cell,
    override readonly cause: unknown,
  ) {
    super(messageOf(cause));
  }
}

/** Runs one cell, asking the cells it depends on for what they provide. */
export async function evaluate(
  cells: Cell[],
  id: string,
  evaluation: Evaluation,
): Promise<{ result: unknown; output: unknown }> {
  const { work, upstreamWork = work, observerFor } = evaluation;
  const outputs = new Map<string, unknown>();
  const [cell, ...ancestors] = withAncestors(cells, id);
  for (const ancestor of ancestors.reverse()) {
    // What is reached only through `tryOut` is not computed with its present settings.
    if (!isRead(cells, cell, ancestor.id)) continue;
    try {
      const context = contextFor(cells, ancestor, outputs, upstreamWork, observerFor?.(ancestor));
      outputs.set(ancestor.id, await kindNamed(ancestor.kind).provide(context));
    } catch (error) {
      throw error instanceof Cancelled || error instanceof NeedsRun ? error : new Blocked(ancestor, error);
    }
  }
  const kind = kindNamed(cell.kind);
  const context = contextFor(cells, cell, outputs, work, observerFor?.(cell));
  const output = await kind.provide(context);
  return { result: await kind.run(context, output), output };
}

/** The error at the root of a failure, whichever cell it came from. */
export function rootCause(error: unknown): unknown {
  return error instanceof Blocked ? error.cause : error;
}

function isRead(cells: Cell[], reader: Cell, id: string): boolean {
  return Object.entries(reader.inputs).some(([name, source]) => {
    if (kindNamed(reader.kind).inputs[name].kind === null) return false;
    return (
      source === id ||
      isRead(
        cells,
        cells.find((cell) => cell.id === source)!,
        id,
      )
    );
  });
}

function contextFor(
  cells: Cell[],
  cell: Cell,
  outputs: Map<string, unknown>,
  work: Work,
  observer: Observer = {},
): CellContext {
  const inputs: Record<string, unknown> = {};
  for (const [name, input] of Object.entries(kindNamed(cell.kind).inputs)) {
    if (cell.inputs[name]) inputs[name] = outputs.get(cell.inputs[name]);
    else if (!input.optional) {
      const wanted = input.kind ? `a ${input.kind} cell` : "another cell";
      throw new InputError(`This cell reads from ${wanted}. Add one above it, then choose it under Inputs.`);
    }
  }
  const ignore = (): void => {};
  return {
    parameters: cell.parameters,
    inputs,
    files: cell.files ?? [],
    work,
    publish: observer.publish ?? ignore,
    hint: observer.hint ?? ignore,
    warn: observer.warn ?? ignore,
    upstream: (input) =>
      withAncestors(cells, cell.inputs[input]).map((one) => ({ cell: one, kind: kindNamed(one.kind) })),
    async hintsFrom(input) {
      const hints: Record<string, Record<string, Hint>> = {};
      const observerFor = ({ id }: Cell): Observer => ({
        hint: (name, hint) => (hints[id] = { ...hints[id], [name]: { ...hints[id]?.[name], ...hint } }),
      });
      // Settings that cannot run have still said what would.
      await evaluate(cells, cell.inputs[input], { work, observerFor }).catch((error: unknown) => {
        if (!(rootCause(error) instanceof InputError)) throw error;
      });
      return hints;
    },
    async tryOut(input, changes, within = work) {
      const changed = cells.map((one) => {
        if (!changes[one.id]) return one;
        return {
          ...one,
          parameters: checkedValues(kindNamed(one.kind).parameters, {
            ...one.parameters,
            ...changes[one.id],
          }),
        };
      });
      try {
        return (await evaluate(changed, cell.inputs[input], { work: within })).result;
      } catch (error) {
        throw rootCause(error);
      }
    },
  };
}
