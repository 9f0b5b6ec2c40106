import { doubt, quoted } from "../read/reading.ts";
import { markNeeded } from "../spelling/numbers.ts";
import type { Column, Table } from "./columns.ts";
import type { Cell } from "./grid.ts";

/** What every number of a column is written between: "temp=" and " mph". */
export type Wrapping = [before: string, after: string];

const WRAPPED = /^(\p{L}[\p{L}\d_]*=)?([-+−]?\d[\d.,]*)( ?[\p{L}°][\p{L}°²³/]{0,7}|;)?$/u;

/** Only one wrapping throughout will do: 900 W beside 1.2 kW is no column of numbers. */
export function wrappingOf(sample: Cell[]): Wrapping | undefined {
  const [, before = "", , after = ""] = WRAPPED.exec(String(sample[0])) ?? [];
  const wrapping: Wrapping = [before, after];
  const fits = (cell: Cell): boolean => {
    const inner = unwrapped(String(cell), wrapping);
    return inner !== cell && !!markNeeded(inner);
  };
  return before + after && sample.every(fits) ? wrapping : undefined;
}

export function unwrapped(text: string, [before, after]: Wrapping): string {
  const isWrapped = text.startsWith(before) && text.endsWith(after);
  return isWrapped ? text.slice(before.length, text.length - after.length) : text;
}

/** Signs are dropped from numbers, which is only right where a column keeps to one. */
export function reportMixedSigns({ reader }: Table, channels: Column[]): void {
  const signOf = (cell: Cell): string => /\p{Sc}|[%‰]|°[CF]|[A-Z]{3}/u.exec(String(cell))?.[0] ?? "";
  for (const { name, sample } of channels) {
    const signed = sample.find((cell) => signOf(cell) && markNeeded(String(cell)));
    const sign = signed && signOf(signed);
    const other =
      sign &&
      sample.find(
        (cell) => signOf(cell) !== sign && (signOf(cell) || sign === "%") && /[1-9]/.test(String(cell)),
      );
    if (other)
      return doubt(
        reader,
        `Column ${quoted(name)} mixes units, as in ${quoted(signed)} and ${quoted(other)}. The figures were read as they stand; convert them to one unit.`,
      );
  }
}
