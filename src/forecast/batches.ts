import { rowOf } from "../math/matrix.ts";
import { randomStream } from "../math/random.ts";
import type { Scaling } from "../math/statistics.ts";
import { normaliseWindow } from "../nn/normaliseWindow.ts";
import type { States } from "../reservoir/drive.ts";
import type { Job } from "../work/stage.ts";
import type { StateReader } from "./stateReader.ts";
import { type Span, type Task, type Track, trackOf } from "./task.ts";
import { inBlocks, type Windows } from "./windows.ts";

/** One window, as a network meets it. */
export interface Example {
  track: Track;
  origin: number;
  /** Equal only for the same channel and origin. */
  key: number;
  /** The reservoirs' states at the origin, for a model that has them. */
  states?: Float32Array;
}

export interface Batch {
  size: number;
  /** size × lookback: each window less its own mean, over its own deviation. */
  values: Float32Array;
  scalings: Scaling[];
  keys: number[];
  /** Empty for a model without reservoirs, and while one with them trains its base alone. */
  states: Float32Array[];
}

const BLOCK_ORIGINS = 512;
const INFERENCE_BATCH = 64;

export function batchOf(examples: Example[], lookback: number): Batch {
  const values = new Float32Array(examples.length * lookback);
  const scalings = examples.map(({ track, origin }, row) =>
    normaliseWindow(track.held.subarray(origin - lookback, origin), values.subarray(row * lookback)),
  );
  const keys = examples.map(({ key }) => key);
  return {
    size: examples.length,
    values,
    scalings,
    keys,
    states: examples.flatMap(({ states }) => states ?? []),
  };
}

/** size × horizon: what came, less each window's mean. Missing stays NaN. */
export function targetsOf(examples: Example[], { scalings }: Batch, { horizon }: Span): Float32Array {
  const targets = new Float32Array(examples.length * horizon);
  examples.forEach(({ track, origin }, row) => {
    const { centre } = scalings[row];
    for (let step = 0; step < horizon; step++)
      targets[row * horizon + step] = track.values[origin + step] - centre;
  });
  return targets;
}

export function examplesAt(track: Track, origins: Int32Array, states?: States, firstKey = 0): Example[] {
  return Array.from(origins, (origin, row) => ({
    track,
    origin,
    key: firstKey + origin,
    states: states && rowOf(states, row),
  }));
}

/** The examples of each set of windows. The sets follow in time, so reservoirs read each channel once. */
export async function collectExamples(
  task: Task,
  sets: Windows[],
  readerFor: (track: Track) => StateReader | undefined,
  job: Job<never>,
): Promise<Example[][]> {
  const examples: Example[][] = sets.map(() => []);
  for (const [channel, values] of task.channels.entries()) {
    const track = trackOf(values);
    const statesAt = readerFor(track);
    for (const [set, windows] of sets.entries()) {
      for (const origins of inBlocks(windows.origins[channel], BLOCK_ORIGINS)) {
        examples[set].push(...examplesAt(track, origins, statesAt?.(origins), channel * values.length));
        const fraction = (channel + origins[0] / values.length) / task.channels.length;
        job.report({ fraction, label: statesAt ? "Driving the reservoirs" : "Cutting windows" });
        await job.checkpoint();
      }
    }
  }
  return examples;
}

/** Draws batches without end, every example once before any comes again. */
export function shuffledBatches(examples: Example[], size: number, seed: number): () => Example[] {
  const random = randomStream(seed, "batches");
  let order = random.permutation(examples.length);
  let next = 0;
  const draw = (): Example => {
    if (next === order.length) [order, next] = [random.permutation(examples.length), 0];
    return examples[order[next++]];
  };
  return () => Array.from({ length: Math.min(size, examples.length) }, draw);
}

export function* inBatches(examples: Example[]): Generator<Example[]> {
  for (let start = 0; start < examples.length; start += INFERENCE_BATCH)
    yield examples.slice(start, start + INFERENCE_BATCH);
}
