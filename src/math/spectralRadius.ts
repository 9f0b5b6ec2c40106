import { type Matrix, multiply } from "./matrix.ts";

/** A^(2²⁴) leaves a relative error of about 1e-7. */
const SQUARINGS = 24;

/**
 * The largest |eigenvalue|, as the limit of |Aᵏ|^(1/k) (Gelfand's formula). Unlike power iteration, this
 * is right when the leading eigenvalues are complex.
 */
export function spectralRadius(matrix: Matrix): number {
  let power = { ...matrix, data: matrix.data.slice() };
  let logRadius = 0;
  for (let k = 0; ; k++) {
    const { data } = power;
    let largest = 0;
    for (let i = 0; i < data.length; i++) largest = Math.max(largest, Math.abs(data[i]));
    if (largest === 0) return 0;
    logRadius += Math.log(largest) / 2 ** k;
    if (k === SQUARINGS) return Math.exp(logRadius);
    // Negligible entries become zero before they turn denormal and slow.
    for (let i = 0; i < data.length; i++)
      data[i] = Math.abs(data[i]) < 1e-100 * largest ? 0 : data[i] / largest;
    power = multiply(power, power) as typeof power;
  }
}
