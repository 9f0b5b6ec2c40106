import { InputError } from "../work/errors.ts";

/**
 * A parameter's one definition. Its control, its validation, its command-line flag (`maxLength` is
 * `--max-length`), its place in a notebook file and its line in the reference all come from here.
 */
interface Described<Value> {
  label: string;
  /** One line. */
  help: string;
  default: Value;
  /** Shown without unfolding. Three or four a cell. */
  primary?: boolean;
  /** The heading it folds away under. */
  group?: string;
  /** It applies only while each of these other parameters has one of the listed values. */
  when?: Record<string, readonly (string | boolean)[]>;
  /** It means something only for one data set, and is reset when another is opened. */
  perData?: boolean;
  /** The parameters that go back to their defaults when a control changes this one. */
  resets?: string[];
  /** It has no generic control: the cell's view sets it. */
  hidden?: boolean;
  /** Its flag, where that is not its name in kebab case. */
  flag?: string;
}

export interface NumberParameter<Value = number | null> extends Described<Value> {
  type: "number";
  min: number;
  max: number;
  integer?: boolean;
  log?: boolean;
}

export interface Option<Value extends string = string> {
  value: Value;
  label: string;
}

export interface ChoiceParameter<Value extends string = string> extends Described<Value> {
  type: "choice";
  options: Option<Value>[];
}

export interface ToggleParameter extends Described<boolean> {
  type: "toggle";
}

/** Free text, or a pick from options that depend on the data (see `Hint`). Empty means automatic. */
export interface TextParameter extends Described<string> {
  type: "text";
}

/** Several texts. On the command line, repeat the flag. Empty means automatic. */
export interface ListParameter extends Described<string[]> {
  type: "list";
}

export type Parameter = NumberParameter | ChoiceParameter | ToggleParameter | TextParameter | ListParameter;
export type Schema = Record<string, Parameter>;
export type Value = Parameter["default"];
export type Values<Defined extends Schema = Schema> = { [Name in keyof Defined]: Defined[Name]["default"] };

/** What a cell learns about one of its parameters from the data. */
export interface Hint {
  /** What "automatic" came to. */
  auto?: number | string;
  options?: Option[];
  /** The largest value that makes sense here. It shortens the slider. */
  max?: number;
  /** Replaces the control's range, for a number that stands for another parameter's value. */
  range?: Pick<NumberParameter, "min" | "max" | "integer" | "log">;
  /** It has no effect here, so its control is hidden. */
  moot?: boolean;
}

type Given<Defined> = Omit<Defined, "type">;

export function number(definition: Given<NumberParameter<number>>): NumberParameter<number> {
  return { type: "number", ...definition };
}

/** A number that the cell chooses from the data while its value is null. */
export function autoNumber(definition: Omit<NumberParameter, "type" | "default">): NumberParameter {
  return { type: "number", default: null, ...definition };
}

/** `options` maps each value to its label, or to anything with a label, such as a table of kernels. */
export function choice<Value extends string>(
  options: Record<Value, string | { label: string }>,
  definition: Described<NoInfer<Value>>,
): ChoiceParameter<Value> {
  const listed = (Object.keys(options) as Value[]).map((value) => {
    const option: string | { label: string } = options[value];
    return { value, label: typeof option === "string" ? option : option.label };
  });
  return { type: "choice", options: listed, ...definition };
}

export function toggle(definition: Given<ToggleParameter>): ToggleParameter {
  return { type: "toggle", ...definition };
}

export function text(definition: Omit<TextParameter, "type" | "default">): TextParameter {
  return { type: "text", default: "", ...definition };
}

export function list(definition: Omit<ListParameter, "type" | "default">): ListParameter {
  return { type: "list", default: [], ...definition };
}

export const seed = number({
  label: "Seed",
  help: "The same seed gives the same result.",
  default: 1,
  min: 0,
  max: 2 ** 32 - 1,
  integer: true,
});

export function defaultsOf<Defined extends Schema>(schema: Defined): Values<Defined> {
  const entries = Object.entries(schema).map(([name, parameter]) => [name, parameter.default]);
  return Object.fromEntries(entries) as Values<Defined>;
}

export function applies(parameter: Parameter, values: Values): boolean {
  return Object.entries(parameter.when ?? {}).every(([name, allowed]) =>
    allowed.some((value) => value === values[name]),
  );
}

/** What a parameter takes, in words: "a whole number from 2 to 512". */
export function expectation(parameter: Parameter): string {
  switch (parameter.type) {
    case "number":
      return `a ${parameter.integer ? "whole " : ""}number from ${parameter.min} to ${parameter.max}`;
    case "choice":
      return `one of ${parameter.options.map((option) => option.value).join(", ")}`;
    case "toggle":
      return "true or false";
    case "text":
      return "text";
    case "list":
      return "a list of texts";
  }
}

export function accepts(parameter: Parameter, value: unknown): value is Value {
  switch (parameter.type) {
    case "number":
      if (typeof value !== "number") return value === null && parameter.default === null;
      return (
        value >= parameter.min && value <= parameter.max && (!parameter.integer || Number.isInteger(value))
      );
    case "choice":
      return parameter.options.some((option) => option.value === value);
    case "toggle":
      return typeof value === "boolean";
    case "text":
      return typeof value === "string";
    case "list":
      return Array.isArray(value) && value.every((item) => typeof item === "string");
  }
}

/** Fills in the defaults, and refuses unknown names and values out of range. */
export function checkedValues<Defined extends Schema>(
  schema: Defined,
  given: Record<string, unknown>,
): Values<Defined> {
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(schema, name)) throw new InputError(`There is no setting "${name}".`);
    if (!accepts(schema[name], value)) {
      throw new InputError(`"${name}" must be ${expectation(schema[name])}, not ${JSON.stringify(value)}.`);
    }
  }
  return { ...defaultsOf(schema), ...given };
}

export function defaultInWords(parameter: Parameter): string {
  return String(parameter.default ?? "") || "automatic";
}

/** A choice by its label, and a number as it is. */
export function valueInWords(parameter: Parameter, value: Value): string {
  const options = parameter.type === "choice" ? parameter.options : [];
  return options.find((option) => option.value === value)?.label ?? String(value);
}
