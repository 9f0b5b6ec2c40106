import type { instantiate } from "../../dist/simd/routines.js";

/** The routines of src/simd. Their types are written by the compiler. */
export type Routines = Awaited<ReturnType<typeof instantiate>>;

const PAGE_BYTES = 65536;
/** A scratch arena that grew past this is dropped after use, since WebAssembly memory never shrinks. */
const SCRATCH_KEPT_BYTES = 2 ** 27;

let compiled: WebAssembly.Module | undefined;
let scratch: Arena | undefined;

/** Await this once on each thread, before any arithmetic. */
export async function loadSimd(): Promise<void> {
  compiled ??= await WebAssembly.compile(await readRoutines());
}

async function readRoutines(): Promise<BufferSource> {
  const url = new URL("../../dist/simd/routines.wasm", import.meta.url);
  if (url.protocol === "file:") return process.getBuiltinModule("node:fs").readFileSync(url);
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) throw new Error("The WebAssembly file could not be loaded. Check the connection.");
  return response.arrayBuffer();
}

/**
 * The routines with a memory of their own, handed out as a stack. Addresses stay valid as it grows;
 * views do not, so take them after the last allocation.
 */
export class Arena {
  readonly routines: Routines;
  /** The next free address. Set it back to an earlier value to free everything allocated since. */
  top: number;

  constructor() {
    if (!compiled) throw new Error("Await loadSimd() before using the engine.");
    this.routines = new WebAssembly.Instance(compiled).exports as unknown as Routines;
    this.top = this.routines.heapBase();
  }

  get buffer(): ArrayBuffer {
    return this.routines.memory.buffer;
  }

  /** Uninitialised, aligned to 16 bytes, and safe to read for one vector past its end. */
  allocate(bytes: number): number {
    const address = Math.ceil(this.top / 16) * 16;
    const end = address + bytes;
    const size = this.buffer.byteLength;
    // Growing is slow, so grow by at least a quarter.
    if (end + 16 > size)
      this.routines.memory.grow(Math.ceil(Math.max(end + 16 - size, size / 4) / PAGE_BYTES));
    this.top = end;
    return address;
  }

  f32(address: number, length: number): Float32Array {
    return new Float32Array(this.buffer, address, length);
  }

  f64(address: number, length: number): Float64Array {
    return new Float64Array(this.buffer, address, length);
  }

  i32(address: number, length: number): Int32Array {
    return new Int32Array(this.buffer, address, length);
  }

  putF32(values: ArrayLike<number>): number {
    const address = this.allocate(values.length * 4);
    this.f32(address, values.length).set(values);
    return address;
  }

  putF64(values: ArrayLike<number>): number {
    const address = this.allocate(values.length * 8);
    this.f64(address, values.length).set(values);
    return address;
  }

  putI32(values: ArrayLike<number>): number {
    const address = this.allocate(values.length * 4);
    this.i32(address, values.length).set(values);
    return address;
  }
}

/** Lends this thread's arena for one synchronous piece of work. Copy results out before returning. */
export function withScratch<Result>(use: (arena: Arena) => Result): Result {
  const arena = (scratch ??= new Arena());
  const top = arena.top;
  try {
    return use(arena);
  } finally {
    arena.top = top;
    if (arena.buffer.byteLength > SCRATCH_KEPT_BYTES) scratch = undefined;
  }
}
