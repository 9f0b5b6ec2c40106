import { randomStream } from "../../../math/random.ts";
import { InputError } from "../../../work/errors.ts";
import type { Cell } from "../../document.ts";
import type { CellContext, Input, Kind } from "../../kind.ts";
import {
  applies,
  type ChoiceParameter,
  expectation,
  type NumberParameter,
  type Option,
  type Parameter,
  seed,
} from "../../parameters.ts";
import type { sweepParameters } from "./parameters.ts";

export type Sweeping<Result = never> = CellContext<
  typeof sweepParameters,
  { cell: Input<undefined> },
  Result
>;

/** One parameter of the swept cell, or of a cell that it depends on. */
export interface Setting<Defined extends Parameter = Parameter> {
  /** The cell's id. */
  cell: string;
  name: string;
  parameter: Defined;
  /** Set for a data cell's settings: they change the question, so none of their values is best. */
  ofData: boolean;
}

export interface Axis extends Setting<NumberParameter> {
  from: number;
  to: number;
  /** The values on the grid. Empty in a random search. */
  values: number[];
}

/** What a sweep tries: every place, for each curve. */
export interface Design {
  axes: Axis[];
  curves?: Setting<ChoiceParameter> & { options: Option[] };
  /** One value an axis. */
  places: number[][];
}

interface Candidate<Defined extends Parameter> extends Option {
  setting: Setting<Defined>;
}

/** A logarithmic setting is swept from its default over this to its default times this. */
const AUTOMATIC_REACH = 10;
const NONE = { value: "", label: "None" };

export async function designOf(cell: Sweeping): Promise<Design> {
  const { parameters } = cell;
  const chain = cell.upstream("cell");
  const curves = curvesOf(cell, candidates<ChoiceParameter>(chain, "choice"));
  const numbers = candidates<NumberParameter>(chain, "number", curves);
  const automatic =
    numbers.find(({ setting: { parameter } }) => parameter.primary && parameter.default !== null) ??
    numbers[0];
  if (!automatic) throw new InputError("That cell has no number to vary. Choose another under Inputs.");
  cell.hint("x", { auto: automatic.value, options: optionsOf(numbers) });
  cell.hint("y", { options: [NONE, ...optionsOf(numbers)] });
  const x = parameters.x ? find(numbers, parameters.x) : automatic.setting;
  const y = parameters.y ? find(numbers, parameters.y) : undefined;
  for (const bound of ["yFrom", "yTo"] as const) cell.hint(bound, { moot: !y });
  if (x === y) throw new InputError(`Both axes are set to ${x.parameter.label}. Change or clear the second.`);
  const axes = [await axisOf(cell, "x", x), ...(y ? [await axisOf(cell, "y", y)] : [])];
  return {
    axes,
    curves,
    places: parameters.search === "grid" ? gridOver(axes) : drawsOver(axes, parameters),
  };
}

/** The settings of one type that have an effect now, or on one of the curves. The nearest cell's come first. */
function candidates<Defined extends Parameter>(
  chain: { cell: Cell; kind: Kind }[],
  type: Defined["type"],
  curves?: Design["curves"],
): Candidate<Defined>[] {
  return chain.flatMap(({ cell, kind }) => {
    const cases =
      curves?.cell === cell.id
        ? curves.options.map(({ value }) => ({ ...cell.parameters, [curves.name]: value }))
        : [cell.parameters];
    return Object.entries(kind.parameters)
      .filter(([, parameter]) => parameter.type === type && !parameter.hidden && parameter !== seed)
      .filter(([, parameter]) => cases.some((values) => applies(parameter, values)))
      .map(([name, parameter]) => ({
        value: `${cell.id}.${name}`,
        label: `${parameter.label} (${cell.title})`,
        setting: { cell: cell.id, name, parameter: parameter as Defined, ofData: kind.name === "data" },
      }));
  });
}

function optionsOf(found: Option[]): Option[] {
  return found.map(({ value, label }) => ({ value, label }));
}

