import { type Matrix, rowOf, rowRange } from "../math/matrix.ts";
import { applyReadout } from "../math/ridge.ts";
import { countBelow, holdLast, scalingOf, sorted } from "../math/statistics.ts";
import { driveInBlocks } from "../reservoir/drive.ts";
import type { Reservoir } from "../reservoir/topologies.ts";
import { evenly, leastForTail, type Method, observedRows, type Offsets } from "./method.ts";
import { fitQuantileReadout } from "./quantileReadout.ts";
import { rescp, RESERVOIR_SETTINGS } from "./rescp.ts";
import { reservoirFor, scaledOnCalibration } from "./similarity.ts";
import { conformalAbove, conformalBelow } from "./split.ts";

/** One calibration residual in this many, the latest, corrects the readout in place of training it. */
const CORRECTING = 3;
/** The readout uses no more calibration residuals than these, the latest. */
const MOST_ROWS = 20_000;

/**
 * A linear readout of the reservoir predicts the residual's quantiles. Each is then shifted by its own
 * conformal quantile on held-out rows (Romano et al., 2019), which undoes the readout's overfitting.
 */
export const rescqr: Method = {
  label: "ResCQR",
  reads: [...RESERVOIR_SETTINGS, "penalty"],
  readsCovariates: true,
  needs: (alpha) => CORRECTING * leastForTail(alpha / 2),
  has: rescp.has,
  *beliefs({ residuals, calibration, horizon, covariates = [] }, settings, { from, to, alphas }) {
    const inputs = [residuals, ...covariates].map((input) => scaledOnCalibration(input, calibration));
    // More inputs must not drive the units harder.
    const inputWeight = settings.inputWeight / Math.sqrt(inputs.length);
    const reservoir = reservoirFor({ ...settings, inputWeight }, inputs.length);
    const rows = observedRows(residuals, horizon, calibration).slice(-MOST_ROWS);
    const fitting = rows.length - Math.floor(rows.length / CORRECTING);
    const states = statesAt(
      reservoir,
      inputs,
      rows.map((row) => row - horizon),
    );
    const targets = Float64Array.from(rows, (row) => inputs[0][row]);

    const levels = alphas.flatMap((alpha) => [alpha / 2, 1 - alpha / 2]);
    const readout = fitQuantileReadout(
      rowRange(states, 0, fitting),
      targets.subarray(0, fitting),
      levels,
      settings.penalty,
    );
    const heldOut = applyReadout(readout, rowRange(states, fitting, rows.length));
    const shifts = levels.map((_, k) => {
      const errors = sorted(
        targets.subarray(fitting).map((target, i) => target - heldOut.data[i * levels.length + k]),
      );
      return (k % 2 ? conformalAbove : conformalBelow)(errors, alphas[k >> 1] / 2);
    });

    const { centre, scale } = scalingOf(residuals.subarray(0, calibration));
    const resume = rows[rows.length - 1] - horizon + 1;
    const rest = inputs.map((input) => holdLast(input).subarray(resume, to - horizon));
    for (const block of driveInBlocks(reservoir, rest, rowOf(states, rows.length - 1))) {
      const quantiles = applyReadout(readout, block.states);
      for (let i = Math.max(0, from - horizon - resume - block.start); i < quantiles.rows; i++) {
        const offsets = (alpha: number): Offsets => {
          const k = 2 * alphas.indexOf(alpha);
          const [a, b] = [k, k + 1].map((at) => centre + scale * (rowOf(quantiles, i)[at] + shifts[at]));
          return a <= b ? [a, b] : [b, a];
        };
        yield { offsets, effectiveSize: rows.length, evidence: () => evenly(rows) };
      }
    }
  },
};

/** The states after the given rising rows. */
function statesAt(reservoir: Reservoir, inputs: Float64Array[], rows: Int32Array): Matrix<Float32Array> {
  const columns = reservoir.recurrent.rows;
  const states = { rows: rows.length, columns, data: new Float32Array(rows.length * columns) };
  const read = inputs.map((input) => input.subarray(0, rows[rows.length - 1] + 1));
  for (const block of driveInBlocks(reservoir, read)) {
    for (let i = countBelow(rows, block.start); rows[i] < block.start + block.states.rows; i++)
      rowOf(states, i).set(rowOf(block.states, rows[i] - block.start));
  }
  return states;
}
