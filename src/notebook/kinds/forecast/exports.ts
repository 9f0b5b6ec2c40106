import { forecastPaths } from "../../../forecast/forecasts.ts";
import { timeColumn } from "../../exporting.ts";
import { pathFrom } from "../../../forecast/paths.ts";
import type { Export } from "../../kind.ts";
import type { ForecastOutput } from "../forecast.ts";
import type { ForecastResult } from "./result.ts";

type Column = [name: string, values: ArrayLike<number | string>];

export const forecastExports: Record<string, Export<ForecastResult, ForecastOutput>> = {
  future: {
    label: "Forecast past the end",
    json: true,
    async read({ shown, horizon }, { model, problem }, work) {
      const rows = Array.from({ length: horizon }, (_, step) => shown.values.length + step);
      const table: Column[] = [["row", rows], ...timeColumn(shown.times, shown.futureTimes)];
      const { trainEnd } = problem.split;
      for (const [channel, values] of problem.columns.entries()) {
        const paths = await work.run(forecastPaths, {
          model,
          values,
          trainEnd,
          first: 1,
          last: 0,
          stride: 1,
        });
        table.push([problem.channels[channel], paths.future]);
      }
      return { table };
    },
  },
  forecast: {
    label: "Forecast from the origin",
    json: true,
    read({ shown: { paths, origin, values, times }, horizon }) {
      if (!paths) return undefined;
      return {
        table: [
          ["row", Array.from({ length: horizon }, (_, step) => origin + step)],
          ...timeColumn(times, times?.values.subarray(origin, origin + horizon)),
          ["actual", values.subarray(origin, origin + horizon)],
          ["forecast", pathFrom(paths, origin)],
        ],
      };
    },
  },
  windows: {
    label: "Test forecasts, an origin a row",
    npy: true,
    read: ({ shown }) => shown.paths && { matrix: shown.paths.forecasts },
  },
  errors: {
    label: "Test MSE by step ahead",
    json: true,
    read: ({ run, naive, ridge, horizon }) => ({
      table: [
        ["step", Array.from({ length: horizon }, (_, step) => step + 1)],
        ...new Map([naive, ridge, run ?? ridge].map(({ model, scores }) => [model, scores.byStep])),
      ],
    }),
  },
};
