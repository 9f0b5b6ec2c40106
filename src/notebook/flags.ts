import { InputError } from "../work/errors.ts";
import type { Cell } from "./document.ts";
import { insertCell, withAncestors } from "./graph.ts";
import { kindNamed } from "./kinds.ts";
import { accepts, applies, expectation, type Parameter, seed, type Value } from "./parameters.ts";

/**
 * How parameters and command-line flags correspond. `--units` sets the nearest cell in the chain that has
 * such a parameter, `--reservoir.units` names the cell, and `--seed` sets every cell's seed.
 */
export interface Flag {
  /** Without the dashes. */
  name: string;
  cell: Cell;
  parameterName: string;
  parameter: Parameter;
}

export type GivenFlag = [name: string, text: string | undefined];

export function flagName(name: string, parameter: Parameter): string {
  return parameter.flag ?? name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** Every flag of a chain of cells, the last cell's first, each by the shortest name that reaches it. */
export function flagsOf(chain: Cell[]): Flag[] {
  const taken = new Set<string>();
  return chain.toReversed().flatMap((cell) =>
    Object.entries(kindNamed(cell.kind).parameters).map(([parameterName, parameter]) => {
      const short = flagName(parameterName, parameter);
      const name = taken.has(short) ? `${cell.kind}.${short}` : short;
      taken.add(short);
      return { name, cell, parameterName, parameter };
    }),
  );
}

/**
 * A cell of this kind after those it needs. An optional input gets its cell when a flag names it, as in
 * `bands --forecast.model esn`. A sweep follows a cell of the kind `swept`, by default a map.
 */
export function chainFor(kind: string, flagNames: string[] = [], swept?: string): Cell[] {
  if (swept) return insertCell(chainFor(swept, flagNames), kind).cells;
  let cells: Cell[] = [];
  const addOptional = (reader: string): void => {
    for (const input of Object.values(kindNamed(reader).inputs)) {
      if (!input.optional || !input.kind || !flagNames.some((name) => name.startsWith(`${input.kind}.`)))
        continue;
      addOptional(input.kind);
      cells = insertCell(cells, input.kind).cells;
    }
  };
  addOptional(kind);
  cells = insertCell(cells, kind).cells;
  return cells.map((cell, position) => {
    const wired = Object.entries(kindNamed(cell.kind).inputs).flatMap(([name, input]) => {
      const source = cells.slice(0, position).find((earlier) => earlier.kind === input.kind);
      return source ? [[name, source.id]] : [];
    });
    return { ...cell, inputs: { ...Object.fromEntries(wired), ...cell.inputs } };
  });
}

export function findFlag(flags: Flag[], name: string): Flag | undefined {
  return flags.find((flag) =>
    [flag.name, `${flag.cell.kind}.${flagName(flag.parameterName, flag.parameter)}`].includes(name),
  );
}

export function applyFlags(chain: Cell[], given: GivenFlag[]): Cell[] {
  const flags = flagsOf(chain);
  const values = new Map(chain.map((cell) => [cell, { ...cell.parameters }]));
  for (const [name, text] of given) {
    const flag = findFlag(flags, name);
    if (!flag) throw new InputError(`There is no flag --${name} here. --help lists the flags.`);
    for (const { cell, parameterName, parameter } of name === "seed"
      ? flags.filter((one) => one.parameter === seed)
      : [flag]) {
      const own = values.get(cell)!;
      own[parameterName] = parseValue(name, parameter, text, own[parameterName]);
    }
  }
  return chain.map((cell) => ({ ...cell, parameters: values.get(cell)! }));
}

export function parseValue(
  name: string,
  parameter: Parameter,
  text: string | undefined,
  before: Value,
): Value {
  const expected = expectation(parameter);
  if (text === undefined && parameter.type === "toggle") return true;
  if (text === undefined) throw new InputError(`--${name} needs a value: ${expected}.`);
  let value: unknown = text;
  if (parameter.type === "list") value = [...(before as string[]), text];
  if (parameter.type === "toggle" && ["true", "false"].includes(text)) value = text === "true";
  if (parameter.type === "number" && text.trim()) value = text === "auto" ? null : Number(text);
  if (!accepts(parameter, value)) throw new InputError(`--${name} must be ${expected}, not "${text}".`);
  return value;
}

export function commandName(kind: string): string {
  return kind === "data" ? "inspect" : kind;
}

/** The shell command that reproduces a cell, or undefined where only a saved notebook can. */
export function commandFor(cells: Cell[], id: string): string | undefined {
  const used = withAncestors(cells, id).reverse();
  const target = used.at(-1)!;
  const data = used.find((cell) => cell.kind === "data");
  const swept = used.find((cell) => target.kind === "sweep" && cell.id === target.inputs.cell)?.kind;
  const chain = chainFor(
    target.kind,
    used.map((cell) => `${cell.kind}.`),
    swept,
  );
  const kinds = (some: Cell[]): string =>
    some
      .map((cell) => cell.kind)
      .sort()
      .join();
  if (!data || kinds(chain) !== kinds(used)) return undefined;

  const required = chainFor(target.kind, [], swept).map((cell) => cell.kind);
  const files = data.files ?? [];
  const words = ["echoscope", commandName(target.kind)];
  for (const file of files) words.push(...(file.test ? ["--test"] : []), file.name.replace(/^-/, "./-"));
  if (swept && swept !== "map") words.push("--of", swept);
  for (const { name, cell, parameterName, parameter } of flagsOf(chain)) {
    const { parameters } = used.find((one) => one.kind === cell.kind)!;
    const value = parameters[parameterName];
    // An optional cell exists only if a flag names it, so its first parameter is always spelled out.
    const optional = !required.includes(cell.kind);
    const namesCell =
      optional &&
      parameterName === Object.keys(cell.parameters).find((key) => !Array.isArray(cell.parameters[key]));
    const matters =
      String(value) !== String(parameter.default) && (applies(parameter, parameters) || parameter.hidden);
    const isSample = cell.kind === "data" && parameterName === "sample";
    if (isSample ? files.length > 0 : !namesCell && !matters) continue;
    const flag =
      optional || parameter === seed ? `--${cell.kind}.${flagName(parameterName, parameter)}` : `--${name}`;
    if (parameter.type === "toggle") words.push(value ? flag : `${flag}=false`);
    else
      for (const item of [value ?? "auto"].flat().map(String))
        words.push(...(item.startsWith("--") ? [`${flag}=${item}`] : [flag, item]));
  }
  return words.map(quoteForShell).join(" ");
}

function quoteForShell(word: string): string {
  return /^[\w.,:=+/@%-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
