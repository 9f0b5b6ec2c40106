import { cropSeries, type Dataset, lengthOf } from "../dataset.ts";
import type { Reader } from "./reading.ts";

/** Series of unequal length are saved in a rectangle by filling their ends with missing values. */
export function withoutPadding(dataset: Dataset, reader: Reader): Dataset {
  const cropped = cropSeries(dataset, (index) => {
    const start = dataset.offsets[index];
    let length = lengthOf(dataset, index);
    while (length > 1 && dataset.columns.every((column) => Number.isNaN(column[start + length - 1])))
      length--;
    return [0, length];
  });
  if (cropped !== dataset) reader.notes.push("Missing values at the end of a series were taken for padding.");
  return cropped;
}
