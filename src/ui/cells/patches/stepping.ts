import { countBelow } from "../../../math/statistics.ts";
import type { PatchesResult } from "../../../notebook/kinds/patches/result.ts";
import type { ViewProps } from "../views.ts";

export const STEPS = [
  { key: "p", label: "Previous cut", among: "starts", forward: false },
  { key: "n", label: "Next cut", among: "starts", forward: true },
  { key: "P", label: "Previous near miss", among: "nearMisses", forward: false },
  { key: "N", label: "Next near miss", among: "nearMisses", forward: true },
] as const;

export type Step = (typeof STEPS)[number];

/** The row that is explained, or is about to be, so that quick steps do not wait for their verdicts. */
export function chosenRow({ cell, result: { start, lanes, verdict } }: ViewProps<PatchesResult>): number {
  const { point } = cell.parameters;
  const isInside = typeof point === "number" && point >= start && point < start + lanes.entropy.length;
  return isInside ? point : start + verdict.point;
}

export function rowAfter(props: ViewProps<PatchesResult>, { among, forward }: Step): number | undefined {
  const { start, cuts } = props.result;
  const from = chosenRow(props) - start;
  const points = cuts[among];
  const point: number | undefined =
    points[forward ? countBelow(points, from + 1) : countBelow(points, from) - 1];
  return point === undefined ? undefined : start + point;
}
