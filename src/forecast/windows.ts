import type { Matrix } from "../math/matrix.ts";
import { randomStream } from "../math/random.ts";
import { InputError } from "../work/errors.ts";
import { formatCount } from "../work/words.ts";
import { originsBetween, type Span, type Task, type Track } from "./task.ts";

/** Some of a task's windows. */
export interface Windows {
  /** Rising, one list a channel. */
  origins: Int32Array[];
  count: number;
  /** How many there were to choose from. */
  available: number;
}

/** The windows whose targets lie in the training rows: all of them, or a seeded sample of `limit`. */
export function trainingWindows(task: Task, limit: number): Windows {
  const windows = windowsBetween(task, task.lookback, task.trainEnd, limit);
  if (windows.count > 0) return windows;
  throw new InputError(
    "The training rows have no values to predict. Choose other channels, or train on more rows.",
  );
}

export function validationWindows(task: Task, limit: number): Windows {
  return windowsBetween(task, task.trainEnd, task.channels[0].length, limit);
}

export function samplingWarnings({ count, available }: Windows): string[] {
  if (count === available) return [];
  return [`Training uses a random ${formatCount(count)} of the ${formatCount(available)} windows.`];
}

function windowsBetween({ channels, horizon }: Task, start: number, end: number, limit: number): Windows {
  const all = originsBetween(start, end - horizon);
  const usable = channels.map((values) => all.filter(hasTarget(values, horizon)));
  const available = usable.reduce((sum, origins) => sum + origins.length, 0);
  const count = Math.min(limit, available);
  // Knuth's selection sampling keeps the order. A stride would fall in step with the seasons.
  const random = randomStream(0, "windows");
  let [wanted, left] = [count, available];
  const isChosen = (): boolean => random.uniform() * left-- < wanted && wanted-- > 0;
  return {
    origins: count < available ? usable.map((some) => some.filter(isChosen)) : usable,
    count,
    available,
  };
}

/** To be called with rising origins. */
function hasTarget(values: Float64Array, horizon: number): (origin: number) => boolean {
  let observed = 0;
  return (origin) => {
    observed = Math.max(observed, origin);
    while (Number.isNaN(values[observed])) observed++;
    return observed < origin + horizon;
  };
}

/** Writes the look-back before `origin`, less its mean, at `at`. Returns that mean. */
export function writeCentred(
  { held }: Track,
  origin: number,
  lookback: number,
  into: Float32Array,
  at: number,
): number {
  const start = origin - lookback;
  let sum = 0;
  for (let i = 0; i < lookback; i++) sum += held[start + i];
  const centre = sum / lookback;
  for (let i = 0; i < lookback; i++) into[at + i] = held[start + i] - centre;
  return centre;
}

/** origins × horizon: what came, less each window's centre. Missing stays NaN. */
export function centredTargets(
  { values }: Track,
  origins: Int32Array,
  { horizon }: Span,
  centres: Float64Array,
): Matrix<Float32Array> {
  const data = new Float32Array(origins.length * horizon);
  origins.forEach((origin, row) => {
    for (let step = 0; step < horizon; step++)
      data[row * horizon + step] = values[origin + step] - centres[row];
  });
  return { rows: origins.length, columns: horizon, data };
}

export function* inBlocks(origins: Int32Array, size: number): Generator<Int32Array> {
  for (let start = 0; start < origins.length; start += size) yield origins.subarray(start, start + size);
}
