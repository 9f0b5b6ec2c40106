import { countObserved, quantileOfSorted, type Scaling, scalingOf, sorted } from "../math/statistics.ts";

export const VOCABULARY = 256;
/** The token of a missing value. */
export const NO_TOKEN = -1;
/** The share of training values that may fall outside the bins (ε in EntroPE's equation 1). */
const TAILS = 0.005;

/** Even bins over ± `radius`, on the scale standardised by the training values. */
export interface Tokeniser extends Scaling {
  radius: number;
}

export function fitTokeniser(training: ArrayLike<number>): Tokeniser {
  const { centre, scale } = scalingOf(training);
  const rising = sorted(training);
  const reach = (level: number): number => Math.abs(quantileOfSorted(rising, level) - centre) / scale;
  const radius = Math.max(reach(TAILS / 2), reach(1 - TAILS / 2));
  return { centre, scale, radius: radius > 1e-6 ? radius : 1 };
}

/** Values beyond the range take the first or last token. */
export function tokenise(values: ArrayLike<number>, tokeniser: Tokeniser): Int16Array {
  const { centre, scale, radius } = tokeniser;
  const width = binWidth(tokeniser);
  const tokens = new Int16Array(values.length);
  for (let t = 0; t < values.length; t++) {
    const bin = Math.floor(((values[t] - centre) / scale + radius) / width);
    tokens[t] = Number.isNaN(bin) ? NO_TOKEN : Math.max(0, Math.min(VOCABULARY - 1, bin));
  }
  return tokens;
}

/** On the standardised scale. */
export function binWidth({ radius }: Tokeniser): number {
  return (2 * radius) / VOCABULARY;
}

/** The middle of a token's bin, in the data's units. */
export function valueOfToken(token: number, tokeniser: Tokeniser): number {
  return tokeniser.centre + tokeniser.scale * ((token + 0.5) * binWidth(tokeniser) - tokeniser.radius);
}

/** The share of observed values that lie beyond the bins. */
export function clippedShare(values: ArrayLike<number>, { centre, scale, radius }: Tokeniser): number {
  let clipped = 0;
  for (let t = 0; t < values.length; t++) if (Math.abs(values[t] - centre) / scale > radius) clipped++;
  return clipped / (countObserved(values) || 1);
}
