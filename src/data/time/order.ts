import { counted } from "../../work/words.ts";
import { type Dataset, seriesCount, takeRows, type Times } from "../dataset.ts";
import { type Doubt, doubt, type Reader } from "../read/reading.ts";
import { shortDate } from "../spelling/dates.ts";

/** Sorts each series by time, keeping rows of one time in their order, and reports what was out of place. */
export function inTimeOrder(
  dataset: Dataset,
  placeOf: (row: number) => string,
  reader: Reader,
  keepOrder?: Doubt["fix"],
): Dataset {
  const { times, offsets } = dataset;
  if (!times) return dataset;
  const { values } = times;
  const order = new Int32Array(values.length).map((_, row) => row);
  let reversed = false;
  let firstAstray: number | undefined;
  const repeats = { count: 0, first: Infinity };
  for (let series = 0; series < seriesCount(dataset); series++) {
    const rows = order.subarray(offsets[series], offsets[series + 1]);
    const fall = rows.find((row, i) => i > 0 && values[row] < values[row - 1]);
    if (fall !== undefined) {
      if (rows.some((row, i) => i > 0 && values[row] > values[row - 1])) firstAstray ??= fall;
      else reversed = true;
      rows.sort((a, b) => values[a] - values[b] || a - b);
    }
    for (let i = 1; i < rows.length; i++) {
      if (values[rows[i]] !== values[rows[i - 1]]) continue;
      repeats.count++;
      repeats.first = Math.min(repeats.first, rows[i]);
    }
  }
  if (reversed) reader.notes.push("The newest row came first. Rows were put in time order.");
  if (firstAstray !== undefined)
    doubt(reader, `Time goes backwards at ${placeOf(firstAstray)}. Rows were put in time order.`, keepOrder);
  if (repeats.count > 0) {
    const others = repeats.count > 1 ? `, and ${counted(repeats.count - 1, "later row")} likewise` : "";
    doubt(
      reader,
      `The time ${timeInWords(values[repeats.first], times)} repeats at ${placeOf(repeats.first)}${others}. ${others ? "All" : "Both"} rows are kept.`,
      { label: "Average them on an even grid", parameters: { resample: "auto" } },
    );
  }
  return reversed || firstAstray !== undefined ? takeRows(dataset, order, offsets) : dataset;
}

export function timeInWords(time: number, { kind }: Times): string {
  return kind === "date" ? shortDate(time) : String(Number(time.toPrecision(12)));
}
