import { type Dataset, isRecording, lengthOf, trainingCount } from "../../../data/dataset.ts";
import type { ReservoirSettings } from "../../../reservoir/topologies.ts";
import { prepareCollection } from "../../../similarity/collection.ts";
import { KERNELS } from "../../../similarity/kernels.ts";
import type { Comparison } from "../../../similarity/measure.ts";
import { automaticRidge, automaticStride, automaticWindow } from "../../../similarity/windows.ts";
import { formatNumber, formatPercent, listed } from "../../../work/words.ts";
import type { CellContext, Input } from "../../kind.ts";
import type { mapParameters } from "./parameters.ts";

export type MapInputs = { data: Input<Dataset>; reservoir: Input<ReservoirSettings> };
type MapCell = Omit<CellContext<typeof mapParameters, MapInputs>, "publish">;

/** Prepares the series and settles every automatic setting. */
export async function comparisonFor(cell: MapCell): Promise<Comparison> {
  const { parameters, inputs, work } = cell;
  const { kernel, scaling, bootstrap, forgetting, rounds, band, warping, seed } = parameters;
  const cut = isRecording(inputs.data) ? cutFor(cell) : undefined;
  if (!cut) for (const name of ["window", "stride"] as const) cell.hint(name, { moot: true });
  const collection = await work.run(prepareCollection, { dataset: inputs.data, scaling, cut });

  const { emptyChannels, missing, disparity } = collection;
  if (emptyChannels.length > 0) cell.warn(`Left out, having no training values: ${listed(emptyChannels)}.`);
  if (disparity) {
    const outcome = disparity.scaledApart
      ? "so each is scaled by itself"
      : "which may hide their dynamics. To compare those alone, set Scaling to “Each series by itself”";
    cell.warn(
      `The series differ in size by a factor of about ${formatNumber(disparity.factor, 2)}, ${outcome}.`,
    );
  }
  if (missing > 0) {
    const share = missing < 0.001 ? "Under 0.1%" : formatPercent(missing);
    cell.warn(`${share} of the values are missing. ${KERNELS[kernel].gaps}`);
  }

  const automatic = {
    ridge: automaticRidge(collection.windows),
    washout: cut ? Math.min(50, Math.floor(cut.length / 10)) : 0,
    components: trainingCount(collection) < 100 ? 10 : 40,
  };
  const settled = (name: keyof typeof automatic): number => {
    cell.hint(name, { auto: automatic[name] });
    return parameters[name] ?? automatic[name];
  };
  const settings = {
    reservoir: inputs.reservoir,
    ridge: settled("ridge"),
    washout: settled("washout"),
    components: settled("components"),
    bootstrap,
    forgetting,
    rounds,
    band,
    warping,
    seed,
  };
  return { collection, kernel, settings };
}

function cutFor(cell: MapCell): { length: number; stride: number } {
  const rows = lengthOf(cell.inputs.data, 0);
  const length = cell.parameters.window ?? automaticWindow(rows);
  cell.hint("window", { auto: automaticWindow(rows), max: Math.max(8, Math.floor(rows / 4)) });
  cell.hint("stride", { auto: automaticStride(rows, length), max: 2 * length });
  return { length, stride: cell.parameters.stride ?? automaticStride(rows, length) };
}
