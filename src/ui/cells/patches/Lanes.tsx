import { type KeyboardEvent, type ReactNode, useMemo } from "react";
import type { PatchesResult } from "../../../notebook/kinds/patches/result.ts";
import { RULES } from "../../../patching/boundaries.ts";
import { NO_TOKEN, VOCABULARY } from "../../../patching/tokeniser.ts";
import { type ConditionName, quantileAt } from "../../../patching/verdict.ts";
import { counted, formatNumber } from "../../../work/words.ts";
import type { Lane } from "../../charts/timeline/layers.ts";
import { useOpeningView } from "../../charts/timeline/opening.ts";
import { Timeline } from "../../charts/timeline/Timeline.tsx";
import { ChannelPicker } from "../ChannelPicker.tsx";
import type { ViewProps } from "../views.ts";
import { chosenRow, rowAfter, STEPS } from "./stepping.ts";

/** Few enough that single patches can be told apart. */
const OPENING_ROWS = 320;

/** Above the largest shade, so that the tokens stay legible over the heat. */
const HEAT_SCALE = 380;

type Props = ViewProps<PatchesResult> & { measured?: PatchesResult };

export function Lanes(props: Props): ReactNode {
  const { result, set, measured } = props;
  const { focus, values, start, lanes, cuts, thresholds, settings, ranked, changePoints, against } = result;
  const { entropy, rises, heat } = lanes;
  const tokens = useMemo(
    () => new Float32Array(lanes.tokens).map((token) => (token === NO_TOKEN ? NaN : token)),
    [lanes.tokens],
  );
  const marks = useMemo(() => marksOf(cuts, lanes, start), [cuts, lanes, start]);
  const changes = useMemo(() => changePoints?.points.map((t) => start + t), [changePoints?.points, start]);
  const opening = useOpeningView(values, chosenRow(props), Math.min(OPENING_ROWS, innerWidth / 3));

  const conditionLane = (name: ConditionName, label: string, line: Float64Array, height: number): Lane => {
    const required = RULES[settings.rule][name];
    const parameter =
      name === "rise" && (settings.rule === "both" || settings.riseQuantile != null)
        ? "riseQuantile"
        : "quantile";
    const move = (value: number): void =>
      set({ [parameter]: Number(quantileAt(ranked[name], value).toFixed(4)) || 0 });
    return {
      label: required ? label : `${label}, which this rule ignores`,
      height,
      layers: [
        { type: "line", values: line, from: start, color: required ? "var(--accent)" : "var(--faint)" },
        {
          type: "dots",
          rows: marks.nearMisses,
          values: marks[name].nearMisses,
          name: "Near miss",
          color: "var(--class-2)",
        },
        { type: "dots", rows: marks.natural, values: marks[name].natural },
        required && {
          type: "threshold",
          name: name === "level" ? "High above" : "Rising above",
          value: thresholds[name],
          onChange: move,
        },
      ],
    };
  };
  const onKey = ({ key }: KeyboardEvent): boolean => {
    const step = STEPS.find((one) => one.key === key);
    const point = step && rowAfter(props, step);
    if (point !== undefined) set({ point });
    return step !== undefined;
  };

  return (
    <Timeline
      title="Patches"
      summary={`${focus.channelName} in ${counted(cuts.starts.length, "patch", "patches")}, with its tokens and entropy. The thresholds are ${formatNumber(thresholds.level)} for entropy and ${formatNumber(thresholds.rise)} for its rise.`}
      rows={[start, start + entropy.length]}
      times={result.times}
      series={focus.inCollection ? focus.series : undefined}
      initialView={opening}
      marker={chosenRow(props)}
      onPick={(point) => set({ point })}
      onKey={onKey}
      tools={<ChannelPicker focus={focus} onPick={(channel) => set({ channel })} />}
      lanes={[
        {
          label: focus.inCollection ? `${focus.seriesName}: ${focus.channelName}` : focus.channelName,
          height: 112,
          layers: [
            { type: "rules", rows: marks.starts, shaded: true, opacity: 0 },
            { type: "rules", rows: marks.natural, name: "Cut" },
            marks.forced.length > 0 && {
              type: "rules",
              rows: marks.forced,
              name: "Forced by length",
              dashed: true,
              color: "var(--muted)",
            },
            changes && {
              type: "rules",
              rows: changes,
              name: `Change of ${changePoints!.name}`,
              color: "var(--class-3)",
              opacity: 1,
            },
            { type: "line", values },
          ],
        },
        {
          label: heat ? "Token, over the distribution predicted for it" : "Token",
          height: 84,
          domain: [-0.5, VOCABULARY - 0.5],
          layers: [
            heat && {
              type: "heat",
              values: heat.shades,
              bins: heat.rows,
              stride: heat.stride,
              max: HEAT_SCALE,
              from: start,
            },
            { type: "line", values: tokens, from: start, stairs: true, width: 1 },
          ],
        },
        conditionLane("level", result.source === "column" ? "Entropy" : "Entropy (nats)", entropy, 80),
        conditionLane("rise", "Rise in entropy", rises, 64),
        {
          label: `Against ${against.toLowerCase()}`,
          height: 14,
          layers: [
            {
              type: "rules",
              rows: marks.onlyTheirs,
              name: `Only ${against.toLowerCase()}`,
              color: "var(--class-5)",
              opacity: 1,
            },
            { type: "rules", rows: marks.onlyOurs, opacity: 1 },
            { type: "rules", rows: marks.shared, name: "Both", color: "var(--ink)", opacity: 1 },
          ],
        },
        useMemo(() => measured && survivalLane(measured), [measured]),
      ]}
    />
  );
}

type Marks = Record<
  "starts" | "natural" | "forced" | "nearMisses" | "shared" | "onlyOurs" | "onlyTheirs",
  Int32Array
> &
  Record<ConditionName, Record<"natural" | "nearMisses", Float64Array>>;

/** The cuts as rows of the series, and the heights of their dots. */
function marksOf(
  cuts: PatchesResult["cuts"],
  { entropy, rises }: PatchesResult["lanes"],
  start: number,
): Marks {
  const rows = (points: Int32Array): Int32Array => (start === 0 ? points : points.map((t) => start + t));
  const natural = cuts.starts.filter((_, i) => i > 0 && !cuts.forced[i]);
  const heights = (line: Float64Array): Marks["level"] => ({
    natural: new Float64Array(natural).map((t) => line[t]),
    nearMisses: new Float64Array(cuts.nearMisses).map((t) => line[t]),
  });
  return {
    starts: rows(cuts.starts),
    natural: rows(natural),
    forced: rows(cuts.starts.filter((_, i) => cuts.forced[i])),
    nearMisses: rows(cuts.nearMisses),
    shared: rows(cuts.differences.shared),
    onlyOurs: rows(cuts.differences.onlyOurs),
    onlyTheirs: rows(cuts.differences.onlyTheirs),
    level: heights(entropy),
    rise: heights(rises),
  };
}

function survivalLane({ cuts, start, stability }: PatchesResult): Lane {
  const rows = cuts.starts.map((t) => start + t);
  const { noise, shift } = stability!;
  return {
    label: "Share of trials that the cut survives",
    height: 48,
    domain: [-0.12, 1.12],
    layers: [
      { type: "dots", rows, values: shift.shares, name: "Shifted", color: "var(--class-1)", radius: 3.5 },
      noise && {
        type: "dots",
        rows,
        values: noise.shares,
        name: "With noise",
        color: "var(--class-6)",
        radius: 2,
      },
    ],
  };
}
