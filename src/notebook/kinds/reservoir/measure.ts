import { type Dataset, isRecording } from "../../../data/dataset.ts";
import { countObserved, scalingOf } from "../../../math/statistics.ts";
import { activityOf, type Trial } from "../../../reservoir/activity.ts";
import { type SettingName, variantsOf } from "../../../reservoir/comparison.ts";
import { forgettingOf } from "../../../reservoir/forgetting.ts";
import { freeRunOf } from "../../../reservoir/freeRun.ts";
import { memoryOf } from "../../../reservoir/memory.ts";
import { spectrumOf } from "../../../reservoir/spectrum.ts";
import { stabilityOf } from "../../../reservoir/stability.ts";
import { excerpt, pulse, type Stimulus, whiteNoise } from "../../../reservoir/stimulus.ts";
import { isCyclic, type ReservoirSettings } from "../../../reservoir/topologies.ts";
import { stage } from "../../../work/stage.ts";
import { counted } from "../../../work/words.ts";
import type { CellContext, Input } from "../../kind.ts";
import { applies, valueInWords } from "../../parameters.ts";
import { focusedRows, focusOf } from "../focus.ts";
import type { experimentParameters } from "./experiments.ts";
import type { ReservoirResult, Signal } from "./findings.ts";
import { settingParameters } from "./settings.ts";

type Laboratory = CellContext<
  typeof settingParameters & typeof experimentParameters,
  { data: Input<Dataset> },
  ReservoirResult
>;

/** From here on, eigenvalues take long enough that the rest of their panel is shown first. */
const SLOW_SPECTRUM_UNITS = 200;

const scalingStage = stage("reservoir.scaling", (values: Float64Array) => scalingOf(values));

/** Makes the open panel's measurements and no others, which leaves the pool to the cells below. */
export async function measure(cell: Laboratory, settings: ReservoirSettings): Promise<ReservoirResult> {
  const { work } = cell;
  const { panel, system, readoutRidge: ridge } = cell.parameters;
  if (panel === "free-run")
    return {
      panel,
      settings,
      freeRun: { ...(await work.run(freeRunOf, { settings, system, ridge })), system },
    };

  const { stimulus, signal } = await stimulusFor(cell);
  const trial = { settings, stimulus };
  const shown = { panel, settings, signal };
  switch (panel) {
    case "activity":
      return { ...shown, activity: await work.run(activityOf, trial) };
    case "stability": {
      const stability = await work.run(stabilityOf, trial);
      if (settings.units >= SLOW_SPECTRUM_UNITS) cell.publish({ ...shown, stability });
      return { ...shown, stability, spectrum: await work.run(spectrumOf, settings) };
    }
    case "memory": {
      const [memory, forgetting] = await Promise.all([
        work.run(memoryOf, settings),
        work.run(forgettingOf, trial),
      ]);
      return { ...shown, memory, forgetting };
    }
    case "compare":
      return { ...shown, comparison: await compare(cell, trial) };
  }
}

async function stimulusFor(cell: Laboratory): Promise<{ stimulus: Stimulus; signal: Signal }> {
  const { stimulus: chosen, shownSteps, seed } = cell.parameters;
  if (chosen !== "data") {
    const stimulus = chosen === "pulse" ? pulse(shownSteps) : whiteNoise(shownSteps, seed);
    return { stimulus, signal: { name: chosen === "pulse" ? "a pulse" : "noise", values: stimulus.values } };
  }
  const dataset = cell.inputs.data;
  const focus = focusOf(cell, dataset);
  const column = focusedRows(dataset.columns[focus.channel], focus);
  const latestStart = Math.max(0, column.length - shownSteps);
  const firstStep = Math.min(cell.parameters.firstStep, latestStart);
  cell.hint("firstStep", { max: latestStart });
  const stimulus = excerpt(column, await cell.work.run(scalingStage, column), firstStep, shownSteps);
  const values = stimulus.values.slice(stimulus.runUp);
  const missing = values.length - countObserved(values);
  if (missing)
    cell.warn(`The excerpt lacks ${counted(missing, "value")}. In a gap, the input holds its last value.`);

  const times = dataset.times && { ...dataset.times, values: focusedRows(dataset.times.values, focus) };
  const source = { series: isRecording(dataset) ? undefined : focus.series, firstStep, times };
  const name = `“${dataset.channels.length > 1 ? focus.channelName : focus.seriesName}”`;
  return { stimulus, signal: { name, values, source } };
}

async function compare(cell: Laboratory, trial: Trial): Promise<ReservoirResult["comparison"]> {
  const names = (Object.keys(settingParameters) as SettingName[]).filter((name) =>
    applies(settingParameters[name], cell.parameters),
  );
  const automatic = isCyclic(trial.settings) ? "cycleWeight" : "spectralRadius";
  const options = names.map((name) => ({ value: name, label: settingParameters[name].label }));
  cell.hint("compared", { auto: automatic, options });
  const { compared } = cell.parameters;
  const varied = names.find((name) => name === compared) ?? automatic;
  const parameter = settingParameters[varied];
  if (compared && compared !== varied)
    cell.warn(`This topology has no setting "${compared}", so ${parameter.label.toLowerCase()} is compared.`);
  const variants = await cell.work.run(variantsOf, { ...trial, varied });
  return {
    varied,
    label: parameter.label,
    variants: variants.map((variant) => ({ ...variant, label: valueInWords(parameter, variant.value) })),
  };
}
