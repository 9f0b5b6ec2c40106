import { type ReactNode, useMemo } from "react";
import { type Labels, seriesAt, seriesName, timesOf } from "../../../data/dataset.ts";
import type { DataResult } from "../../../notebook/kinds/data.ts";
import { counted, formatNumber } from "../../../work/words.ts";
import { classColor } from "../../charts/colors.ts";
import { labelSpans, type Lane, type LaneScales, type Span } from "../../charts/timeline/layers.ts";
import { Timeline } from "../../charts/timeline/Timeline.tsx";
import type { Range } from "../../store/selection.ts";
import { usePages } from "./Pager.tsx";

const MOST_LABEL_LANES = 3;
const MOST_LEGEND_ITEMS = 8;
/** More holes than this would hide the lines, and get a strip of their own. */
const MOST_HOLES_ACROSS = 8;
const GAP_COLOR = "var(--class-4)";

interface SeriesPlotProps {
  result: DataResult;
  /** In a collection, which series; the plot is then the smaller of two. */
  series?: number;
  tools?: ReactNode;
}

/** One series: a lane a channel, over a strip for each label that its rows carry. */
export function SeriesPlot({ result, series, tools }: SeriesPlotProps): ReactNode {
  const { dataset, spacing, missing, ranges } = result;
  const { channels, labels, targets, testFrom, testFromRow } = dataset;
  const index = series ?? 0;
  const [shown, pager] = usePages("channels", channels.length, series === undefined ? 4 : 3);
  const own = useMemo(() => {
    const [start, end] = dataset.offsets.subarray(index);
    return {
      length: end - start,
      values: seriesAt(dataset, index),
      times: timesOf(dataset, index),
      labels: (dataset.rowLabels ?? [])
        .slice(0, MOST_LABEL_LANES)
        .map((one) => ({ ...one, values: one.values.subarray(start, end) })),
      holes: spacing?.holes.filter((row) => row > start && row < end).map((row) => row - start) ?? [],
      testRows: testFromRow ? [testFromRow] : [],
    };
  }, [dataset, index, spacing, testFromRow]);

  const label = labels?.values[index] ?? -1;
  const height = Math.max(64, (series === undefined ? 210 : 130) / shown.length);
  const holes = { type: "rules", rows: own.holes, name: "Hole in time", color: GAP_COLOR } as const;
  const hasManyHoles = own.holes.length > MOST_HOLES_ACROSS;
  const lanes: Lane[] = [
    ...shown.map((channel): Lane => ({
      label: channels[channel],
      height,
      layers: [
        own.holes.length > 0 && !hasManyHoles && { ...holes, dashed: true },
        own.testRows.length > 0 && {
          type: "rules",
          rows: own.testRows,
          name: "Test part starts",
          color: "var(--accent)",
        },
        missing[channel] > 0 && {
          type: "custom",
          draw: (scales) => <GapMarks values={own.values[channel]} {...scales} />,
        },
        { type: "line", values: own.values[channel], color: labels ? classColor(label) : undefined },
      ],
    })),
    ...(hasManyHoles
      ? [{ label: "holes in time", height: 10, layers: [{ ...holes, name: undefined }] }]
      : []),
    ...own.labels.map((one, place): Lane => ({
      label: one.name,
      height: place === 0 ? 18 : 10,
      layers: [{ type: "spans", spans: place === 0 ? labelSpans(one) : markSpans(one), opacity: 0.55 }],
    })),
  ];
  const classes = own.labels[0]?.classes ?? [];
  const legend = [
    ...(classes.length > MOST_LEGEND_ITEMS ? [] : classes).map((_, i) => ({
      label: classCaption(own.labels[0], i),
      color: classColor(i),
      shape: "area" as const,
      opacity: 0.55,
    })),
    ...(shown.some((channel) => missing[channel] > 0 && own.values[channel].includes(NaN))
      ? [{ label: "Missing", color: GAP_COLOR, shape: "area" as const }]
      : []),
  ];
  const title = [
    seriesName(dataset, index),
    label >= 0 && `${labels!.name}: ${labels!.classes[label]}`,
    targets && `target ${formatNumber(targets[index])}`,
    testFrom && (index < testFrom ? "training" : "test"),
  ];
  const extents = shown.map(
    (channel) =>
      `${channels[channel]} lies between ${ranges[channel].map((end) => formatNumber(end)).join(" and ")}`,
  );
  return (
    <Timeline
      key={dataset.name}
      title={title.filter(Boolean).join(" · ")}
      summary={`${counted(own.length, "point")}. In the whole data set, ${extents.join("; ")}.`}
      rows={[0, own.length]}
      initialView={result.reading ? undefined : firstRound(own.labels[0], own.length)}
      times={own.times}
      series={series}
      lanes={lanes}
      legend={legend}
      overview={own.length > 500}
      tools={
        <>
          {pager}
          {tools}
        </>
      }
    />
  );
}

/** A bare number says little, so it comes with the name of what it labels. */
export function classCaption({ name, classes }: Labels, index: number): string {
  return /^-?\d+$/.test(classes[index]) ? `${name} ${classes[index]}` : classes[index];
}

/** The class colours belong to the first label. A later one of two classes only marks where its second holds. */
function markSpans(labels: Labels): Span[] {
  const spans = labelSpans(labels);
  if (labels.classes.length !== 2) return spans;
  return spans
    .filter(({ label }) => label === labels.classes[1])
    .map((span) => ({ ...span, color: "var(--signal)" }));
}

/** A sample of recurring regimes opens on one round of them, close enough to see how they differ. */
function firstRound(labels: Labels | undefined, length: number): Range | undefined {
  if (!labels || length < 3000) return undefined;
  const spans = labelSpans(labels);
  const end = spans[labels.classes.length - 1]?.to;
  return spans.length > 2 * labels.classes.length ? [0, Math.max(800, end ?? 0)] : undefined;
}

/** What a line cannot show: ticks for gaps narrower than a pixel, and dots for values between two gaps. */
function GapMarks({
  values,
  view: [left, right],
  x,
  y,
  width,
  height,
}: LaneScales & { values: Float64Array }): ReactNode {
  const [ticks, dots] = useMemo(() => {
    const step = Math.max(1, Math.floor((right - left) / width));
    let [drawn, lone] = ["", ""];
    for (let row = Math.max(0, Math.floor(left)); row < right; row += step) {
      if (values.subarray(row, row + step).includes(NaN))
        drawn += `M${x(row - 0.5).toFixed(1)} ${height - 1.5}H${x(row + step - 0.5).toFixed(1)}`;
      const isLone =
        !Number.isNaN(values[row] ?? NaN) &&
        [row - 1, row + 1].every((near) => Number.isNaN(values[near] ?? NaN));
      if (isLone && step === 1) lone += `M${x(row).toFixed(1)} ${y(values[row]).toFixed(1)}h0`;
    }
    return [drawn, lone];
  }, [values, left, right, x, y, width, height]);
  return (
    <>
      <path d={ticks} stroke={GAP_COLOR} strokeWidth={3} data-gaps />
      <path d={dots} stroke="var(--signal)" strokeWidth={3.5} strokeLinecap="round" />
    </>
  );
}
