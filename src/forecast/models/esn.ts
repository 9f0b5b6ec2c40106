import { rowOf } from "../../math/matrix.ts";
import { buildReservoir, type Reservoir } from "../../reservoir/topologies.ts";
import { fitting, type Forecaster } from "../forecaster.ts";
import { type Features, fitLinear, type LinearFit, linearPredictor } from "../linearFit.ts";
import { stateReader, unitsOf } from "../stateReader.ts";
import type { Task, Track } from "../task.ts";
import { centredWindows, PENALTIES } from "./ridge.ts";

interface EsnSettings {
  units: number;
  penalty: number | null;
  seed: number;
}

interface EsnFit extends LinearFit {
  settings: EsnSettings;
}

/** The units are shared out among reservoirs that forget over a few steps, tens and hundreds. */
const LEAK_RATES = [1, 0.3, 0.1, 0.03];

/** Ridge on the look-back and on the states of reservoirs that have read the whole past. */
export const esn: Forecaster<EsnSettings, EsnFit> = {
  label: "Echo state network",
  settings: { units: 200, penalty: null, seed: 1 },
  fit: (task, settings, { work }) => work.run(esnFitting, { task, settings }),
  predictor: (fitted, track) =>
    linearPredictor(fitted, windowsAndStates(track, fitted.lookback, reservoirsFor(fitted.settings))),
};

const esnFitting = fitting("esn", async ({ task, settings }: { task: Task; settings: EsnSettings }, job) => {
  const reservoirs = reservoirsFor(settings);
  const width = task.lookback + unitsOf(reservoirs);
  const candidates = settings.penalty === null ? PENALTIES : [settings.penalty];
  const penalties = candidates.map((candidate) => new Float64Array(width).fill(candidate));
  const features = (track: Track): Features => windowsAndStates(track, task.lookback, reservoirs);
  const { fit, choice } = await fitLinear(task, { width, features, penalties }, job);
  return { ...fit, settings, chosen: { penalty: candidates[choice] } };
});

function reservoirsFor({ units, seed }: EsnSettings): Reservoir[] {
  return LEAK_RATES.map((leakRate, member) => {
    const share = Math.floor((units + member) / LEAK_RATES.length);
    return buildReservoir({ units: share, jump: 7, bias: 0.5, leakRate, seed: seed + member }, 1);
  });
}

function windowsAndStates(track: Track, lookback: number, reservoirs: Reservoir[]): Features {
  const windows = centredWindows(track, lookback, unitsOf(reservoirs));
  const statesAt = stateReader(reservoirs, [track.held]);
  return (origins) => {
    const { x, centres } = windows(origins);
    const states = statesAt(origins);
    for (let row = 0; row < x.rows; row++) rowOf(x, row).set(rowOf(states, row), lookback);
    return { x, centres };
  };
}
