import type { Times } from "../../../data/dataset.ts";
import type { LossCurves } from "../../../nn/train.ts";
import type { BoundarySettings, Ranked, Thresholds } from "../../../patching/boundaries.ts";
import type { Segmentation } from "../../../patching/compare.ts";
import type { Inspection } from "../../../patching/inspect.ts";
import type { Lanes } from "../../../patching/lanes.ts";
import type { Examination } from "../../../patching/learning.ts";
import type { Stability } from "../../../patching/stability.ts";
import type { Verdict } from "../../../patching/verdict.ts";
import { counted, formatCount, formatNumber } from "../../../work/words.ts";
import { timeColumn } from "../../exporting.ts";
import type { Export } from "../../kind.ts";
import type { Focus } from "../focus.ts";

export const MODEL_LABELS = { reservoir: "Reservoir", transformer: "Transformer" };
export type ModelName = keyof typeof MODEL_LABELS;

export interface PatchesResult {
  focus: Focus;
  /** The whole series. */
  values: Float64Array;
  times?: Times;
  /** The row of the series at which the stretch that is cut begins. Every point below counts from it. */
  start: number;
  source: ModelName | "column";
  /** The reservoir stands in while the transformer trains. */
  provisional?: boolean;
  losses?: LossCurves;
  /** Whether those losses are final. */
  trained?: boolean;
  examination?: Examination;
  lanes: Lanes;
  ranked: Ranked;
  settings: BoundarySettings;
  thresholds: Thresholds;
  cuts: Inspection;
  /** What the differences are marked against. */
  against: string;
  changePoints?: { name: string; points: Int32Array; tolerance: number };
  verdict: Verdict;
  /** Over tokens, at the verdict's point. */
  distribution?: Float32Array;
  stability?: Stability;
}

export function summarise({ cuts, lanes, provisional }: PatchesResult): string {
  const { meanLength, entropyAtCuts, entropyInside } = cuts.comparison.entropy;
  const patches = `${counted(cuts.starts.length, "patch", "patches")} over ${counted(lanes.entropy.length, "point")}, ${formatNumber(meanLength, 2)} long on average`;
  const contrast = Number.isNaN(entropyAtCuts + entropyInside)
    ? ""
    : `; entropy is ${formatNumber(entropyAtCuts)} at the cuts and ${formatNumber(entropyInside)} inside`;
  const forced =
    cuts.forcedCount > 0 ? ` (${formatCount(cuts.forcedCount)} ended by the maximum length)` : "";
  return `${patches}${forced}${contrast}.${provisional ? " This is the reservoir, until the transformer is trained." : ""}`;
}

export function report(result: PatchesResult): Record<string, unknown> {
  const { lanes, cuts, start, verdict, examination, stability } = result;
  const measures = ({ starts, match, ...rest }: Segmentation): object => ({
    count: starts.length,
    ...rest,
    ...match,
  });
  const { entropy: ours, ...others } = cuts.comparison;
  return {
    channel: result.focus.channelName,
    entropyModel: result.source,
    firstRow: start,
    ...measures(ours),
    forced: cuts.forcedCount,
    thresholds: result.thresholds,
    clipped: lanes.clipped,
    crossEntropy: examination?.model,
    frequencyCrossEntropy: examination?.frequencies,
    comparison: Object.fromEntries(
      Object.entries(others).map(([name, other]) => [name, other && measures(other)]),
    ),
    stability: stability && { noise: stability.noise?.mean, shift: stability.shift.mean },
    verdict,
    starts: cuts.starts,
    entropy: lanes.entropy,
  };
}

export const cutsExport: Export<PatchesResult, unknown> = {
  label: "Cuts",
  json: true,
  read({ cuts: { starts, forced }, lanes: { entropy, rises }, start, times, stability }) {
    const at = (column: Float64Array, offset = 0): Float64Array =>
      Float64Array.from(starts, (t) => column[offset + t]);
    const survival = (["noise", "shift"] as const).flatMap((name): [string, Float32Array][] =>
      stability?.[name] ? [[`survives ${name}`, stability[name].shares]] : [],
    );
    return {
      table: [
        ["start", starts.map((t) => start + t)],
        ...timeColumn(times, times && at(times.values, start)),
        ["length", starts.map((t, i) => (starts[i + 1] ?? entropy.length) - t)],
        ["reason", Array.from(forced, (full, i) => (i === 0 ? "first" : full ? "length" : "entropy"))],
        ["entropy", at(entropy)],
        ["rise", at(rises)],
        ...survival,
      ],
    };
  },
};

export const entropyExport: Export<PatchesResult, unknown> = {
  label: "Entropy",
  read: ({ lanes: { entropy, tokens }, values, start, times }) => ({
    table: [
      ["row", entropy.map((_, t) => start + t)],
      ...timeColumn(times, times?.values.subarray(start, start + entropy.length)),
      ["value", values.subarray(start, start + entropy.length)],
      ["token", Float64Array.from(tokens, (token) => (token < 0 ? NaN : token))],
      ["entropy", entropy],
    ],
  }),
};
