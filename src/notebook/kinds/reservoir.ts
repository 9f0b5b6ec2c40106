import type { ReservoirSettings } from "../../reservoir/topologies.ts";
import { counted } from "../../work/words.ts";
import { from, type Kind } from "../kind.ts";
import { dataKind } from "./data.ts";
import { settingParameters, settingsOf } from "./reservoir/settings.ts";

const parameters = settingParameters;
const inputs = { data: from(dataKind) };

export const reservoirKind: Kind<typeof parameters, typeof inputs, ReservoirSettings, ReservoirSettings> = {
  name: "reservoir",
  title: "Reservoir",
  description: "A fixed recurrent network that turns the recent past into a state.",
  parameters,
  inputs,
  provide: ({ parameters }) => settingsOf(parameters),
  run: (_, settings) => settings,
  summary: ({ units }) => `${counted(units, "unit")}.`,
  report: ({ units }) => ({ units }),
};
