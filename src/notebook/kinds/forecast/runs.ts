import type { FitContext, ModelSettings } from "../../../forecast/forecaster.ts";
import { FORECASTERS, type Model, type ModelName } from "../../../forecast/forecasters.ts";
import { scoreModel } from "../../../forecast/score.ts";
import { hashOf } from "../../../work/hash.ts";
import type { Work } from "../../../work/stage.ts";
import { formatNumber } from "../../../work/words.ts";
import type { Schema, Value, Values } from "../../parameters.ts";
import { parameters } from "./parameters.ts";
import type { Problem } from "./problem.ts";
import type { Run } from "./result.ts";

/** The parameters that a model reads. Those left automatic take the period found, or the model's own value. */
export function settingsFor(name: ModelName, given: Values, { period }: Problem): ModelSettings {
  const known: Values = { ...given, period: given.period ?? period };
  const entries = Object.entries(FORECASTERS[name].settings);
  return Object.fromEntries(entries.map(([setting, automatic]) => [setting, known[setting] ?? automatic]));
}

export async function fitModel(
  name: ModelName,
  given: Values,
  problem: Problem,
  context: FitContext,
): Promise<Model> {
  return {
    name,
    fitted: await FORECASTERS[name].fit(problem.task, settingsFor(name, given, problem), context),
  };
}

export async function scoreRun(model: Model, given: Values, problem: Problem, work: Work): Promise<Run> {
  const { name, fitted } = model;
  const { columns, split } = problem;
  return {
    key: hashOf(model),
    model: name,
    label: FORECASTERS[name].label,
    detail: describe(model, given),
    scores: await work.run(scoreModel, { model, columns, split }),
    trainableParameters: fitted.trainableParameters,
    seconds: fitted.seconds,
  };
}

function describe({ name, fitted }: Model, given: Values): string {
  const schema: Schema = parameters;
  const changed = Object.keys(FORECASTERS[name].settings).flatMap((setting) => {
    const value: Value = given[setting] ?? null;
    if (value === null || value === schema[setting].default) return [];
    return `${schema[setting].label.toLowerCase()} ${typeof value === "number" ? formatNumber(value) : value}`;
  });
  return [...(fitted.trainableParameters > 0 ? [`look-back ${fitted.lookback}`] : []), ...changed].join(", ");
}
