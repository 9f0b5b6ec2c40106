// How numbers read in messages, summaries and labels. A missing number is a dash, never "NaN".

const MISSING = "–";
const LOCALE = "en-US";
const whole = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 0 });

/** 2,064 */
export function formatCount(value: number): string {
  return Number.isFinite(value) ? whole.format(value) : MISSING;
}

/** "1 series", "2,064 points", with the plural spelled out where adding an s is wrong. */
export function counted(count: number, one: string, many = one === "series" ? one : `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

/** To `digits` significant digits, but never rounding the whole part: 0.0123, 12.3, 4,360, 1.2e-7. */
export function formatNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return MISSING;
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(digits));
  if (size !== 0 && (size < 1e-4 || size >= 1e12)) return rounded.toExponential();
  return size >= 10 ** digits ? whole.format(value) : String(rounded);
}

/** 0.897 → 89.7% */
export function formatPercent(share: number, decimals = 1): string {
  return Number.isFinite(share) ? `${(100 * share).toFixed(decimals)}%` : MISSING;
}

export function formatSeconds(seconds: number): string {
  return seconds < 90 ? `${Math.max(1, Math.round(seconds))} s` : `${Math.round(seconds / 60)} min`;
}

/** A level that someone chose, with no more digits than it has: 90%, 99.5%. */
export function formatLevel(share: number): string {
  return `${formatNumber(100 * share, 4)}%`;
}

/** "a, b, c", cut short with an ellipsis after `most`. */
export function listed(names: string[], most = 12): string {
  return names.slice(0, most).join(", ") + (names.length > most ? ", …" : "");
}
