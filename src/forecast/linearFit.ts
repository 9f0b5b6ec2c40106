import { type Matrix, multiply, transpose, zeros } from "../math/matrix.ts";
import { addRows, applyReadout, emptyMoments, type Moments } from "../math/ridge.ts";
import { solveRows } from "../math/cholesky.ts";
import type { Job } from "../work/stage.ts";
import type { Fit, Predict } from "./forecaster.ts";
import { type Task, type Track, trackOf } from "./task.ts";
import { centredTargets, inBlocks, samplingWarnings, trainingWindows, validationWindows } from "./windows.ts";

/** A row of features for each origin, and the level from which its forecast is measured. */
export type Features = (origins: Int32Array) => { x: Matrix<Float32Array>; centres: Float64Array };

export interface LinearDesign {
  width: number;
  features(track: Track): Features;
  /** Candidates, each a penalty for every feature. The validation windows choose; the first is the favourite. */
  penalties: Float64Array[];
}

export interface LinearFit extends Fit {
  /** horizon × (features + 1) */
  readout: Matrix;
}

interface Block {
  x: Matrix<Float32Array>;
  y: Matrix<Float32Array>;
}

const BLOCK_ROWS = 512;
/** Windows × features. It bounds the time, and the memory for windows that have gaps. */
const FEATURE_BUDGET = 2 ** 26;
const VALIDATION_WINDOWS = 4096;
/** The favourite stays unless another penalty lowers the validation error by this share. */
const CLEAR_GAIN = 0.002;
/** A penalty that holds the intercept at zero: it would carry the training rows' drift into every forecast. */
const NO_INTERCEPT = 1e30;
const MOST_ROUNDS = 40;
/** Rounds end when the weights move by less than this share of their size. */
const SETTLED = 1e-3;

/**
 * Ridge regression from each window's features to its whole horizon. Missing targets are left out one by
 * one, yet all steps share a Gram matrix: each round stands the model's own predictions in for them, which
 * converges to least squares on the observed targets alone (Healy and Westmacott, 1956).
 */
export async function fitLinear(
  task: Task,
  design: LinearDesign,
  job: Job,
): Promise<{ fit: Omit<LinearFit, "seconds">; choice: number }> {
  const { lookback, horizon } = task;
  const training = trainingWindows(task, mostWindows(design.width, horizon));
  const validation = validationWindows(task, design.penalties.length > 1 ? VALIDATION_WINDOWS : 0);
  const moments = emptyMoments(design.width, horizon);
  const gapped: Block[] = [];
  const heldOut: Block[] = [];
  for (const [channel, values] of task.channels.entries()) {
    const track = trackOf(values);
    const features = design.features(track);
    const blockAt = (origins: Int32Array): Block => {
      const { x, centres } = features(origins);
      return { x, y: centredTargets(track, origins, task, centres) };
    };
    for (const origins of inBlocks(training.origins[channel], BLOCK_ROWS)) {
      const { x, y } = blockAt(origins);
      const hasGap = y.data.includes(NaN);
      if (hasGap) gapped.push({ x, y });
      addRows(moments, x, hasGap ? { ...y, data: y.data.map((value) => value || 0) } : y);
      job.report({ fraction: moments.count / training.count, label: "Fitting" });
      await job.checkpoint();
    }
    for (const origins of inBlocks(validation.origins[channel], BLOCK_ROWS)) heldOut.push(blockAt(origins));
  }

  let filled = moments;
  const settle = async (penalty: Float64Array): Promise<Matrix> => {
    let readout = solve(filled, penalty);
    for (let round = 0; gapped.length > 0 && round < MOST_ROUNDS; round++) {
      await job.checkpoint();
      const before = readout;
      filled = withPredictedTargets(moments, gapped, readout);
      readout = solve(filled, penalty);
      if (relativeChange(before, readout) < SETTLED) break;
    }
    return readout;
  };
  const favourite = await settle(design.penalties[0]);
  let [choice, least] = [0, (1 - CLEAR_GAIN) * squaredError(favourite, heldOut)];
  for (let candidate = 1; candidate < design.penalties.length; candidate++) {
    await job.checkpoint();
    const error = squaredError(solve(filled, design.penalties[candidate]), heldOut);
    if (error < least) [choice, least] = [candidate, error];
  }
  const readout = choice === 0 ? favourite : await settle(design.penalties[choice]);
  const warnings = samplingWarnings(training);
  return {
    fit: { lookback, horizon, readout, trainableParameters: design.width * horizon, warnings },
    choice,
  };
}

/** A rough duration, most of which goes on the sums over the training windows. */
export function linearSeconds({ channels, trainEnd, horizon }: Task, width: number): number {
  const windows = Math.min(channels.length * trainEnd, mostWindows(width, horizon));
  return 8e-11 * (windows + 8 * width) * width * (width + 2 * horizon);
}

function mostWindows(width: number, horizon: number): number {
  return Math.floor(FEATURE_BUDGET / (width + horizon));
}

export function linearPredictor(
  { readout, horizon }: Omit<LinearFit, "seconds">,
  features: Features,
): Predict {
  return (origins) => {
    const { x, centres } = features(origins);
    const forecasts = applyReadout(readout, x);
    centres.forEach((centre, row) => {
      for (let at = row * horizon; at < (row + 1) * horizon; at++) forecasts.data[at] += centre;
    });
    return forecasts;
  };
}

function solve({ gram, cross }: Moments, penalty: Float64Array): Matrix {
  return solveRows(gram, cross, [...penalty, NO_INTERCEPT]);
}

function withPredictedTargets(observed: Moments, gapped: Block[], readout: Matrix): Moments {
  const cross = zeros(readout.rows, readout.columns);
  cross.data.set(observed.cross.data);
  for (const { x, y } of gapped) {
    const standIns = applyReadout(readout, x);
    for (let at = 0; at < y.data.length; at++) if (!Number.isNaN(y.data[at])) standIns.data[at] = 0;
    const { data } = multiply(transpose(standIns), x);
    for (let step = 0; step < y.columns; step++) {
      for (let k = 0; k < x.columns; k++) cross.data[step * cross.columns + k] += data[step * x.columns + k];
    }
  }
  return { ...observed, cross };
}

function squaredError(readout: Matrix, blocks: Block[]): number {
  let sum = 0;
  for (const { x, y } of blocks) {
    const { data } = applyReadout(readout, x);
    for (let at = 0; at < data.length; at++) sum += (data[at] - y.data[at]) ** 2 || 0;
  }
  return sum;
}

function relativeChange(before: Matrix, after: Matrix): number {
  let [moved, size] = [0, 0];
  after.data.forEach((weight, at) => {
    moved += (weight - before.data[at]) ** 2;
    size += weight ** 2;
  });
  return Math.sqrt(moved / (size || 1));
}
