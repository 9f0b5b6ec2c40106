// Echo Flow Networks (Liu and Xu, 2025): a group of X-ESNs reads the whole history, and corrects a base model
// that sees only the look-back.

import { dense } from "../../nn/layers.ts";
import { combiner, type CombinerSettings } from "../echoCombiner.ts";
import {
  echoGroup,
  groupReadouts,
  type GroupSettings,
  measureStates,
  type StateScaling,
} from "../echoGroup.ts";
import { networkForecaster } from "../networkForecaster.ts";
import type { Forward, NetworkModel, Recipe } from "../networkModel.ts";
import { dlinear } from "./dlinear.ts";
import { patchtsmixer } from "./patchtsmixer.ts";
import { patchtst } from "./patchtst.ts";
import { tpgn } from "./tpgn.ts";

type EchoSettings = GroupSettings & CombinerSettings & { echoDropout: number };

/** With no base model, one linear map takes the combined window to the horizon. */
const linearHead: NetworkModel<object> = {
  ...dlinear.model,
  build: (network, { lookback, horizon }) => dense(network.block("Head"), lookback, horizon, { gain: 0 }),
};

export const echoSolo = networkForecaster(withEchoes("echo-solo", "EchoSolo", "front", linearHead));
export const echoFormer = networkForecaster(withEchoes("echo-former", "EchoFormer", "front", patchtst.model));
export const echoMlp = networkForecaster(withEchoes("echo-mlp", "EchoMLP", "front", patchtsmixer.model));
export const echoLinear = networkForecaster(withEchoes("echo-linear", "EchoLinear", "back", dlinear.model));
export const echoTpgn = networkForecaster(withEchoes("echo-tpgn", "EchoTPGN", "back", tpgn.model));

/** Equation 11: a front combiner corrects the window before the base model, a back one its forecast. */
function withEchoes<Settings>(
  name: string,
  label: string,
  side: "front" | "back",
  base: NetworkModel<Settings>,
): NetworkModel<Settings & EchoSettings, StateScaling> {
  return {
    name,
    label,
    settings: {
      ...base.settings,
      groupSize: 10,
      activations: "random",
      combiner: "attention",
      echoDropout: 0.2,
    },
    recipes: { quick: twiceOver(base.recipes.quick), thorough: twiceOver(base.recipes.thorough) },
    secondsPerWindow(blueprint) {
      const tokens = side === "front" ? blueprint.lookback : blueprint.horizon;
      return (
        base.secondsPerWindow({ ...blueprint, prepared: undefined }) +
        blueprint.settings.groupSize * (2e-6 + 1e-8 * tokens)
      );
    },
    reservoirs: echoGroup,
    prepare: ({ channels, trainEnd }, { groupSize, activations, seed }, { work }) =>
      work.run(measureStates, { channels, trainEnd, groupSize, activations, seed }),
    build(network, { lookback, horizon, settings, prepared }) {
      const blueprint = { lookback, horizon, settings, prepared: undefined };
      const readouts = groupReadouts(network, settings, prepared);
      const correction = (block: string, length: number): Forward => {
        const combine = combiner(network, block, length, settings);
        return (values, batch) => (batch.states.length > 0 ? combine(values, readouts(batch)) : values);
      };
      if (side === "front") {
        const correct = correction("Front combiner", lookback);
        const forecast = base.build(network, blueprint);
        return (windows, batch) => forecast(correct(windows, batch), batch);
      }
      const forecast = base.build(network, blueprint);
      const correct = correction("Back combiner", horizon);
      return (windows, batch) => correct(forecast(windows, batch), batch);
    },
  };
}

/** The base model's course, and then another as long with the combiner. */
function twiceOver(recipe: Recipe): Recipe {
  return { ...recipe, steps: 2 * recipe.steps };
}
