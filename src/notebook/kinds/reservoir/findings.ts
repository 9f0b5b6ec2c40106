import type { Activity } from "../../../reservoir/activity.ts";
import type { SettingName, Variant } from "../../../reservoir/comparison.ts";
import type { Forgetting } from "../../../reservoir/forgetting.ts";
import { type FreeRun, SYSTEMS } from "../../../reservoir/freeRun.ts";
import type { Memory } from "../../../reservoir/memory.ts";
import type { Spectrum } from "../../../reservoir/spectrum.ts";
import type { Stability } from "../../../reservoir/stability.ts";
import type { ReservoirSettings } from "../../../reservoir/topologies.ts";
import type { Times } from "../../../data/dataset.ts";
import { counted, formatNumber, formatPercent, listed } from "../../../work/words.ts";
import type { PANELS } from "./experiments.ts";

/** The input on show. */
export interface Signal {
  name: string;
  /** Standardised. */
  values: Float64Array;
  /** Where it lies in the data, when it comes from there. `times` are those of the whole series. */
  source?: { series?: number; firstStep: number; times?: Times };
}

/** Only the measurements of the open panel are present. */
export interface ReservoirResult {
  panel: keyof typeof PANELS;
  settings: ReservoirSettings;
  signal?: Signal;
  activity?: Activity;
  stability?: Stability;
  spectrum?: Spectrum;
  memory?: Memory;
  forgetting?: Forgetting;
  comparison?: { varied: SettingName; label: string; variants: (Variant & { label: string })[] };
  freeRun?: FreeRun & { system: keyof typeof SYSTEMS };
}

export function summarise(result: ReservoirResult): string {
  const { settings, signal, activity, stability, memory, forgetting, comparison, freeRun } = result;
  const units = counted(settings.units, "unit");
  if (activity && signal) {
    const { peak, saturation } = activity;
    const reach = saturation
      ? `${formatPercent(saturation)} of their states are saturated`
      : `their states reach ${formatNumber(peak, 2)} and never saturate`;
    return `${units} follow ${counted(signal.values.length, "step")} of ${signal.name}; ${reach}.`;
  }
  if (stability) {
    const { convergedAfter, distance, lyapunovExponent } = stability;
    const outcome = convergedAfter
      ? `Two different starts become one within ${counted(convergedAfter, "step")}`
      : `Two different starts are still apart after ${counted(distance.length, "step")}`;
    return `${outcome}; the local Lyapunov exponent is ${formatNumber(lyapunovExponent, 2)} a step.`;
  }
  if (memory && forgetting) {
    const { measuredSteps, left } = forgetting;
    const fading =
      measuredSteps === undefined
        ? `is still felt after ${counted(left.length, "step")}`
        : `fades to 1% in ${counted(measuredSteps, "step")}`;
    return `Memory capacity is ${memory.capacity.toFixed(1)} with ${units}; a change to one input ${fading}.`;
  }
  if (comparison) {
    const { label, variants } = comparison;
    const capacities = variants.map(({ memory }) => memory.capacity.toFixed(1));
    return `${label} at ${listed(variants.map((one) => one.label))} gives memory capacities of ${listed(capacities)}.`;
  }
  if (!freeRun) return `${units}.`;
  const { system, validSteps, escapedAfter } = freeRun;
  const ending = escapedAfter === undefined ? "" : `, and blows up after ${escapedAfter}`;
  return `Fed its own output, the readout stays with ${SYSTEMS[system].label} for ${counted(validSteps, "step")}${ending}.`;
}

export function reportOf(result: ReservoirResult): Record<string, unknown> {
  const { settings, activity, stability, spectrum, memory, forgetting, comparison, freeRun } = result;
  return {
    topology: settings.topology,
    units: settings.units,
    ...(activity && { saturation: activity.saturation, peak: activity.peak }),
    ...(stability && stabilityReport(stability)),
    ...(spectrum && {
      spectralRadius: spectrum.radius,
      eigenvalues: Array.from(spectrum.real, (real, i) => [real, spectrum.imaginary[i]]),
    }),
    ...(memory && { memoryCapacity: memory.capacity, recall: memory.recall }),
    ...(forgetting && {
      forgettingSteps: forgetting.measuredSteps ?? null,
      forgettingBound: forgetting.boundSteps ?? null,
      spectralNorm: forgetting.norm,
    }),
    ...(comparison && {
      compared: comparison.varied,
      variants: comparison.variants.map((variant) => ({
        value: variant.value,
        saturation: variant.activity.saturation,
        memoryCapacity: variant.memory.capacity,
        ...stabilityReport(variant.stability),
      })),
    }),
    ...(freeRun && { validSteps: freeRun.validSteps, escapedAfter: freeRun.escapedAfter ?? null }),
  };
}

function stabilityReport({ lyapunovExponent, convergedAfter }: Stability): Record<string, number | null> {
  return { lyapunovExponent, convergedAfter: convergedAfter ?? null };
}
