import { plan } from "../work/stage.ts";
import { type Activity, activityOf, type Trial } from "./activity.ts";
import { type Memory, memoryOf } from "./memory.ts";
import { type Stability, stabilityOf } from "./stability.ts";
import type { ReservoirSettings } from "./topologies.ts";

export type SettingName = keyof ReservoirSettings;

/** Low, middle and high for each setting, far enough apart that the difference shows. */
export const LEVELS: { [Name in SettingName]: ReservoirSettings[Name][] } = {
  topology: ["cycle", "jumps", "random", "xesn"],
  units: [10, 50, 250],
  cycleWeight: [0.3, 0.9, 1.5],
  jumpWeight: [0, 0.4, 1.2],
  jump: [2, 8, 32],
  spectralRadius: [0.3, 0.9, 1.8],
  density: [0.02, 0.1, 1],
  inputWeight: [0.01, 0.2, 4],
  bias: [0, 0.5, 2],
  leakRate: [0.05, 0.3, 1],
  gateSpread: [0, 0.5, 1],
  innerActivation: ["tanh", "sigmoid", "relu"],
  outerActivation: ["tanh", "sigmoid", "relu"],
  seed: [1, 2, 3],
};

export interface Variant {
  value: number | string;
  activity: Activity;
  stability: Stability;
  memory: Memory;
}

/** The same reservoir, seed and input, with one setting at each of its levels. */
export const variantsOf = plan(
  "reservoir.variants",
  ({ settings: shared, stimulus, varied }: Trial & { varied: SettingName }, work): Promise<Variant[]> =>
    Promise.all(
      LEVELS[varied].map(async (value) => {
        const settings = { ...shared, [varied]: value };
        const [activity, stability, memory] = await Promise.all([
          work.run(activityOf, { settings, stimulus }),
          work.run(stabilityOf, { settings, stimulus }),
          work.run(memoryOf, settings),
        ]);
        return { value, activity, stability, memory };
      }),
    ),
);
