import type { Dataset } from "../../data/dataset.ts";
import { columnOf, rowOf, rowRange } from "../../math/matrix.ts";
import { applyReadout } from "../../math/ridge.ts";
import { mean } from "../../math/statistics.ts";
import { drive } from "../../reservoir/drive.ts";
import { buildReservoir } from "../../reservoir/topologies.ts";
import { stage } from "../../work/stage.ts";
import { eachSeries } from "../collection.ts";
import type { KernelSettings } from "../kernel.ts";
import { readoutFitter, washoutFor } from "../readouts.ts";

/** One channel of one series, with what its own readout and the other's make of it. */
export interface Side {
  /** The readout's weights, one a unit. */
  weights: Float64Array;
  /** Scaled, as the reservoir read them. */
  values: Float64Array;
  /** By the first series' readout, then the second's. Entry `t` predicts `values[t]`. */
  predictions: Float64Array[];
  /** Their root mean squared errors. */
  errors: number[];
}

const MOST_STEPS = 2000;

interface Pairing extends Pick<KernelSettings, "reservoir" | "ridge" | "washout"> {
  pair: Dataset;
  channel: number;
}

/** Runs each series' readout on both series. Those close in model space predict each other well. */
export const comparePair = stage("map.pair", (args: Pairing): Side[] => {
  const { pair, channel, ridge, washout } = args;
  const reservoir = buildReservoir(args.reservoir, pair.columns.length);
  const both = Array.from(eachSeries(pair), ([series]) => series);
  const fit = readoutFitter(reservoir, { washout, leads: [1], ridges: [ridge] });
  const readouts = both.map((series) => rowRange(fit(series)[0], channel, channel + 1));
  return both.map((series, own) => {
    const shown = series.map((values) => values.slice(0, MOST_STEPS));
    const values = shown[channel];
    const states = drive(reservoir, shown);
    const predictions = readouts.map((readout) => {
      const next = columnOf(applyReadout(readout, states), 0);
      return next.copyWithin(1, 0).fill(NaN, 0, 1 + washoutFor(series[0].length, washout));
    });
    const errors = predictions.map((predicted) =>
      Math.sqrt(mean(predicted.map((value, t) => (value - values[t]) ** 2))),
    );
    return { weights: rowOf(readouts[own], 0).slice(0, -1), values, predictions, errors };
  });
});
