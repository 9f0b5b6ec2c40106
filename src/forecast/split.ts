import { InputError } from "../work/errors.ts";
import { counted, formatCount } from "../work/words.ts";
import type { Span, Split } from "./task.ts";

export interface SplitRule {
  split: "fractions" | "ett";
  trainFraction: number;
  validationFraction: number;
  /** Where the data itself says that its test part starts. */
  testFromRow?: number;
  /** For `ett`: 1 for hourly rows, 4 for quarter-hourly. */
  rowsPerHour?: number;
}

/** Twelve, four and four months of thirty days. */
const ETT_HOURS = [8640, 11520, 14400];
/** With fewer training windows than this there is nothing to learn from. */
const LEAST_WINDOWS = 8;
const ROUND_HORIZONS = [96, 48, 24, 12, 8, 6, 4, 3, 2];

export function splitRows(rows: number, rule: SplitRule): Split {
  const { trainFraction, validationFraction, testFromRow, rowsPerHour = 1 } = rule;
  if (rule.split === "ett") {
    const [trainEnd, validationEnd, testEnd] = ETT_HOURS.map((hours) => hours * rowsPerHour);
    if (rows >= testEnd) return { trainEnd, validationEnd, testEnd };
    throw new InputError(
      `The ETT split needs ${counted(testEnd, "row")} and the series has ${formatCount(rows)}. Split by fractions instead.`,
    );
  }
  const learning = trainFraction + validationFraction;
  if (testFromRow !== undefined) {
    const trainEnd = shareOf(testFromRow, trainFraction / learning);
    return { trainEnd, validationEnd: testFromRow, testEnd: rows };
  }
  if (learning > 0.99) {
    throw new InputError(
      "The training and validation fractions leave no rows to test on. Lower one of them.",
    );
  }
  const validationEnd = rows - shareOf(rows, 1 - learning);
  return { trainEnd: shareOf(rows, trainFraction), validationEnd, testEnd: rows };
}

/** Rounded down, but not by the error in a fraction such as 1 − 0.8. */
function shareOf(rows: number, fraction: number): number {
  return Math.floor(rows * fraction + 1e-6);
}

/** Up to the usual 96 steps, leaving the validation and test parts several horizons long. */
export function defaultHorizon(split: Split): number {
  return ROUND_HORIZONS.find((horizon) => 4 * horizon <= longestHorizon(split)) ?? 1;
}

export function longestHorizon({ trainEnd, validationEnd, testEnd }: Split): number {
  return Math.min(validationEnd - trainEnd, testEnd - validationEnd);
}

/** Up to the usual 336 steps: a few horizons and two periods, where the training rows allow. */
export function defaultLookback({ trainEnd }: Split, horizon: number, period: number): number {
  const wanted = Math.min(336, Math.max(24, Math.round(3.5 * horizon), 2 * period));
  return Math.max(2, Math.min(wanted, Math.floor((trainEnd - horizon) / 4)));
}

export function trainingRowsNeeded({ lookback, horizon }: Span): number {
  return lookback + horizon + LEAST_WINDOWS - 1;
}

/** Refuses a look-back and horizon that do not fit, saying how many rows they need. */
export function requireRows(rows: number, rule: SplitRule, span: Span): void {
  const { lookback, horizon } = span;
  const fits = (split: Split): boolean =>
    split.trainEnd >= trainingRowsNeeded(span) && longestHorizon(split) >= horizon;
  const split = splitRows(rows, rule);
  if (fits(split)) return;

  const asked = `A look-back of ${formatCount(lookback)} and a horizon of ${formatCount(horizon)} need`;
  const remedy =
    horizon > 1 || lookback > 2 ? "Shorten them, or use a longer series." : "Use a longer series.";
  if (rule.split === "ett" || rule.testFromRow !== undefined) {
    const { trainEnd, validationEnd, testEnd } = split;
    const parts = [trainEnd, validationEnd - trainEnd, testEnd - validationEnd].map(formatCount);
    throw new InputError(
      `${asked} ${counted(trainingRowsNeeded(span), "training row")} and ${formatCount(horizon)} each for ` +
        `validation and testing, and this split has ${parts[0]}, ${parts[1]} and ${parts[2]}. ${remedy}`,
    );
  }
  let needed = rows + 1;
  while (!fits(splitRows(needed, rule))) needed++;
  throw new InputError(
    `${asked} ${counted(needed, "row")}, and the series has ${formatCount(rows)}. ${remedy}`,
  );
}
