import { format, type ScaleContinuousNumeric } from "d3";

export type Scale = ScaleContinuousNumeric<number, number>;

export interface Tick {
  /** In pixels. */
  at: number;
  label: string;
}

/** Round values about `spacing` pixels apart, with short labels that differ from each other. */
export function numberTicks(scale: Scale, spacing: number, whole = false): Tick[] {
  const [from, to] = scale.range();
  const count = Math.max(2, Math.round(Math.abs(to - from) / spacing));
  const isLog = "base" in scale;
  const isLabelled = scale.tickFormat(count);
  const values = scale
    .ticks(count)
    .filter((value) => isLabelled(value) && (!whole || Number.isInteger(value)));
  const largest = Math.max(...values.map(Math.abs));
  const label = (value: number): string => {
    const size = isLog ? value : largest;
    if (value === 0) return "0";
    return format(size >= 1e15 || size < 1e-3 ? ".10~e" : size >= 1e5 ? ".10~s" : ",.10~r")(value);
  };
  return values.map((value) => ({ at: scale(value), label: label(value) }));
}

/** Widens an extent a little, and gives one with no width, or no values, some. */
export function padded([low, high]: [number, number], share = 0.06): [number, number] {
  if (!Number.isFinite(high - low) || high < low) return [0, 1];
  const margin = (high - low) * share || Math.abs(high) * 0.1 || 1;
  return high > low && share === 0 ? [low, high] : [low - margin, high + margin];
}
