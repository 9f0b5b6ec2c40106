import { InputError } from "../../work/errors.ts";
import { requireValues } from "../limits.ts";

/** A named array, as NumPy, MATLAB and nested JSON hold them. The last index runs fastest. */
export interface Variable {
  name: string;
  shape: number[];
  values: Float64Array | string[] | Date[];
}

export function sizeOf(shape: number[]): number {
  return shape.reduce((size, length) => size * length, 1);
}

/** From the order of Fortran and MATLAB, in which the first index runs fastest. */
export function fromColumnMajor<Values extends Variable["values"]>(values: Values, shape: number[]): Values {
  if (shape.filter((length) => length > 1).length < 2) return values;
  const strides = shape.map((_, axis) => sizeOf(shape.slice(0, axis)));
  return (values as unknown[]).map((_, index) => {
    let source = 0;
    for (let axis = shape.length - 1; axis >= 0; axis--) {
      source += (index % shape[axis]) * strides[axis];
      index = Math.floor(index / shape[axis]);
    }
    return values[source];
  }) as Values;
}

/** Arrays of unlike shapes as one with a further axis in front, padded with NaN. */
export function stacked(name: string, items: Variable[]): Variable {
  const rank = items[0].shape.length;
  if (items.some(({ shape, values }) => shape.length !== rank || !(values instanceof Float64Array)))
    throw new InputError(
      `The items of "${name}" are not all arrays of numbers of one depth. Make them alike.`,
    );
  const inner = items[0].shape.map((_, axis) =>
    items.reduce((most, item) => Math.max(most, item.shape[axis]), 0),
  );
  const size = sizeOf(inner);
  requireValues(items.length * size, "Filled out to one length, its series hold");
  const values = new Float64Array(items.length * size).fill(NaN);
  const strides = inner.map((_, axis) => sizeOf(inner.slice(axis + 1)));
  items.forEach(({ shape, values: own }, item) => {
    for (let index = 0; index < own.length; index++) {
      let target = item * size;
      for (let axis = rank - 1, rest = index; axis >= 0; rest = Math.floor(rest / shape[axis--]))
        target += (rest % shape[axis]) * strides[axis];
      values[target] = own[index] as number;
    }
  });
  return { name, shape: [items.length, ...inner], values };
}

export type NumberType = "i1" | "u1" | "i2" | "u2" | "i4" | "u4" | "i8" | "u8" | "f2" | "f4" | "f8";

const GETTERS: Record<NumberType, (view: DataView, at: number, little: boolean) => number> = {
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  f2: (view, at, little) => fromHalf(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

export function isNumberType(type: string): type is NumberType {
  return Object.hasOwn(GETTERS, type);
}

/** `type` is NumPy's: a letter for the kind, and the size in bytes. */
export function numbersFrom(bytes: Uint8Array, type: NumberType, little: boolean): Float64Array {
  const [get, size] = [GETTERS[type], Number(type[1])];
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  requireValues(bytes.length / size);
  const values = new Float64Array(Math.floor(bytes.length / size));
  for (let i = 0; i < values.length; i++) values[i] = get(view, i * size, little);
  return values;
}

function fromHalf(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}
