import { bisectLeft } from "d3";
import { useMemo } from "react";
import { seriesName } from "../../../data/dataset.ts";
import type { Members } from "../../../notebook/kinds/map/members.ts";
import type { Windows } from "../../../similarity/windows.ts";
import { classColor } from "../../charts/colors.ts";
import type { LegendItem } from "../../charts/Legend.tsx";
import { rowLabel } from "../../charts/timeline/timeAxis.ts";
import { type Range, type Selection, useSelection } from "../../store/selection.ts";

export function memberName({ dataset, windows }: Members, index: number): string {
  return windows ? rowLabel(dataset.times, windows.starts[index]) : seriesName(dataset, index);
}

/** Its rows in the data set. */
export function memberRows({ dataset, windows }: Members, index: number): Range {
  if (!windows) return [dataset.offsets[index], dataset.offsets[index + 1]];
  return [windows.starts[index], windows.starts[index] + windows.length];
}

export function memberValues(members: Members, index: number, channel = 0): Float64Array {
  return members.dataset.columns[channel].subarray(...memberRows(members, index));
}

export function memberClass({ labels }: Members, index: number): string {
  return labels?.classes[labels.values[index]] ?? "none";
}

export function memberColor({ labels }: Members, index: number): string {
  return labels ? classColor(labels.values[index]) : "var(--signal)";
}

export function membersWhere({ count }: Members, test: (index: number) => boolean): number[] {
  return Array.from({ length: count }, (_, index) => index).filter(test);
}

export type Choose = (indices: number[]) => void;

/** The classes that occur. Clicking one selects it. */
export function classLegend(members: Members, choose: Choose): LegendItem[] {
  const { labels } = members;
  const present = new Set(labels?.values);
  return (labels?.classes ?? []).flatMap((label, index) => {
    const onClick = (): void => choose(membersWhere(members, (i) => labels!.values[i] === index));
    return present.has(index) ? [{ label, color: classColor(index), onClick }] : [];
  });
}

/** The shared selection, as indices of the map's points. */
export function useChosen({ windows, count }: Members): [chosen: number[], choose: Choose] {
  const [selection, select] = useSelection();
  const chosen = useMemo(
    () => (windows ? windowsIn(windows, selection) : selection.series.filter((index) => index < count)),
    [windows, count, selection],
  );
  const choose: Choose = (indices) => {
    if (!windows) return select({ series: indices });
    const starts = indices.map((index) => windows.starts[index]);
    select({ windows: starts, ranges: starts.map((start) => [start, start + windows.length]) });
  };
  return [chosen, choose];
}

/** Those that were picked or, for a brushed stretch, those whose middle it holds, and at least the nearest. */
function windowsIn({ starts, length }: Windows, selection: Selection): number[] {
  const picked = selection.windows?.map((start) => bisectLeft(starts, start));
  if (picked?.every((index, i) => starts[index] === selection.windows![i])) return picked;
  const inside = selection.ranges.flatMap((range) => {
    const [first, end] = range.map((row) => Math.min(starts.length, bisectLeft(starts, row - length / 2)));
    return end > first
      ? Array.from({ length: end - first }, (_, i) => first + i)
      : [Math.min(first, starts.length - 1)];
  });
  return [...new Set(inside)];
}
