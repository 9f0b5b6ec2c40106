import type { Work } from "../work/stage.ts";
import type { Cell, SourceFile } from "./document.ts";
import type { Hint, Schema, Values } from "./parameters.ts";

/**
 * A cell kind's one definition. `provide` and `run` are glue: they run beside the scheduler on every
 * change, so whatever takes more than a millisecond or two belongs in a stage or a plan.
 */
export interface Kind<
  Defined extends Schema = Schema,
  Wired extends Inputs = Inputs,
  Output = unknown,
  Result = unknown,
> {
  name: string;
  title: string;
  /** One sentence on what the cell is for. */
  description: string;
  parameters: Defined;
  inputs: Wired;
  /** What later cells read. They wait for this alone, and it never travels to the page. */
  provide(cell: CellContext<Defined, Wired, NoInfer<Result>>): Output | Promise<Output>;
  /** What the view draws: plain data. A data set or a stage's result inside it is sent only once. */
  run(cell: CellContext<Defined, Wired, NoInfer<Result>>, output: Output): Result | Promise<Result>;
  /** The result in one sentence, in words and numbers. */
  summary(result: Result): string;
  /** The JSON object that the command line prints. Typed arrays are allowed. Keys stay for ever. */
  report(result: Result, output: Output): Record<string, unknown>;
  /** The numbers that a sweep can follow. */
  metrics?: Record<string, Metric<Result>>;
  /** What can be downloaded. */
  exports?: Record<string, Export<Result, Output>>;
}

export interface Input<Output = unknown> {
  /** The kind of cell it points at, or null for any. */
  kind: string | null;
  optional: boolean;
  /** Never set: it carries the type. */
  output?: Output;
}

export type Inputs = Record<string, Input>;

export interface CellContext<
  Defined extends Schema = Schema,
  Wired extends Inputs = Inputs,
  Result = unknown,
> {
  parameters: Values<Defined>;
  /** What each input's cell provides. */
  inputs: { [Name in keyof Wired]: Wired[Name] extends Input<infer Output> ? Output : never };
  /** The files opened in this cell. */
  files: SourceFile[];
  work: Work;
  /** Shows an early result while the work goes on, or while it waits for Run. */
  publish(result: Result): void;
  hint(parameter: keyof Defined & string, hint: Hint): void;
  /** Announces something the user should know, with its remedy. It goes to the cell or to standard error. */
  warn(message: string, fix?: Fix): void;
  /** The cell behind an input, then those it depends on. */
  upstream(input: keyof Wired & string): { cell: Cell; kind: Kind }[];
  /** The result that the cell behind an input would have with other settings, given by cell id. */
  tryOut(input: keyof Wired & string, changes: Record<string, Values>, work?: Work): Promise<unknown>;
  /** What the cell behind an input, and those it depends on, hint about their settings, by cell id. */
  hintsFrom(input: keyof Wired & string): Promise<Record<string, Record<string, Hint>>>;
}

/** Settings of the same cell that one click applies. */
export interface Fix {
  label: string;
  parameters: Values;
}

export interface Metric<Result> {
  label: string;
  read(result: Result): number | undefined;
  better?: "higher" | "lower";
  /** For a score on test data, the metric that choosing a setting must use instead. */
  chooseBy?: string;
  /** Settings of the cell without which its result lacks this number. */
  needs?: Values;
}

export interface Export<Result, Output> {
  label: string;
  /** Undefined where this result has no such thing. */
  read(result: Result, output: Output, work: Work): Exported | undefined | Promise<Exported | undefined>;
  /** Offered as JSON too. */
  json?: boolean;
  /** It is a matrix, and so is offered as .npy too. */
  npy?: boolean;
}

export type Exported =
  | { table: [name: string, values: ArrayLike<number | string>][] }
  | { matrix: { rows: number; columns: number; data: Float64Array | Float32Array } };

/** An input that points at an earlier cell of one kind. */
export function from<Output>(kind: {
  name: string;
  provide(cell: never): Output | Promise<Output>;
}): Input<Output> {
  return { kind: kind.name, optional: false };
}

export function optional<Output>(input: Input<Output>): Input<Output | undefined> {
  return { ...input, optional: true };
}

/** An input that points at any earlier cell, to be used through `upstream` and `tryOut`. */
export const anyCell: Input<undefined> = { kind: null, optional: false };
