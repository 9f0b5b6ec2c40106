import { InputError } from "../../work/errors.ts";
import { requireValues } from "../limits.ts";
import { quoted } from "../read/reading.ts";
import { DAY, HOUR, MINUTE, SECOND, startOfDay } from "../spelling/dates.ts";
import { fromColumnMajor, isNumberType, numbersFrom, sizeOf, type Variable } from "./variable.ts";

const TICKS: Record<string, number> = {
  W: 7 * DAY,
  D: DAY,
  h: HOUR,
  m: MINUTE,
  s: SECOND,
  ms: 1,
  us: 1e-3,
  ns: 1e-6,
};

/** NumPy's .npy: a Python dictionary that gives the type and shape, then the raw values. */
export function npyVariable(file: string, bytes: Uint8Array): Variable {
  const name = file.replace(/^.*\/|\.npy$/gi, "");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = bytes[6] === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  const header = new TextDecoder().decode(bytes.subarray(10, Math.min(start, 65_536)));
  const lengths = /'shape': *\(([\dL, ]*)\)/.exec(header)?.[1];
  if (lengths === undefined) throw new Error("its header states no shape");
  const shape = (lengths.match(/\d+/g) ?? []).map(Number);
  for (const count of [sizeOf(shape), ...shape]) requireValues(count, `The header of ${quoted(name)} claims`);

  const [, order, kind, size, unit] = /'descr': *'([<>|=])([biufUSM])(\d+)(?:\[(\w+)\])?'/.exec(header) ?? [];
  const type = `${{ b: "u", M: "i" }[kind] ?? kind}${size}`;
  if (!isNumberType(type) && kind !== "U" && kind !== "S") {
    throw new InputError(
      `${quoted(name)} holds Python objects, records or complex numbers. Save it as a plain array of floats, padding short series with NaN.`,
    );
  }
  const itemBytes = Number(size) * (kind === "U" ? 4 : 1);
  const data = bytes.subarray(start, start + sizeOf(shape) * itemBytes);
  if (data.length < sizeOf(shape) * itemBytes || itemBytes === 0)
    throw new Error(`${quoted(name)} holds fewer values than its shape needs`);

  const little = order !== ">";
  let values: Variable["values"];
  if (isNumberType(type)) {
    const numbers = numbersFrom(data, type, little);
    values = kind === "M" ? Array.from(numbers, (ticks) => dateOf(ticks, unit)) : numbers;
  } else {
    values = Array.from({ length: sizeOf(shape) }, (_, i) => {
      const item = data.subarray(i * itemBytes, (i + 1) * itemBytes);
      const text =
        kind === "U"
          ? String.fromCodePoint(...numbersFrom(item, "u4", little))
          : new TextDecoder().decode(item);
      return text.replaceAll("\0", "");
    });
  }
  return {
    name,
    shape,
    values: /'fortran_order': *True/.test(header) ? fromColumnMajor(values, shape) : values,
  };
}

/** A count of NumPy's units of time since 1970. */
export function dateOf(ticks: number, unit: string): Date {
  if (ticks === -(2 ** 63)) return new Date(NaN);
  if (unit in TICKS) return new Date(Math.round(ticks * TICKS[unit]));
  const months = ({ Y: 12, Q: 3 }[unit] ?? 1) * ticks;
  const years = Math.floor(months / 12);
  return new Date(startOfDay(1970 + years, months - 12 * years + 1, 1));
}
