import { extent } from "../math/statistics.ts";
import { type Job, stage } from "../work/stage.ts";
import { rank, type Ranked, risesOf } from "./boundaries.ts";
import { type EntropyModel, read, type Reading } from "./reading.ts";
import { clippedShare, fitTokeniser, tokenise, VOCABULARY } from "./tokeniser.ts";

const HEAT_BYTES = 2 ** 24;
/** Rough costs of reading one point. */
const SECONDS_A_POINT = { transformer: 1.2e-5, reservoir: 1e-6 };
/** A model's first few entropies reflect its cold start more than the data. */
const COLD_START = 24;

/** A stretch of one channel, and where its entropy comes from: a model, or the user's own column. */
export interface Subject {
  values: Float64Array;
  source: EntropyModel | { entropy: Float64Array };
  /** One look-back window, or else the whole series. */
  window?: { start: number; end: number };
}

/** The predicted distributions, coarsened for drawing. */
export interface Heat {
  /** Column i is point i · stride. */
  stride: number;
  /** Groups of tokens, from the lowest. */
  rows: number;
  /** columns × rows: from 0 to 255, the column's largest. */
  shades: Uint8Array;
}

/** All that is drawn of the stretch and that no threshold changes. Point 0 is the stretch's first. */
export interface Lanes extends Reading {
  rises: Float64Array;
  heat?: Heat;
  clipped: number;
  /** The point where entropy rises most, which is explained until another is chosen. */
  steepest: number;
}

export const readLanes = stage(
  "patches.lanes",
  async (subject: Subject, job): Promise<Lanes> => {
    const values = within(subject.values, subject);
    const heat = "model" in subject.source ? emptyHeat(values.length) : undefined;
    const reading = await readSubject(subject, job, heat);
    const rises = risesOf(reading.entropy);
    const warm = rises.length > 2 * COLD_START ? COLD_START : 0;
    const steepest = Math.max(0, rises.indexOf(extent(rises.subarray(warm))[1], warm));
    return { ...reading, rises, heat, clipped: clippedShare(values, reading.tokeniser), steepest };
  },
  { seconds: secondsToRead },
);

export const rankEntropy = stage("patches.rank", (entropy: Float64Array): Ranked => rank(entropy));

export async function readSubject(subject: Subject, job: Job, heat?: Heat): Promise<Reading> {
  const { source } = subject;
  const values = within(subject.values, subject);
  if ("model" in source) {
    const visit = heat && ((t: number, probabilities: Float32Array): void => shade(heat, t, probabilities));
    return read(source, values, { lookback: subject.window !== undefined, visit, stride: heat?.stride }, job);
  }
  const tokeniser = fitTokeniser(values);
  return { tokeniser, tokens: tokenise(values, tokeniser), entropy: within(source.entropy, subject).slice() };
}

export function secondsToRead(subject: Subject): number {
  const { source } = subject;
  if (!("model" in source)) return 0;
  return (
    within(subject.values, subject).length *
    SECONDS_A_POINT["weights" in source.model ? "transformer" : "reservoir"]
  );
}

function within(column: Float64Array, { window }: Subject): Float64Array {
  return column.subarray(window?.start, window?.end);
}

function emptyHeat(points: number): Heat {
  const rows = points * 128 <= HEAT_BYTES / 2 ? 128 : 64;
  const stride = Math.ceil((points * rows) / HEAT_BYTES);
  return { stride, rows, shades: new Uint8Array(Math.ceil(points / stride) * rows) };
}

const grouped = new Float32Array(VOCABULARY);

function shade({ stride, rows, shades }: Heat, t: number, probabilities: Float32Array): void {
  const size = VOCABULARY / rows;
  let largest = 0;
  for (let row = 0; row < rows; row++) {
    let sum = 0;
    for (let k = row * size; k < (row + 1) * size; k++) sum += probabilities[k];
    largest = Math.max(largest, (grouped[row] = sum));
  }
  for (let row = 0; row < rows; row++) shades[(t / stride) * rows + row] = 255 * (grouped[row] / largest);
}
