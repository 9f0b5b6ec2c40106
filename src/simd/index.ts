// Routines take byte addresses and never allocate. Sizes and strides count elements.

export * from "./product";
export * from "./cholesky";
export * from "./reservoir";
export * from "./activity";
export * from "./alignment";
export * from "./mixture";
export * from "./network/adam";
export * from "./network/arrange";
export * from "./network/attention";
export * from "./network/linear";
export * from "./network/pointwise";
export * from "./network/rowwise";
export * from "./weights";

/** The first address that callers may use. */
export function heapBase(): usize {
  return __heap_base;
}
