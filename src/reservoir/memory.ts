import { type Matrix, rowRange, zeros } from "../math/matrix.ts";
import { randomStream } from "../math/random.ts";
import { addRows, applyReadout, emptyMoments, type Moments, solveRidge } from "../math/ridge.ts";
import { stage } from "../work/stage.ts";
import { driveInBlocks } from "./drive.ts";
import { whiteNoise } from "./stimulus.ts";
import { buildReservoir, type Reservoir, type ReservoirSettings } from "./topologies.ts";

/** Delays are tried up to this many past the number of units. */
const EXTRA_DELAYS = 100;
const FEWEST_STEPS = 2000;
const STEPS_PER_UNIT = 5;
const EXAMPLE_STEPS = 60;
/** A share of the states' mean square: about the rounding of single precision, squared. */
const RIDGE = 1e-13;

export interface Memory {
  /** By delay from 0: the share of an earlier input's variance that a linear readout recovers. */
  recall: Float64Array;
  /** Their sum (Jaeger's memory capacity, with delay 0 counted). */
  capacity: number;
  /** A few test steps × delays: the inputs that were asked for, and the readouts' answers. */
  wanted: Matrix;
  recalled: Matrix;
}

/**
 * Fits one readout a delay on white noise, and scores it on other noise. The delayed copies of that test
 * noise are exactly orthogonal, so by Bessel's inequality not even sampling error can lift the capacity
 * above the number of units.
 */
export const memoryOf = stage(
  "reservoir.memory",
  async (settings: ReservoirSettings, job): Promise<Memory> => {
    const reservoir = buildReservoir(settings, 1);
    const delays = settings.units + EXTRA_DELAYS;
    const steps = Math.max(FEWEST_STEPS, STEPS_PER_UNIT * settings.units) | 1;
    const label = "Measuring recall";

    const moments = emptyMoments(settings.units, delays);
    for (const { states, targets } of lagged(reservoir, whiteNoise(steps, settings.seed).values, delays)) {
      addRows(moments, states, targets);
      job.report({ fraction: (0.5 * moments.count) / steps, label });
      await job.checkpoint();
    }
    const readout = solveRidge(moments, RIDGE * meanSquareSum(moments));

    // The test noise has variance 1 − 1 / steps, and recall is that less the mean squared error.
    const recall = new Float64Array(delays).fill(1 - 1 / steps);
    const example = { wanted: zeros(EXAMPLE_STEPS, delays), recalled: zeros(EXAMPLE_STEPS, delays) };
    let scored = 0;
    for (const { states, targets } of lagged(reservoir, flatNoise(steps, settings.seed), delays)) {
      const answers = applyReadout(readout, states);
      for (let i = 0; i < answers.data.length; i++)
        recall[i % delays] -= (answers.data[i] - targets.data[i]) ** 2 / steps;
      if (states.rows >= EXAMPLE_STEPS) {
        example.wanted.data.set(rowRange(targets, 0, EXAMPLE_STEPS).data);
        example.recalled.data.set(rowRange(answers, 0, EXAMPLE_STEPS).data);
      }
      job.report({ fraction: 0.5 + (0.5 * (scored += states.rows)) / steps, label });
      await job.checkpoint();
    }
    recall.forEach((share, delay) => (recall[delay] = Math.max(0, share)));
    const capacity = recall.reduce((sum, share) => sum + share);
    return { recall, capacity, ...example };
  },
);

/** Blocks of states beside the inputs 0, 1, … steps before, for one period of a signal that repeats. */
function* lagged(
  reservoir: Reservoir,
  period: Float64Array,
  delays: number,
): Generator<{ states: Matrix<Float32Array>; targets: Matrix }> {
  const runUp = Math.min(period.length, 2 * delays);
  const signal = Float64Array.of(...period.subarray(-runUp), ...period);
  for (const block of driveInBlocks(reservoir, [signal])) {
    const skipped = Math.max(0, runUp - block.start);
    if (skipped >= block.states.rows) continue;
    const states = rowRange(block.states, skipped, block.states.rows);
    const targets = zeros(states.rows, delays);
    for (let row = 0, t = block.start + skipped; row < states.rows; row++, t++) {
      for (let delay = 0; delay < delays; delay++) targets.data[row * delays + delay] = signal[t - delay];
    }
    yield { states, targets };
  }
}

/** Every frequency but zero at equal strength and a random phase. `length` is odd. */
function flatNoise(length: number, seed: number): Float64Array {
  const random = randomStream(seed, "phases");
  const wave = Float64Array.from({ length }, (_, i) => Math.cos((2 * Math.PI * i) / length));
  const noise = new Float64Array(length);
  for (let frequency = 1; 2 * frequency < length; frequency++) {
    for (let t = 0, phase = random.integer(length); t < length; t++) {
      noise[t] += wave[phase];
      phase += phase + frequency < length ? frequency : frequency - length;
    }
  }
  return noise.map((value) => (2 * value) / Math.sqrt(length));
}

/** Σ x² over the steps, for the average unit. */
function meanSquareSum({ gram }: Moments): number {
  let sum = 0;
  for (let i = 0; i < gram.rows - 1; i++) sum += gram.data[i * gram.rows + i];
  return sum / (gram.rows - 1);
}
