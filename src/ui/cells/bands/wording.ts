import type { BandsResult, Details } from "../../../notebook/kinds/bands/result.ts";
import { counted, formatCount, formatLevel, formatNumber, formatPercent } from "../../../work/words.ts";

/** The band at the explained row, as offsets from its forecast. */
export function offsetsAt({ bands, ranges, predictions, point }: BandsResult): [number, number] {
  const { lower, upper } = bands.bands[0];
  return [
    lower[point - ranges.testStart] - predictions[point],
    upper[point - ranges.testStart] - predictions[point],
  ];
}

export function headline(result: BandsResult): string {
  const [lower, upper] = offsetsAt(result);
  if (Number.isNaN(lower)) return "No band: a value or its forecast is missing";
  const ratio = (upper - lower) / result.bands.scores.width;
  if (!(ratio > 1.1 || ratio < 0.9)) return "About the usual width";
  return ratio > 1
    ? `${formatNumber(ratio, 2)} times the usual width`
    : `${formatPercent(1 - ratio, 0)} narrower than usual`;
}

export function reason(result: BandsResult, details: Details): string {
  const { method, values, predictions, bands, ranges, alpha, point } = result;
  const { size, lit, poolSize } = details.explanation;
  const [lower, upper] = offsetsAt(result).map((offset) => predictions[point] + offset);
  const pool = counted(poolSize, "residual");
  const lately = size.lately / size.usual;
  const asked = 1 - bands.asked[point - ranges.testStart];
  const basis =
    {
      split: `Every band comes from the same ${pool} of the calibration part, weighted alike.`,
      rescqr: `A readout of the reservoir, fitted and corrected on ${pool}, predicts the limits; no past moment is singled out.`,
      nexcp: `Only age counts: the latest ${formatCount(lit.length)} of ${pool} hold half of the weight.`,
    }[method as string] ??
    `Half of the weight goes to the ${formatCount(lit.length)} of ${counted(poolSize, "past moment")} that looked most like this one.`;
  const value = values[point];
  return [
    Number.isFinite(lately) &&
      `The errors just before it were ${formatNumber(lately, 2)} times their usual size.`,
    basis,
    Math.abs(asked - (1 - alpha)) >= 0.0005 &&
      `Having missed too ${asked > 1 - alpha ? "often" : "seldom"} so far, the method asks for ${formatPercent(Math.max(0, Math.min(1, asked)))} in place of ${formatLevel(1 - alpha)}.`,
    Number.isFinite(value + lower) &&
      `The value ${formatNumber(value)} fell ${value < lower ? "below" : value > upper ? "above" : "within"} ${formatNumber(lower)} to ${formatNumber(upper)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}
