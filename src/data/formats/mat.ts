import { InputError } from "../../work/errors.ts";
import { requireValues } from "../limits.ts";
import { quoted } from "../read/reading.ts";
import { inflate } from "../read/unpack.ts";
import { fromColumnMajor, numbersFrom, type NumberType, sizeOf, stacked, type Variable } from "./variable.ts";

// A level 5 MAT-file is a list of elements, each a type, a size and its bytes. An array is a list of them too.

interface Element {
  type: number;
  bytes: Uint8Array;
}

const HEADER_BYTES = 128;
const [MATRIX, COMPRESSED, UTF8] = [14, 15, 16];
const STORED_AS: Record<number, NumberType> = {
  1: "i1",
  2: "u1",
  3: "i2",
  4: "u2",
  5: "i4",
  6: "u4",
  7: "f4",
  9: "f8",
  12: "i8",
  13: "u8",
  16: "u1",
  17: "u2",
  18: "u4",
};
const [CELL, STRUCT, CHAR, FIRST_NUMERIC, LAST_NUMERIC] = [1, 2, 4, 6, 15];
const COMPLEX = 0x800;

/** The numeric and text arrays, also from inside cells and structs. Objects such as tables are passed over. */
export async function matVariables(bytes: Uint8Array): Promise<Variable[]> {
  const little = bytes[HEADER_BYTES - 2] === "I".charCodeAt(0);
  const variables: Variable[] = [];
  let spent = 0;
  for (let element of elementsIn(bytes.subarray(HEADER_BYTES), little)) {
    if (element.type === COMPRESSED)
      [element] = elementsIn(await inflate(element.bytes, "deflate", spent), little);
    spent += element.bytes.length;
    if (element.type === MATRIX) variables.push(...arraysIn(element, little));
    requireValues(variables.reduce((sum, { values }) => sum + values.length, 0));
  }
  return variables.filter(({ name }) => name !== "");
}

function* elementsIn(bytes: Uint8Array, little: boolean): Generator<Element> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at < bytes.length;) {
    const tag = view.getUint32(at, little);
    // Up to four bytes share the eight of their tag.
    const isSmall = tag >>> 16 !== 0;
    const type = tag & 0xffff;
    const [start, size] = isSmall ? [at + 4, tag >>> 16] : [at + 8, view.getUint32(at + 4, little)];
    if (start + size > bytes.length) throw new Error("an array runs past its end");
    yield { type, bytes: bytes.subarray(start, start + size) };
    at = type === COMPRESSED ? start + size : at + 8 * Math.ceil((start + size - at) / 8);
  }
}

function arraysIn(array: Element, little: boolean, givenName?: string): Variable[] {
  if (array.bytes.length === 0) return [];
  const numbers = ({ type, bytes }: Element): Float64Array => numbersFrom(bytes, STORED_AS[type], little);
  const text = (bytes: Uint8Array): string => new TextDecoder().decode(bytes).replace(/\0.*/s, "");
  const [flagged, dimensions, named, ...content] = elementsIn(array.bytes, little);
  const [flags] = numbers(flagged);
  const kind = flags & 0xff;
  if (kind > LAST_NUMERIC) return [];
  const name = givenName ?? text(named.bytes);
  const shape = [...numbers(dimensions)];
  for (const count of [sizeOf(shape), ...shape]) requireValues(count, `The header of ${quoted(name)} claims`);
  if (sizeOf(shape) === 0) return [];

  if (kind === CELL) {
    const items = content.flatMap((item) => arraysIn(item, little, name));
    if (items.length !== sizeOf(shape)) return [];
    if (items.every(({ values }) => Array.isArray(values)))
      return [{ name, shape, values: items.map(({ values }) => String(values[0])) }];
    return items.some(({ values }) => Array.isArray(values)) ? [] : [stacked(name, items)];
  }
  if (kind === STRUCT && sizeOf(shape) === 1) {
    const [[width], { bytes: fields }] = [numbers(content[0]), content[1]];
    return content
      .slice(2)
      .flatMap((field, i) =>
        arraysIn(field, little, `${name}.${text(fields.subarray(i * width, (i + 1) * width))}`),
      );
  }
  if (kind === CHAR) {
    const letters =
      content[0].type === UTF8
        ? [...text(content[0].bytes)]
        : Array.from(numbers(content[0]), (code) => String.fromCodePoint(code));
    const lines = Array.from({ length: Math.min(shape[0], letters.length) }, () => "");
    letters.forEach((letter, i) => (lines[i % lines.length] += letter));
    return [{ name, shape: [lines.length], values: lines.map((line) => line.trim()) }];
  }
  if (kind < FIRST_NUMERIC) return [];
  if (flags & COMPLEX)
    throw new InputError(`${quoted(name)} is complex. Save its real and imaginary parts as two arrays.`);
  const values = numbers(content[0]);
  if (values.length !== sizeOf(shape))
    throw new Error(`${quoted(name)} does not hold as many values as its shape needs`);
  return [{ name, shape, values: fromColumnMajor(values, shape) }];
}
