import * as z from "zod/mini";
import type { Models } from "../work/shelf.ts";
import { fromBase64, toBase64 } from "./base64.ts";

// Trained models as JSON. What JSON cannot hold is written as { "$type": …, "value": … }.

const ARRAYS = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
};

const schema = z.record(z.string(), z.strictObject({ result: z.unknown(), stoppedEarly: z.boolean() }));

export function modelsToJson(models: Models): string {
  return JSON.stringify(models, (_, item: unknown) => {
    if (typeof item === "number" && !Number.isFinite(item)) return { $type: "number", value: String(item) };
    if (item instanceof Map || item instanceof Set)
      throw new TypeError("A durable result must be plain data.");
    if (!ArrayBuffer.isView(item)) return item;
    const bytes = new Uint8Array(item.buffer, item.byteOffset, item.byteLength);
    return { $type: item.constructor.name, value: toBase64(bytes) };
  });
}

export function modelsFromJson(json: string): Models {
  return schema.parse(
    JSON.parse(json, (_, item: { $type?: string; value: string } | null) => {
      if (item?.$type === undefined) return item;
      if (item.$type === "number") return Number(item.value);
      if (!Object.hasOwn(ARRAYS, item.$type)) throw new TypeError(`There is no type "${item.$type}".`);
      return new ARRAYS[item.$type as keyof typeof ARRAYS](fromBase64(item.value).buffer);
    }),
  );
}
