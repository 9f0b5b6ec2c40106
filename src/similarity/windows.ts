import { InputError } from "../work/errors.ts";
import { counted, formatCount } from "../work/words.ts";

/** Window `i` of a recording is rows `starts[i]` up to `starts[i] + length`. */
export interface Windows {
  starts: Int32Array;
  length: number;
}

const ROUND_LENGTHS = [8, 12, 16, 24, 32, 48, 64, 80, 100, 128, 168, 200, 256, 336, 400, 512];
/** Past this many windows, more overlap costs time and shows nothing new. */
const ENOUGH_WINDOWS = 2000;

/** A round length near 1.3 √rows, so that windows grow in both length and number with the recording. */
export function automaticWindow(rows: number): number {
  return ROUND_LENGTHS.findLast((length) => length <= 1.35 * Math.sqrt(rows)) ?? ROUND_LENGTHS[0];
}

export function automaticStride(rows: number, length: number): number {
  return Math.min(length, Math.ceil(Math.max(length / 3, rows / ENOUGH_WINDOWS)));
}

/** A light penalty lets a window's readout fit its noise, which scatters the windows of one regime. */
export function automaticRidge(windows: Windows | undefined): number {
  return windows ? Math.min(windows.length, 1000) : 1;
}

/** No window straddles `testFromRow`. */
export function cutWindows(rows: number, length: number, stride: number, testFromRow = rows): Windows {
  const startsIn = (from: number, to: number): number[] =>
    Array.from({ length: Math.floor((to - from - length) / stride) + 1 }, (_, i) => from + i * stride);
  const training = startsIn(0, testFromRow);
  if (training.length < 2) {
    throw new InputError(
      `Two windows of ${formatCount(length)} points, ${formatCount(stride)} apart, need ` +
        `${counted(length + stride, "row")}, and the recording has ${formatCount(testFromRow)}` +
        `${testFromRow < rows ? " for training" : ""}. Shorten the window or open a longer recording.`,
    );
  }
  return { starts: Int32Array.from(training.concat(startsIn(testFromRow, rows))), length };
}

/** Whether two series share rows. A series overlaps itself. */
export function overlap(windows: Windows | undefined, i: number, j: number): boolean {
  return i === j || (!!windows && Math.abs(windows.starts[i] - windows.starts[j]) < windows.length);
}

/** Of rising indices, those that do not overlap the one kept before. */
export function withoutOverlap(windows: Windows | undefined, indices: Int32Array): Int32Array {
  let last = -1;
  return indices.filter((index) => {
    if (last >= 0 && overlap(windows, last, index)) return false;
    last = index;
    return true;
  });
}
