import type { Similarity } from "./similarity.ts";

/** A forecaster's errors on rows that it never saw. Indices here count from the first such row. */
export interface Errors {
  /** Actual minus predicted; NaN where either is missing. */
  residuals: Float64Array;
  /** The first this many residuals calibrate. */
  calibration: number;
  /** The band for row t may use only rows up to t − horizon. */
  horizon: number;
  /** Other channels, row for row, for the methods that read them. */
  covariates?: Float64Array[];
}

export interface BandSettings {
  similarity: Similarity;
  temperature: number;
  window: number;
  decay: "ramp" | "exponential" | "none";
  /** ρ, where weights fall as ρ^age. */
  decayRate: number;
  tails: "equal" | "narrowest";
  scores: "absolute" | "signed";
  /** γ in α ← α + γ (target − missed). */
  adaptationRate: number;
  penalty: number;
  units: number;
  spectralRadius: number;
  leakRate: number;
  inputWeight: number;
  seed: number;
}

export const DEFAULT_BANDS: BandSettings = {
  similarity: "cosine",
  temperature: 0.1,
  window: 3000,
  decay: "ramp",
  decayRate: 0.99,
  tails: "equal",
  scores: "absolute",
  adaptationRate: 0.005,
  penalty: 10,
  units: 128,
  spectralRadius: 0.95,
  leakRate: 0.8,
  inputWeight: 0.25,
  seed: 1,
};

/** To add to the forecast. */
export type Offsets = [lower: number, upper: number];

/** What a method knows about one row's residual, `horizon` rows before it. Valid until another is asked for. */
export interface Belief {
  /** `alpha` is the share of misses aimed at. */
  offsets(alpha: number): Offsets;
  /** How many equally weighted residuals would be as informative. */
  effectiveSize: number;
  /** The past rows that it rests on. Weights sum to 1. */
  evidence(): { rows: Int32Array; weights: Float64Array };
}

/** Rows `from` up to `to`, at these levels. */
export interface Targets {
  from: number;
  to: number;
  alphas: number[];
}

export interface Method {
  label: string;
  /** The settings it depends on. The others never cause it to run again. */
  reads: (keyof BandSettings)[];
  /** Whether it moves its level as outcomes become known. */
  adapts?: boolean;
  readsCovariates?: boolean;
  /** How many residuals it needs for a finite band. */
  needs(alpha: number, settings: Pick<BandSettings, "scores">): number;
  /** How many it has for the first band. */
  has(errors: Errors): number;
  /** One belief a target row. */
  beliefs(errors: Errors, settings: BandSettings, targets: Targets): Iterable<Belief>;
}

/** The first row whose band can be made from the whole calibration part without looking ahead. */
export function firstTarget({ calibration, horizon }: Errors): number {
  return calibration + horizon - 1;
}

/** The rank ⌈(n + 1)(1 − share)⌉ exists only from this n on. */
export function leastForTail(share: number): number {
  return Math.ceil(1 / share - 1e-9) - 1;
}

export function observedRows(values: Float64Array, from = 0, to = values.length): Int32Array {
  const rows = new Int32Array(Math.max(0, to - from));
  let count = 0;
  for (let t = from; t < to; t++) if (!Number.isNaN(values[t])) rows[count++] = t;
  return rows.slice(0, count);
}

export function evenly(rows: Int32Array): ReturnType<Belief["evidence"]> {
  return { rows, weights: new Float64Array(rows.length).fill(1 / rows.length) };
}