/** By `cell.setting` or by the setting alone, in camel case or as its flag is spelt. */
function find<Defined extends Parameter>(found: Candidate<Defined>[], given: string): Setting<Defined> {
  const plain = (name: string): string => name.replaceAll("-", "").toLowerCase();
  const match = found.find(({ value, setting }) => [value, setting.name].map(plain).includes(plain(given)));
  if (match) return match.setting;
  const names = found.map(({ value }) => value).join(", ");
  throw new InputError(`"${given}" is not a setting that can be swept here. Choose one of: ${names}.`);
}

function curvesOf(cell: Sweeping, choices: Candidate<ChoiceParameter>[]): Design["curves"] {
  const { curves, curveValues } = cell.parameters;
  cell.hint("curves", { options: [NONE, ...optionsOf(choices)] });
  cell.hint("curveValues", { moot: !curves });
  if (!curves) return undefined;
  const setting = find(choices, curves);
  const { options, label } = setting.parameter;
  cell.hint("curveValues", { options });
  const unknown = curveValues.filter((value) => !options.some((option) => option.value === value));
  if (unknown.length) {
    const fix = { label: "Try every value", parameters: { curveValues: [] } };
    cell.warn(`${label} has no value "${unknown[0]}". It takes ${expectation(setting.parameter)}.`, fix);
  }
  const chosen = options.filter(({ value }) => curveValues.includes(value));
  return { ...setting, options: chosen.length ? chosen : options };
}

/** The range that is swept unless one is given. An automatic setting takes it from the data. */
async function reachOf(cell: Sweeping, setting: Setting<NumberParameter>): Promise<number[]> {
  const { min, max, log, default: fixed } = setting.parameter;
  const hint = fixed === null ? (await cell.hintsFrom("cell"))[setting.cell]?.[setting.name] : undefined;
  const usual = fixed ?? Number(hint?.auto);
  const [from, to] = log && usual ? [usual / AUTOMATIC_REACH, usual * AUTOMATIC_REACH] : [min, max];
  return [from, Math.min(to, hint?.max ?? to)];
}

async function axisOf(cell: Sweeping, name: "x" | "y", setting: Setting<NumberParameter>): Promise<Axis> {
  const { min, max, log, integer, label } = setting.parameter;
  const within = (value: number): number => Math.min(max, Math.max(min, value));
  const reach = await reachOf(cell, setting);
  const [from, to] = (["From", "To"] as const)
    .map((end, i) => {
      const given = cell.parameters[`${name}${end}`];
      if (given !== null && given !== within(given))
        cell.warn(`${label} runs from ${min} to ${max}, so the sweep stops there.`);
      return within(given ?? reach[i]);
    })
    .sort((a, b) => a - b);
  const range = { min, max, log, integer };
  cell.hint(`${name}From`, { auto: within(reach[0]), range });
  cell.hint(`${name}To`, { auto: within(reach[1]), range });
  const axis = { ...setting, from, to };
  const { search, points } = cell.parameters;
  const grid = Array.from({ length: search === "grid" ? points : 0 }, (_, i) =>
    valueAt(axis, i / (points - 1)),
  );
  return { ...axis, values: [...new Set(grid)] };
}

/** The value a share of the way along an axis, rounded so that it reads well in a control. */
function valueAt({ from, to, parameter }: Omit<Axis, "values">, share: number): number {
  const exact = parameter.log && from > 0 ? from * (to / from) ** share : from + (to - from) * share;
  // Three digits, and more on an axis that is narrow for its size.
  const digits = 3 + Math.max(0, Math.floor(Math.log10(Math.abs(to) / (to - from))) || 0);
  const value = Math.min(to, Math.max(from, Number(exact.toPrecision(Math.min(digits, 15)))));
  return parameter.integer ? Math.round(value) : value;
}

function gridOver([x, y]: Axis[]): number[][] {
  return y
    ? y.values.flatMap((up) => x.values.map((along) => [along, up]))
    : x.values.map((along) => [along]);
}

/** More draws add to the earlier ones, and do not replace them. */
function drawsOver(axes: Axis[], { draws, seed }: Sweeping["parameters"]): number[][] {
  const random = randomStream(seed, "sweep");
  const places = Array.from({ length: draws }, () => axes.map((axis) => valueAt(axis, random.uniform())));
  return [...new Map(places.map((place) => [place.join(), place])).values()];
}
