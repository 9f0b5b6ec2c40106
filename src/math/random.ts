export interface Random {
  /** In [low, high); by default [0, 1). */
  uniform(low?: number, high?: number): number;
  normal(): number;
  /** 0 up to, not including, `count`. */
  integer(count: number): number;
  /** 0 … count − 1 in random order. */
  permutation(count: number): Int32Array;
}

/**
 * An independent stream for each seed and purpose, such as `randomStream(seed, "member", 12)`, so that
 * drawing more for one purpose never changes another. The generator is Doty-Humphrey's sfc32.
 */
export function randomStream(seed: number, ...purpose: (string | number)[]): Random {
  let a = 0x9e3779b9;
  let b = seed | 0;
  let c = 0x85ebca6b;
  let counter = 1;
  const next = (): number => {
    const sum = (a + b + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + sum) | 0;
    return (sum >>> 0) / 2 ** 32;
  };
  for (const character of purpose.join("/")) {
    c = Math.imul(c ^ character.charCodeAt(0), 0x01000193);
    next();
  }
  for (let i = 0; i < 16; i++) next();

  const integer = (count: number): number => Math.floor(next() * count);
  return {
    uniform: (low = 0, high = 1) => low + (high - low) * next(),
    // Rounded, because JavaScript engines differ in the last bit of log and cos.
    normal: () => Math.fround(Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next())),
    integer,
    permutation(count) {
      const order = new Int32Array(count);
      for (let i = 0; i < count; i++) {
        const j = integer(i + 1);
        order[i] = order[j];
        order[j] = i;
      }
      return order;
    },
  };
}
