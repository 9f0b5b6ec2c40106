import { countObserved, extent, mean } from "../math/statistics.ts";
import { plan } from "../work/stage.ts";
import { type Dataset, lengthOf, seriesCount } from "./dataset.ts";
import { type Spacing, spacingOf } from "./time/steps.ts";

export interface Description {
  minLength: number;
  maxLength: number;
  /** One a channel, as are `means` and `ranges`. */
  missing: number[];
  means: number[];
  ranges: [min: number, max: number][];
  span?: [start: number, end: number];
  spacing?: Spacing;
}

/** A plan, since one pass over the values costs less than copying them to a worker. */
export const describe = plan("data.describe", (dataset: Dataset): Description => {
  const { columns, times } = dataset;
  const [minLength, maxLength] = extent(
    Int32Array.from({ length: seriesCount(dataset) }, (_, index) => lengthOf(dataset, index)),
  );
  return {
    minLength,
    maxLength,
    missing: columns.map((column) => column.length - countObserved(column)),
    means: columns.map(mean),
    ranges: columns.map(extent),
    span: times && extent(times.values),
    spacing: spacingOf(dataset),
  };
});
