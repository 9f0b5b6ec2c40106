import { type Dataset, datasetOf } from "../data/dataset.ts";
import { eachSeries } from "./collection.ts";

/** An observed value further off than this weight allows does not stand in for a point. */
const LEAST_WEIGHT = 0.2;

/**
 * Stretches or shrinks to `length` points. Each is a mean of the observed values around it, weighted by
 * nearness, which is linear interpolation when stretching. A point with no observed value near it is a gap.
 */
export function resample(values: Float64Array, length: number): Float64Array {
  const spacing = length > 1 ? (values.length - 1) / (length - 1) : values.length;
  const radius = Math.max(1, spacing);
  const result = new Float64Array(length);
  for (let i = 0; i < length; i++) {
    const centre = i * spacing;
    let sum = 0;
    let total = 0;
    let nearest = 0;
    const end = Math.min(values.length, centre + radius);
    for (let t = Math.max(0, Math.ceil(centre - radius)); t < end; t++) {
      if (Number.isNaN(values[t])) continue;
      const weight = 1 - Math.abs(t - centre) / radius;
      sum += weight * values[t];
      total += weight;
      nearest = Math.max(nearest, weight);
    }
    result[i] = nearest >= LEAST_WEIGHT ? sum / total : NaN;
  }
  return result;
}

export const BRIDGED_GAPS = "Gaps are bridged by straight lines, and a channel with no values is taken as 0.";

export function bridgeGaps(values: Float64Array): Float64Array {
  const result = values.slice();
  let last = -1;
  for (let t = 0; t < values.length; t++) {
    if (Number.isNaN(values[t])) continue;
    const from = values[last < 0 ? t : last];
    for (let gap = last + 1; gap < t; gap++)
      result[gap] = from + ((values[t] - from) * (gap - last)) / (t - last);
    last = t;
  }
  return result.fill(last < 0 ? 0 : values[last], last + 1);
}

/** The data set with every channel of every series changed in the same way. */
export function mapChannels(
  dataset: Dataset,
  change: (values: Float64Array, channel: number) => Float64Array,
): Dataset {
  return datasetOf(Array.from(eachSeries(dataset), ([series]) => series.map(change)));
}
