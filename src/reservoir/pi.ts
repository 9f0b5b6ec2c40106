let decimals = "";

/** The first `count` decimals of π: "14159…". */
export function piDecimals(count: number): string {
  if (decimals.length < count) decimals = chudnovsky(Math.max(count, 2 * decimals.length, 256));
  return decimals.slice(0, count);
}

/** The Chudnovsky series, summed by binary splitting. Each term gives 14 digits. */
function chudnovsky(count: number): string {
  const digits = count + 20;
  const [, q, t] = sumTerms(0n, BigInt(Math.ceil(digits / 14) + 1));
  const root = squareRoot(10005n * 10n ** BigInt(2 * digits));
  return ((426880n * root * q) / t).toString().slice(1, count + 1);
}

function sumTerms(from: bigint, to: bigint): [p: bigint, q: bigint, t: bigint] {
  if (to - from === 1n) {
    const p = from === 0n ? 1n : -(6n * from - 5n) * (2n * from - 1n) * (6n * from - 1n);
    const q = from === 0n ? 1n : from ** 3n * (640320n ** 3n / 24n);
    return [p, q, p * (13591409n + 545140134n * from)];
  }
  const middle = (from + to) / 2n;
  const [p1, q1, t1] = sumTerms(from, middle);
  const [p2, q2, t2] = sumTerms(middle, to);
  return [p1 * p2, q1 * q2, t1 * q2 + p1 * t2];
}

/** To within a few units: the root of the upper half of the bits, then one Newton step. */
function squareRoot(value: bigint): bigint {
  if (value < 2n ** 96n) return BigInt(Math.floor(Math.sqrt(Number(value))));
  const shift = BigInt(value.toString(16).length - 4);
  const estimate = squareRoot(value >> (2n * shift)) << shift;
  return (estimate + value / estimate) / 2n;
}
