/** `from` up to, not including, `to`. */
export function range(from: number, to: number): Int32Array {
  const indices = new Int32Array(Math.max(0, to - from));
  for (let i = 0; i < indices.length; i++) indices[i] = from + i;
  return indices;
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * At most `most` of the indices, in their order, one from each of as many equal stretches. The place within
 * a stretch varies, so that a file whose classes take turns does not yield one class alone.
 */
export function spread(indices: Int32Array, most: number): Int32Array {
  if (indices.length <= most) return indices;
  const edge = (stretch: number): number => Math.floor((stretch * indices.length) / most);
  return range(0, most).map(
    (i) => indices[edge(i) + Math.floor(((i * GOLDEN) % 1) * (edge(i + 1) - edge(i)))],
  );
}

/** Views of consecutive pieces, each with the position at which it starts. */
export function* inBlocks(indices: Int32Array, size = 256): Generator<[block: Int32Array, start: number]> {
  for (let start = 0; start < indices.length; start += size)
    yield [indices.subarray(start, start + size), start];
}

/** The position of the largest value; the first, if several are equal. */
export function largestAt(values: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i;
  return best;
}

/** The most common label, or −1 if there is none. */
export function commonest(labels: ArrayLike<number>, classes: number): number {
  const counts = new Int32Array(classes);
  for (let i = 0; i < labels.length; i++) if (labels[i] >= 0) counts[labels[i]]++;
  const best = largestAt(counts);
  return counts[best] > 0 ? best : -1;
}
