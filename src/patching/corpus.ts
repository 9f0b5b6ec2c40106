import type { Dataset } from "../data/dataset.ts";
import { holdLast, type Scaling, standardise } from "../math/statistics.ts";
import { normaliseWindow } from "../nn/normaliseWindow.ts";

/** The share of a recording that an entropy model may learn from, as in the forecasters' split. */
const TRAINING_SHARE = 0.7;
/** In a collection with no test part, one series in this many is held out. */
const HOLD_OUT_EVERY = 5;
/** Models this small gain nothing from more points. */
const MOST_TRAINING = 100_000;
const MOST_HELD_OUT = 20_000;
const MOST_IN_LOOKBACKS = 50_000;
/** A training point is in this many look-back windows at most. */
const OVERLAP = 8;

/** One channel, divided into what an entropy model learns from and what it is checked on. */
export interface Corpus {
  training: Float64Array[];
  heldOut: Float64Array[];
}

export interface Division extends Pick<Dataset, "offsets" | "testFrom" | "testFromRow"> {
  column: Float64Array;
}

/** How many rows of a recording are learnt from. A collection is divided by series instead. */
export function learntRows({ offsets, testFromRow }: Omit<Division, "column">): number | undefined {
  return offsets.length === 2 ? (testFromRow ?? Math.ceil(TRAINING_SHARE * offsets[1])) : undefined;
}

export function corpusOf(division: Division): Corpus {
  const { column, offsets, testFrom } = division;
  const split = learntRows(division);
  if (split !== undefined) {
    return {
      training: thinned([column.subarray(0, split)], MOST_TRAINING),
      heldOut: thinned([column.subarray(split)], MOST_HELD_OUT),
    };
  }
  const count = offsets.length - 1;
  const training: Float64Array[] = [];
  const heldOut: Float64Array[] = [];
  for (let i = 0; i < count; i++) {
    const held = testFrom === undefined ? (count - 1 - i) % HOLD_OUT_EVERY === 0 : i >= testFrom;
    (held ? heldOut : training).push(column.subarray(offsets[i], offsets[i + 1]));
  }
  return { training: thinned(training, MOST_TRAINING), heldOut: thinned(heldOut, MOST_HELD_OUT) };
}

/** Windows, each normalised by itself and then put on the given scale. Training windows overlap. */
export function inLookbacks({ training, heldOut }: Corpus, lookback: number, scaling: Scaling): Corpus {
  const windowsOf = (sequences: Float64Array[], leastStride: number): Float64Array[] => {
    const stride = Math.ceil(Math.max(leastStride, (lookback * pointCount(sequences)) / MOST_IN_LOOKBACKS));
    return sequences.flatMap((values) =>
      Array.from({ length: 1 + Math.floor(Math.max(0, values.length - lookback) / stride) }, (_, i) => {
        const window = values.subarray(i * stride, i * stride + lookback);
        const normalised = new Float32Array(window.length);
        normaliseWindow(holdLast(standardise(window, scaling)), normalised);
        // What was held across a gap is nothing to learn from.
        return window.map((value, t) =>
          Number.isNaN(value) ? NaN : scaling.centre + scaling.scale * normalised[t],
        );
      }),
    );
  };
  return { training: windowsOf(training, lookback / OVERLAP), heldOut: windowsOf(heldOut, lookback) };
}

export function joined(sequences: ArrayLike<number>[]): Float64Array {
  const all = new Float64Array(pointCount(sequences));
  let at = 0;
  for (const sequence of sequences) {
    all.set(sequence, at);
    at += sequence.length;
  }
  return all;
}

function pointCount(sequences: ArrayLike<number>[]): number {
  return sequences.reduce((sum, sequence) => sum + sequence.length, 0);
}

/** Copies of about `most` points, in evenly spread stretches. */
function thinned(sequences: Float64Array[], most: number): Float64Array[] {
  const total = pointCount(sequences);
  if (total <= most) return sequences.map((sequence) => sequence.slice());
  const length = most / 20;
  const stretches = sequences.flatMap((sequence) =>
    Array.from({ length: Math.ceil(sequence.length / length) }, (_, i) =>
      sequence.subarray(i * length, (i + 1) * length),
    ),
  );
  const share = most / total;
  return stretches
    .filter((_, i) => Math.floor(i * share) !== Math.floor((i - 1) * share))
    .map((stretch) => stretch.slice());
}
