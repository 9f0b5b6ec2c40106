import { randomStream } from "../math/random.ts";
import { mean, quantileOfSorted } from "../math/statistics.ts";
import { stage } from "../work/stage.ts";
import { type BoundarySettings, patchStarts, rank, type Ranked, thresholdsOf } from "./boundaries.ts";
import { hasNear } from "./compare.ts";
import { readSubject, secondsToRead, type Subject } from "./lanes.ts";

export const TRIALS = 8;
/** The largest shift, as a share of the stretch. */
const SHIFT_SHARE = 0.08;
/** A long trial keeps this many of its quantiles in place of all its sorted values. */
const QUANTILES_KEPT = 4001;

/** The entropy of a disturbed stretch, which starts `shift` points after the undisturbed one. */
interface Trial {
  shift: number;
  entropy: Float32Array;
  ranked: Ranked;
}

interface Trials {
  /** None for the user's own entropy, which cannot be read again from noisy values. */
  noise: Trial[];
  shift: Trial[];
}

export interface Survival {
  /** One a start: the share of the trials that reach it in which a patch starts at that very point. */
  shares: Float32Array;
  mean: number;
  /** How many cuts survive every trial. */
  always: number;
}

export interface Stability {
  noise?: Survival;
  shift: Survival;
}

/** Reads the stretch again with noise added, and again from other starting points. No threshold is involved. */
export const disturb = stage(
  "patches.disturb",
  async (
    { subject, noise, seed }: { subject: Subject; noise: number; seed: number },
    job,
  ): Promise<Trials> => {
    const { values, source, window } = subject;
    const trials: Trials = { noise: [], shift: [] };
    const quiet = { ...job, report: () => {} };
    const attempt = async (disturbed: Subject, shift: number): Promise<Trial> => {
      job.report({
        fraction: (trials.noise.length + trials.shift.length) / (2 * TRIALS),
        label: "Disturbing the series",
      });
      await job.checkpoint();
      const entropy = new Float32Array((await readSubject(disturbed, quiet)).entropy);
      const { level, rise } = rank(entropy);
      return { shift, entropy, ranked: { level: thinned(level), rise: thinned(rise) } };
    };
    for (let i = 0; "model" in source && i < TRIALS; i++) {
      const random = randomStream(seed, "stability", i);
      const noisy = values.map((value) => value + noise * source.tokeniser.scale * random.normal());
      trials.noise.push(await attempt({ ...subject, values: noisy }, 0));
    }
    const { start, end } = window ?? { start: 0, end: values.length };
    for (let i = 0; i < TRIALS; i++) {
      const size = 1 + (i >> 1);
      const by = (i % 2 ? -size : size) * Math.max(1, Math.round((2 * SHIFT_SHARE * (end - start)) / TRIALS));
      const [from, to] = [Math.max(0, start + by), Math.min(values.length, end + by)];
      if (to - from > 1) trials.shift.push(await attempt(stretchOf(subject, from, to), from - start));
    }
    return trials;
  },
  { seconds: ({ subject }) => 2 * TRIALS * secondsToRead(subject) },
);

export const measureStability = stage(
  "patches.stability",
  ({
    trials,
    starts,
    settings,
  }: {
    trials: Trials;
    starts: Int32Array;
    settings: BoundarySettings;
  }): Stability => ({
    noise: trials.noise.length > 0 ? survivalIn(trials.noise, starts, settings) : undefined,
    shift: survivalIn(trials.shift, starts, settings),
  }),
);

function survivalIn(trials: Trial[], starts: Int32Array, settings: BoundarySettings): Survival {
  const reached = new Uint8Array(starts.length);
  const survived = new Float32Array(starts.length);
  for (const { shift, entropy, ranked } of trials) {
    const again = patchStarts(entropy, settings, thresholdsOf(ranked, settings));
    for (let i = 1; i < starts.length; i++) {
      const at = starts[i] - shift;
      if (at < 1 || at >= entropy.length) continue;
      reached[i]++;
      survived[i] += Number(hasNear(again, at, 0));
    }
  }
  const shares = survived.map((count, i) => count / reached[i]);
  return { shares, mean: mean(shares), always: shares.filter((share) => share === 1).length };
}

/** A look-back window moves along the series; the whole series can only lose an end. */
function stretchOf(subject: Subject, start: number, end: number): Subject {
  const { values, source, window } = subject;
  if (window) return { ...subject, window: { start, end } };
  const cut = "model" in source ? source : { entropy: source.entropy.subarray(start, end) };
  return { values: values.subarray(start, end), source: cut };
}

function thinned(rising: Float64Array): Float64Array {
  if (rising.length <= QUANTILES_KEPT) return rising;
  return Float64Array.from({ length: QUANTILES_KEPT }, (_, i) =>
    quantileOfSorted(rising, i / (QUANTILES_KEPT - 1)),
  );
}
