import type { Labels } from "../data/dataset.ts";
import { commonest } from "../similarity/indices.ts";

/** One a row: 1 for an anomaly, 0 for a normal row, −1 where there is no label. */
export type Marks = Int8Array;

const NORMAL = /^(0(\.0+)?|false|no|normal|ok)$/i;

/** Every class is an anomaly but the one named as normal or, failing that, the commonest in training. */
export function marksOfLabels({ classes, values }: Labels, trainEnd: number): Marks {
  const named = classes.findIndex((name) => NORMAL.test(name));
  const normal = named >= 0 ? named : commonest(values.subarray(0, trainEnd), classes.length);
  return Int8Array.from(values, (label) => (label < 0 ? -1 : Number(label !== normal)));
}

/** Any number but 0 is an anomaly. */
export function marksOfNumbers(values: Float64Array): Marks {
  return Int8Array.from(values, (value) => (Number.isNaN(value) ? -1 : Number(value !== 0)));
}

/** The runs of anomalous rows. */
export function markedStretches(marks: Marks): { start: number; end: number }[] {
  const stretches: { start: number; end: number }[] = [];
  marks.forEach((mark, t) => {
    if (mark !== 1) return;
    if (marks[t - 1] === 1) stretches.at(-1)!.end++;
    else stretches.push({ start: t, end: t + 1 });
  });
  return stretches;
}
