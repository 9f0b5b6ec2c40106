import { zeros } from "../math/matrix.ts";
import { read } from "../nn/tensor.ts";
import { type Job, stage } from "../work/stage.ts";
import { batchOf, examplesAt, inBatches } from "./batches.ts";
import { fitting, type Forecaster, type Stack } from "./forecaster.ts";
import {
  assemble,
  type Blueprint,
  type NetworkFit,
  type NetworkModel,
  recipeOf,
  type TrainingSettings,
} from "./networkModel.ts";
import { trainModel } from "./networkTraining.ts";
import type { Task } from "./task.ts";

export interface NetworkForecaster<Settings, Prepared = undefined> extends Forecaster<
  Settings & TrainingSettings,
  NetworkFit<Settings, Prepared>
> {
  /** For models that are built around this one. */
  model: NetworkModel<Settings, Prepared>;
}

/** For each window, whatever the model. */
const BATCHING_SECONDS = 2e-6;

/** Makes a forecaster of any network: windows, training, prediction and attention maps are the same for all. */
export function networkForecaster<Settings extends object, Prepared = undefined>(
  model: NetworkModel<Settings, Prepared>,
): NetworkForecaster<Settings, Prepared> {
  type Plan = Blueprint<Settings, Prepared>;
  const training = fitting(
    model.name,
    ({ task, blueprint }: { task: Task; blueprint: Plan }, job: Job<Stack>) =>
      trainModel(model, blueprint, task, job),
    {
      background: true,
      durable: true,
      seconds({ blueprint }) {
        const { steps, batch } = recipeOf(model, blueprint.settings);
        return steps * batch * (BATCHING_SECONDS + model.secondsPerWindow(blueprint));
      },
    },
  );
  const outlining = stage(
    `forecast.${model.name}.outline`,
    (blueprint: Plan) => assemble(model, blueprint).blocks,
  );

  return {
    model,
    label: model.label,
    usualLookback: model.usualLookback,
    settings: { effort: "quick", ...model.settings, steps: null, learningRate: null, seed: 1 },
    async fit(task, settings, context) {
      const prepared = (await model.prepare?.(task, settings, context)) as Prepared;
      const blueprint = { lookback: task.lookback, horizon: task.horizon, settings, prepared };
      context.onStack?.({ blocks: await context.work.run(outlining, blueprint) });
      return context.work.run(training, { task, blueprint }, ({ fraction, label, live }) => {
        context.work.report({ fraction, label });
        if (live) context.onStack?.(live);
      });
    },
    predictor(fitted, track) {
      const { network, forecast, readerFor } = assemble(model, fitted, fitted.weights);
      const statesAt = readerFor(track);
      const { lookback, horizon } = fitted;
      return (origins) => {
        const forecasts = zeros(origins.length, horizon);
        let at = 0;
        for (const examples of inBatches(examplesAt(track, origins, statesAt?.(origins)))) {
          const batch = batchOf(examples, lookback);
          network
            .infer(() => read(forecast(batch)))
            .forEach(
              (value, i) => (forecasts.data[at++] = value + batch.scalings[Math.floor(i / horizon)].centre),
            );
        }
        return forecasts;
      };
    },
    attention(fitted, track, origin) {
      const { network, forecast, readerFor } = assemble(model, fitted, fitted.weights);
      const origins = Int32Array.of(origin);
      const batch = batchOf(examplesAt(track, origins, readerFor(track)?.(origins)), fitted.lookback);
      return network.attentionMaps(() => forecast(batch));
    },
  };
}
