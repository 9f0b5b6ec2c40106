import { subset } from "../../similarity/collection.ts";
import { type HeatMap, heatMap, wholeMatrix } from "../../similarity/kernelMatrix.ts";
import { type KernelName, KERNELS } from "../../similarity/kernels.ts";
import { anchorOf } from "../../similarity/map/anchor.ts";
import { alignFrames, type Frame } from "../../similarity/map/frames.ts";
import { type Layout, type LayoutRequest, layOut } from "../../similarity/map/layout.ts";
import { comparePair, type Side } from "../../similarity/map/pair.ts";
import { type Survey, survey } from "../../similarity/map/survey.ts";
import { type Comparison, measure, type Measured } from "../../similarity/measure.ts";
import type { Work } from "../../work/stage.ts";
import { formatCount, formatPercent } from "../../work/words.ts";
import { type CellContext, from, type Kind } from "../kind.ts";
import { dataKind } from "./data.ts";
import { channelIndex } from "./focus.ts";
import { comparisonFor, type MapInputs } from "./map/comparison.ts";
import { countedMembers, memberColumns, type Members, membersOf } from "./map/members.ts";
import { mapParameters } from "./map/parameters.ts";
import { reservoirKind } from "./reservoir.ts";

/** What `classify` and `cluster` read. */
export interface ModelSpace extends Comparison, Measured {
  members: Members;
  gamma: number;
  layout: LayoutRequest["layout"];
}

export interface MapResult {
  members: Members;
  kernel: KernelName;
  layout: Layout;
  survey: Survey;
  heatMap: HeatMap;
  /** For a kernel that builds up, the map along the way, and what the frames' `at` counts. */
  progress?: { label: string; frames: Frame[] };
  /** Whether the kernel fits one readout a series, so that two can be set side by side. */
  hasReadouts: boolean;
  pair?: { series: number[]; channel: string; channels: string[]; sides: Side[] };
}

type MapCell = CellContext<typeof mapParameters, MapInputs, MapResult>;

export const mapKind: Kind<typeof mapParameters, MapInputs, ModelSpace, MapResult> = {
  name: "map",
  title: "Model-space map",
  description: "Each series or window as a point, near those that behave like it.",
  parameters: mapParameters,
  inputs: { data: from(dataKind), reservoir: from(reservoirKind) },

  async provide(cell) {
    const comparison = await comparisonFor(cell);
    const members = membersOf(cell.inputs.data, comparison.collection);
    const known = { ...comparison, members, gamma: cell.parameters.gamma, layout: cell.parameters.layout };
    let measuring = true;
    const measured = await measure(comparison, cell.work, (sofar) =>
      // If this fails, so does the final drawing, which reports it.
      draw(cell, { ...known, ...sofar }).then(
        (result) => measuring && cell.publish(result),
        () => {},
      ),
    ).finally(() => (measuring = false));
    for (const note of measured.notes) cell.warn(note);
    return { ...known, ...measured };
  },

  async run(cell, modelSpace) {
    const [result, pair] = await Promise.all([draw(cell, modelSpace), pairOf(cell, modelSpace)]);
    const samples = samplesIn(result);
    if (samples.length > 0) cell.warn(`With so many series, samples are used: ${samples.join("; ")}.`);
    return { ...result, pair };
  },

  summary({ members, layout, survey }) {
    const { count, windows, labels } = members;
    const what =
      countedMembers(members, count) + (windows ? ` of ${formatCount(windows.length)} points` : "");
    const drawn = `${what}, drawn with stress ${layout.stress.toFixed(2)}`;
    if (!labels || survey.agreement === undefined) return `${drawn}.`;
    const of = members.training < count ? " of the training ones" : "";
    return `${drawn}; ${formatPercent(survey.agreement, 0)}${of} share their nearest neighbour's ${labels.name}.`;
  },

  report: ({
    members: { windows, training },
    kernel,
    layout: { points, stress },
    survey,
    progress,
    pair,
  }) => ({
    kernel,
    points: Array.from(points.x, (x, i) => [x, points.y[i]]),
    stress,
    training,
    window: windows?.length,
    starts: windows?.starts,
    neighbourAgreement: survey.agreement,
    outlierScores: survey.outlierScores,
    progress: progress?.frames.map(({ at, accuracy }) => ({ at, accuracy })),
    comparison: pair?.sides.map(({ weights, errors }, i) => ({ series: pair.series[i], weights, errors })),
  }),

  metrics: {
    stress: { label: "Stress", read: ({ layout }) => layout.stress, better: "lower" },
    neighbourAgreement: {
      label: "Neighbour agreement",
      read: ({ survey }) => survey.agreement,
      better: "higher",
    },
  },

  exports: {
    coordinates: {
      label: "Coordinates",
      read: ({ members, layout: { points }, survey }) => ({
        table: [
          ...memberColumns(members),
          ["x", points.x],
          ["y", points.y],
          ["outlier score", survey.outlierScores],
        ],
      }),
    },
    kernel: {
      label: "Kernel matrix",
      npy: true,
      read: async (_, { space, gamma }, work) => ({ matrix: await work.run(wholeMatrix, { space, gamma }) }),
    },
    distances: {
      label: "Distance matrix",
      npy: true,
      read: async (_, { space }, work) => ({ matrix: await work.run(wholeMatrix, { space }) }),
    },
  },
};

/** The map's points. Later cells that draw the map too find them in the cache. */
export async function layoutOf(
  { collection, space, gamma, layout }: ModelSpace,
  work: Work,
): Promise<Layout> {
  return work.run(layOut, { space, gamma, layout, anchor: await anchorOf(collection, work) });
}

async function draw({ work }: MapCell, modelSpace: ModelSpace): Promise<MapResult> {
  const { members, kernel, space, gamma, frames } = modelSpace;
  const { progress: label, reads } = KERNELS[kernel];
  const labels = members.labels?.values;
  const [layout, surveyed, heat] = await Promise.all([
    layoutOf(modelSpace, work),
    work.run(survey, { space, labels, windows: members.windows }),
    work.run(heatMap, { space, gamma, groups: labels }),
  ]);
  const progress =
    label && frames.length > 1
      ? { label, frames: await work.run(alignFrames, { frames, points: layout.points }) }
      : undefined;
  return {
    members,
    kernel,
    layout,
    survey: surveyed,
    heatMap: heat,
    progress,
    hasReadouts: reads.includes("ridge"),
  };
}

async function pairOf({ parameters, work }: MapCell, modelSpace: ModelSpace): Promise<MapResult["pair"]> {
  const { collection, kernel, settings, members } = modelSpace;
  // A change of window can leave a choice behind that no longer exists.
  const series = parameters.compare
    .map(Number)
    .filter((i) => Number.isInteger(i) && i >= 0 && i < members.count);
  if (series.length !== 2 || !KERNELS[kernel].reads.includes("ridge")) return undefined;
  const { channels } = collection;
  const channel = parameters.compareChannel || channels[0];
  const { reservoir, ridge, washout } = settings;
  const pair = subset(collection, Int32Array.from(series));
  const sides = await work.run(comparePair, {
    pair,
    channel: channelIndex(collection, channel),
    reservoir,
    ridge,
    washout,
  });
  return { series, channel, channels, sides };
}

function samplesIn({ members: { count, training }, layout, survey }: MapResult): string[] {
  return [
    layout.fitted < training && `the layout is fitted to ${formatCount(layout.fitted)}`,
    layout.stressSample < count && `stress is measured on ${formatCount(layout.stressSample)}`,
    survey.searched < count && `neighbours are sought among ${formatCount(survey.searched)}`,
  ].filter((sample) => sample !== false);
}
