export { loadSimd } from "./math/simd.ts";
