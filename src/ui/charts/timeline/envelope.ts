import type { Range } from "../../store/selection.ts";

/** A series at screen resolution: the lowest and highest value in each bucket of rows. NaN is a gap. */
export interface Envelope {
  /** Bucket `i` is centred on row `first + i × step`. With a step of 1 it is that row's value. */
  first: number;
  step: number;
  low: Float64Array;
  high: Float64Array;
  /** Of the finite values. */
  extent: [number, number];
}

type Extremes = Omit<Envelope, "first" | "step">;
type Position = (value: number) => number;

/** Enough for a series that is drawn in a lane and in the overview, in a few cells. */
const KEPT_ENVELOPES = 6;
const kept = new WeakMap<object, Map<string, Envelope>>();
/** A long series is read once, in blocks of this many rows, and its wide views are made from those. */
const BLOCK = 64;
const blocks = new WeakMap<object, Extremes>();

/** `values[0]` stands at row `from`. The values must not change afterwards: the result is remembered. */
export function envelopeOf(values: ArrayLike<number>, from: number, view: Range, pixels: number): Envelope {
  const known = kept.get(values) ?? new Map<string, Envelope>();
  const key = [from, view, pixels].join();
  const envelope = known.get(key) ?? measure(values, from, view, pixels);
  known.delete(key);
  kept.set(values, known.set(key, envelope));
  if (known.size > KEPT_ENVELOPES) known.delete(known.keys().next().value!);
  return envelope;
}

function measure(values: ArrayLike<number>, from: number, [left, right]: Range, pixels: number): Envelope {
  const rowsPerPixel = Math.max(1, (right - left) / pixels);
  const unit = rowsPerPixel >= 4 * BLOCK ? BLOCK : 1;
  const step = Math.floor(rowsPerPixel / unit) * unit;
  // Buckets start on multiples of the step, so that the picture does not shimmer as it pans.
  const start = Math.max(0, Math.floor((left - from - 0.5) / step) * step);
  const end = Math.min(values.length, Math.ceil(right - from + 0.5));
  const count = Math.max(0, Math.ceil((end - start) / step));
  const source = unit === 1 ? { low: values, high: values } : blocksOf(values);
  return {
    first: from + start + (step - 1) / 2,
    step,
    ...extremes(source, start / unit, step / unit, count),
  };
}

function blocksOf(values: ArrayLike<number>): Extremes {
  if (!blocks.has(values))
    blocks.set(values, extremes({ low: values, high: values }, 0, BLOCK, Math.ceil(values.length / BLOCK)));
  return blocks.get(values)!;
}

function extremes(
  { low: lows, high: highs }: Record<"low" | "high", ArrayLike<number>>,
  start: number,
  step: number,
  count: number,
): Extremes {
  const [low, high] = [new Float64Array(count), new Float64Array(count)];
  const extent: [number, number] = [Infinity, -Infinity];
  for (let bucket = 0; bucket < count; bucket++) {
    let least = Infinity;
    let most = -Infinity;
    for (let i = start + bucket * step, stop = Math.min(lows.length, i + step); i < stop; i++) {
      if (lows[i] < least) least = lows[i];
      if (highs[i] > most) most = highs[i];
    }
    low[bucket] = least <= most ? least : NaN;
    high[bucket] = least <= most ? most : NaN;
    if (least < extent[0] && least > -Infinity) extent[0] = least;
    if (most > extent[1] && most < Infinity) extent[1] = most;
  }
  return { low, high, extent };
}

/** A line through every extreme. A value alone between gaps becomes a dot, given round caps. */
export function linePath(
  { first, step, low, high }: Envelope,
  x: Position,
  y: Position,
  stairs = false,
): string {
  let path = "";
  let last = NaN;
  for (let i = 0; i < low.length; i++) {
    if (Number.isNaN(low[i])) {
      last = NaN;
      continue;
    }
    const row = first + i * step;
    const [near, far] = last > (low[i] + high[i]) / 2 ? [high[i], low[i]] : [low[i], high[i]];
    const start = `${pixel(x(stairs ? row - step / 2 : row))} ${pixel(y(near))}`;
    path += Number.isNaN(last) ? `M${start}h0` : `L${start}`;
    if (far !== near) path += `V${pixel(y(far))}`;
    if (stairs) path += `H${pixel(x(row + step / 2))}`;
    last = far;
  }
  return path;
}

/** The area between two series, in one closed piece for each run without a gap. */
export function bandPath(lower: Envelope, upper: Envelope, x: Position, y: Position): string {
  const { first, step, low } = lower;
  let [path, out, back] = ["", "", ""];
  for (let i = 0; i <= low.length; i++) {
    if (low[i] <= upper.high[i]) {
      const across = pixel(x(first + i * step));
      out += `${out ? "L" : "M"}${across} ${pixel(y(upper.high[i]))}`;
      back = `L${across} ${pixel(y(low[i]))}${back}`;
    } else if (out) {
      [path, out, back] = [`${path}${out}${back}Z`, "", ""];
    }
  }
  return path;
}

/** To a tenth, and within what a browser will draw. */
export function pixel(position: number): number {
  return Math.round(10 * Math.max(-1e5, Math.min(1e5, position))) / 10;
}
