import { zeros } from "../../math/matrix.ts";
import { InputError } from "../../work/errors.ts";
import { formatCount } from "../../work/words.ts";
import type { Fit, Forecaster, Predict } from "../forecaster.ts";
import type { Task, Track } from "../task.ts";

interface Repetition extends Fit {
  period: number;
}

/** Repeats the last season. */
export const seasonal: Forecaster<{ period: number }, Repetition> = {
  label: "Last season",
  settings: { period: 1 },
  fit(task, { period }) {
    if (period > task.trainEnd) {
      throw new InputError(
        `A period of ${formatCount(period)} is longer than the ${formatCount(task.trainEnd)} training rows. Shorten it.`,
      );
    }
    const warnings =
      period === 1 ? ["With no season, the last value is repeated. Set the period if you know it."] : [];
    return { ...repetition(task, period), warnings, chosen: { period } };
  },
  predictor: repeater,
};

/** Repeats the last value: a season of one step. */
export const naive: Forecaster<Record<string, never>, Repetition> = {
  label: "Last value",
  settings: {},
  fit: (task) => repetition(task, 1),
  predictor: repeater,
};

function repetition({ lookback, horizon }: Task, period: number): Repetition {
  return { lookback, horizon, period, trainableParameters: 0, seconds: 0, warnings: [] };
}

function repeater({ horizon, period }: Repetition, { held }: Track): Predict {
  return (origins) => {
    const forecasts = zeros(origins.length, horizon);
    origins.forEach((origin, row) => {
      for (let step = 0; step < horizon; step++)
        forecasts.data[row * horizon + step] = held[origin - period + (step % period)];
    });
    return forecasts;
  };
}
