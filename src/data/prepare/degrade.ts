import { randomStream } from "../../math/random.ts";
import { countObserved, sorted, standardise } from "../../math/statistics.ts";
import type { Dataset } from "../dataset.ts";

export const DROP_PATTERNS = {
  mcar: "Completely at random (MCAR)",
  mar: "Where another channel is high (MAR)",
  mnar: "Where the value is high (MNAR)",
};

export type DropPattern = keyof typeof DROP_PATTERNS;

/** How many times the odds of removal grow with one standard deviation, as a logarithm. */
const SELECTIVITY = 2;

export function addNoise(dataset: Dataset, deviation: number, seed: number): Dataset {
  const columns = dataset.columns.map((column, channel) => {
    const random = randomStream(seed, "noise", channel);
    return column.map((value) => value + deviation * random.normal());
  });
  return { ...dataset, columns };
}

/** Removes exactly `share` of each channel's values. A larger share removes the same ones and more. */
export function dropValues(dataset: Dataset, share: number, pattern: DropPattern, seed: number): Dataset {
  const columns = dataset.columns.map((column, channel) => {
    const random = randomStream(seed, "drop", channel);
    const cause = causeOf(dataset, channel, pattern);
    // Taking the smallest of −log(u) / weight samples by weight without replacement.
    const keys = column.map((value, row) =>
      Number.isNaN(value)
        ? NaN
        : -Math.log(1 - random.uniform()) * Math.exp(-SELECTIVITY * (cause?.[row] || 0)),
    );
    const firstKept = sorted(keys)[Math.round(share * countObserved(column))] ?? Infinity;
    return column.map((value, row) => (keys[row] < firstKept ? NaN : value));
  });
  return { ...dataset, columns };
}

/** What makes a value likelier to go. With one channel, the step before stands in for another channel. */
function causeOf({ columns }: Dataset, channel: number, pattern: DropPattern): Float64Array | undefined {
  if (pattern === "mcar") return undefined;
  if (pattern === "mnar") return standardise(columns[channel]);
  const other = standardise(columns[(channel + 1) % columns.length]);
  return columns.length > 1 ? other : other.copyWithin(1, 0).fill(0, 0, 1);
}
