// Routines take byte addresses and never allocate. Sizes and strides count elements.

export * from "./product";
export * from "./cholesky";
export * from "./reservoir";

/** The first address that callers may use. */
export function heapBase(): usize {
  return __heap_base;
}
