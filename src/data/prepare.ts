import { stage } from "../work/stage.ts";
import type { Dataset } from "./dataset.ts";
import { addNoise, type DropPattern, dropValues } from "./prepare/degrade.ts";
import { resample } from "./prepare/resample.ts";
import { selectChannels, selectRange } from "./prepare/select.ts";
import { difference, scale, type ScalingName } from "./prepare/transform.ts";

export interface Preparation {
  channels: string[];
  from: string;
  to: string;
  resample: string;
  noise: number;
  drop: number;
  dropPattern: DropPattern;
  difference: number;
  scale: ScalingName;
  seed: number;
}

type Change = (dataset: Dataset) => Dataset;

/** The changes that settings ask for, in the order they are made. */
export function changesFor(settings: Preparation): Change[] {
  const { channels, from, to, noise, drop, dropPattern, seed, scale: scaling } = settings;
  const changes: (Change | false)[] = [
    channels.length > 0 && ((dataset) => selectChannels(dataset, channels)),
    from + to !== "" && ((dataset) => selectRange(dataset, from.trim(), to.trim())),
    settings.resample !== "" && ((dataset) => resample(dataset, settings.resample.trim())),
    noise > 0 && ((dataset) => addNoise(dataset, noise, seed)),
    drop > 0 && ((dataset) => dropValues(dataset, drop, dropPattern, seed)),
    settings.difference > 0 && ((dataset) => difference(dataset, settings.difference)),
    scaling !== "none" && ((dataset) => scale(dataset, scaling)),
  ];
  return changes.filter((change) => change !== false);
}

export const prepare = stage(
  "data.prepare",
  ({ dataset, settings }: { dataset: Dataset; settings: Preparation }): Dataset => ({
    ...changesFor(settings).reduce((result, change) => change(result), dataset),
  }),
);
