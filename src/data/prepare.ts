import { stage } from "../work/stage.ts";
import type { Dataset } from "./dataset.ts";
import { addNoise, type DropPattern, dropValues } from "./prepare/degrade.ts";

export interface Preparation {
  noise: number;
  drop: number;
  dropPattern: DropPattern;
  seed: number;
}

export const prepare = stage(
  "data.prepare",
  ({ dataset, noise, drop, dropPattern, seed }: Preparation & { dataset: Dataset }): Dataset => {
    let result = structuredClone(dataset);
    if (noise > 0) result = addNoise(result, noise, seed);
    if (drop > 0) result = dropValues(result, drop, dropPattern, seed);
    return result;
  },
);
