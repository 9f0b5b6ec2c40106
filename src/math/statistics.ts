// Every function here passes over missing values (NaN), and gives NaN when none is left.

export function countObserved(values: ArrayLike<number>): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) count++;
  return count;
}

export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) sum += values[i];
  return sum / countObserved(values);
}

/** The population standard deviation. */
export function deviation(values: ArrayLike<number>, centre = mean(values)): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) sum += (values[i] - centre) ** 2;
  return Math.sqrt(sum / countObserved(values));
}

export function extent(values: ArrayLike<number>): [min: number, max: number] {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  return min <= max ? [min, max] : [NaN, NaN];
}

/** The observed values, rising. */
export function sorted(values: ArrayLike<number>): Float64Array {
  return new Float64Array(values).sort().subarray(0, countObserved(values));
}

/** Linearly interpolated, as numpy does by default. */
export function quantileOfSorted(rising: ArrayLike<number>, level: number): number {
  if (rising.length === 0) return NaN;
  const position = level * (rising.length - 1);
  const below = Math.floor(position);
  const above = Math.min(below + 1, rising.length - 1);
  return rising[below] + (position - below) * (rising[above] - rising[below]);
}

export function quantile(values: ArrayLike<number>, level: number): number {
  return quantileOfSorted(sorted(values), level);
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

export interface Scaling {
  centre: number;
  scale: number;
}

/** Mean and deviation, always safe to divide by: a constant or empty series gets scale 1. */
export function scalingOf(values: ArrayLike<number>): Scaling {
  const centre = mean(values) || 0;
  const scale = deviation(values, centre);
  return { centre, scale: scale > 1e-12 * Math.abs(centre) ? scale : 1 };
}

export function standardise(values: ArrayLike<number>, { centre, scale } = scalingOf(values)): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) result[i] = (values[i] - centre) / scale;
  return result;
}

/** Fills each gap with the last observed value, and a leading gap with `first`. It never looks ahead. */
export function holdLast(values: ArrayLike<number>, first = 0): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0, last = first; i < values.length; i++)
    result[i] = last = Number.isNaN(values[i]) ? last : values[i];
  return result;
}

/** How many of the rising values are below `value`, which is also the index of the first that is not. */
export function countBelow(rising: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = rising.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (rising[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
