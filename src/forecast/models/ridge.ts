import type { Job } from "../../work/stage.ts";
import { fitting, type Forecaster } from "../forecaster.ts";
import { type Features, fitLinear, type LinearFit, linearPredictor, linearSeconds } from "../linearFit.ts";
import type { Task, Track } from "../task.ts";
import { writeCentred } from "../windows.ts";

interface RidgeSettings {
  penalty: number | null;
}

/** The first suits noisy measurements; a clean signal wants far less, and noise far more. */
export const PENALTIES = [100, 1e-4, 1e-2, 1, 10, 1e3, 1e4, 1e5];

/** One linear map from the look-back, less its mean, to the whole horizon. */
export const ridge: Forecaster<RidgeSettings, LinearFit> = {
  label: "Ridge",
  settings: { penalty: null },
  fit: (task, settings, { work }) => work.run(ridgeFitting, { task, ...settings }),
  predictor: (fitted, track) => linearPredictor(fitted, centredWindows(track, fitted.lookback)),
};

const ridgeFitting = fitting("ridge", fitRidgeForecaster, {
  seconds: ({ task }) => linearSeconds(task, task.lookback),
});

export async function fitRidgeForecaster(
  { task, penalty }: RidgeSettings & { task: Task },
  job: Job,
): Promise<Omit<LinearFit, "seconds">> {
  const width = task.lookback;
  const candidates = penalty === null ? PENALTIES : [penalty];
  const penalties = candidates.map((candidate) => new Float64Array(width).fill(candidate));
  const features = (track: Track): Features => centredWindows(track, width);
  const { fit, choice } = await fitLinear(task, { width, features, penalties }, job);
  return { ...fit, chosen: { penalty: candidates[choice] } };
}

/** Each row starts with the centred look-back, and leaves `spare` columns after it. */
export function centredWindows(track: Track, lookback: number, spare = 0): Features {
  const columns = lookback + spare;
  return (origins) => {
    const data = new Float32Array(origins.length * columns);
    const centres = Float64Array.from(origins, (origin, row) =>
      writeCentred(track, origin, lookback, data, row * columns),
    );
    return { x: { rows: origins.length, columns, data }, centres };
  };
}
