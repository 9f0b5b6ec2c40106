// Echo Flow Networks (Liu and Xu, 2025): a group of X-ESNs reads the whole history, and corrects a base model
// that sees only the look-back.

import { dense } from "../../nn/layers.ts";
import { huber } from "../../nn/losses.ts";
import { combiner, echoGroup, type EchoSettings, groupReadouts } from "../echoGroup.ts";
import { networkForecaster } from "../networkForecaster.ts";
import type { NetworkModel } from "../networkModel.ts";
import { dlinearModel } from "./dlinear.ts";
import { patchtsmixerModel } from "./patchtsmixer.ts";
import { tpgnModel } from "./tpgn.ts";

/** With no base model, one linear map takes the combined window to the horizon. */
const linearHead: NetworkModel<object> = {
  ...dlinearModel,
  build: (network, { lookback, horizon }) => dense(network.block("Head"), lookback, horizon, { zero: true }),
};

export const ECHO_MODELS = {
  solo: withEchoes("echo-solo", "EchoSolo", "front", linearHead),
  mlp: withEchoes("echo-mlp", "EchoMLP", "front", patchtsmixerModel),
  linear: withEchoes("echo-linear", "EchoLinear", "back", dlinearModel),
  tpgn: withEchoes("echo-tpgn", "EchoTPGN", "back", tpgnModel),
};

export const echoSolo = networkForecaster(ECHO_MODELS.solo);
export const echoMlp = networkForecaster(ECHO_MODELS.mlp);
export const echoLinear = networkForecaster(ECHO_MODELS.linear);
export const echoTpgn = networkForecaster(ECHO_MODELS.tpgn);

/** Equation 11: a front combiner corrects the window before the base model, a back one its forecast. */
function withEchoes<Settings>(
  name: string,
  label: string,
  side: "front" | "back",
  base: NetworkModel<Settings>,
): NetworkModel<Settings & EchoSettings> {
  return {
    name,
    label,
    settings: { ...base.settings, groupSize: 10, activations: "random", combiner: "attention" },
    recipes: base.recipes,
    loss: huber,
    secondsPerWindow(blueprint) {
      const tokens = side === "front" ? blueprint.lookback : blueprint.horizon;
      return base.secondsPerWindow(blueprint) + blueprint.settings.groupSize * (3e-6 + 3e-8 * tokens);
    },
    reservoirs: echoGroup,
    build(network, blueprint) {
      const { lookback, horizon, settings } = blueprint;
      const readouts = groupReadouts(network, settings);
      if (side === "front") {
        const combine = combiner(network, "Front combiner", lookback, settings);
        const forecast = base.build(network, blueprint);
        return (windows, batch) => forecast(combine(windows, readouts(batch)), batch);
      }
      const forecast = base.build(network, blueprint);
      const combine = combiner(network, "Back combiner", horizon, settings);
      return (windows, batch) => combine(forecast(windows, batch), readouts(batch));
    },
  };
}
