import { scaleLinear } from "d3";
import { type ReactNode, useMemo, useState } from "react";
import { type Dataset, seriesAt, seriesCount, seriesName } from "../../../data/dataset.ts";
import { spread } from "../../../data/table/grid.ts";
import type { DataResult } from "../../../notebook/kinds/data.ts";
import { counted } from "../../../work/words.ts";
import { classColor } from "../../charts/colors.ts";
import { Figure } from "../../charts/Figure.tsx";
import { padded } from "../../charts/ticks.ts";
import { envelopeOf, linePath } from "../../charts/timeline/envelope.ts";
import { useSelection } from "../../store/selection.ts";
import { Pager, usePages } from "./Pager.tsx";
import { classCaption, SeriesPlot } from "./SeriesPlot.tsx";

/** A class, or with no classes a single series. */
interface Group {
  name: string;
  color: string;
  members: number[];
}

const [WIDTH, HEIGHT] = [200, 64];
const PANELS = 12;
const TRACES = 8;

/** A small panel for each class, and one series in full. A click on a panel selects its series everywhere. */
export function Collection({ result }: { result: DataResult }): ReactNode {
  const { dataset } = result;
  const { channels, labels } = dataset;
  const count = seriesCount(dataset);
  const [selection, select] = useSelection();
  const groups = useMemo(() => groupsOf(dataset), [dataset]);
  const selected = useMemo(() => new Set(selection.series), [selection.series]);
  const [shown, pager] = usePages(labels ? "classes" : "series", groups.length, PANELS);
  const [wanted, setChannel] = useState(0);
  const channel = wanted < channels.length ? wanted : 0;
  const series = Math.min(selection.series[0] ?? 0, count - 1);

  const channelChoice = channels.length > 1 && (
    <select
      aria-label="Channel in the panels"
      value={channel}
      onChange={({ target }) => setChannel(Number(target.value))}
    >
      {channels.map((name, index) => (
        <option key={index} value={index}>
          {name}
        </option>
      ))}
    </select>
  );
  return (
    <>
      <Figure
        title={
          labels ? `Up to ${TRACES} series of each class, on one scale` : "Each series, on its own scale"
        }
        summary={`${counted(count, "series")}${labels ? ` in ${counted(labels.classes.length, "class", "classes")}` : ""}.`}
        tools={
          <>
            {channelChoice}
            {pager}
          </>
        }
      >
        <div className="data-panels">
          {shown.map((index) => {
            const { members } = groups[index];
            const isChosen =
              selected.size === members.length && members.every((member) => selected.has(member));
            return (
              <button
                key={index}
                className="card"
                aria-pressed={isChosen}
                onClick={() => select(isChosen ? {} : { series: members })}
              >
                <Panel
                  result={result}
                  group={groups[index]}
                  channel={channel}
                  selected={isChosen ? undefined : selected}
                />
              </button>
            );
          })}
        </div>
      </Figure>
      <SeriesPlot
        result={result}
        series={series}
        tools={
          <Pager
            what="series"
            first={series}
            size={1}
            count={count}
            onChange={(next) => select({ series: [next] })}
          />
        }
      />
    </>
  );
}

interface PanelProps {
  result: DataResult;
  group: Group;
  channel: number;
  selected?: Set<number>;
}

function Panel({ result, group: { name, color, members }, channel, selected }: PanelProps): ReactNode {
  const { dataset, ranges, maxLength } = result;
  const lit = members.filter((member) => selected?.has(member));
  const pathOf = useMemo(() => {
    const paths = new Map<number, string>();
    return (index: number): string => {
      if (paths.has(index)) return paths.get(index)!;
      const values = seriesAt(dataset, index)[channel];
      const length = dataset.labels ? maxLength : values.length;
      const envelope = envelopeOf(values, 0, [0, length], WIDTH);
      const y = scaleLinear(padded(dataset.labels ? ranges[channel] : envelope.extent), [HEIGHT, 0]);
      return paths
        .set(
          index,
          linePath(envelope, (row) => ((row + 0.5) * WIDTH) / length, y),
        )
        .get(index)!;
    };
  }, [dataset, channel, ranges, maxLength]);
  return (
    <>
      <span className="data-panel-name">
        <strong data-caption>{name}</strong>
        {dataset.labels && (
          <span className="aside">
            {lit.length > 0 ? `${lit.length} of ${members.length}` : members.length}
          </span>
        )}
      </span>
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} preserveAspectRatio="none" aria-hidden>
        {spread(members, TRACES).map((index, place) => (
          <path
            key={index}
            className="trace"
            d={pathOf(index)}
            stroke={color}
            opacity={place === 0 && lit.length === 0 ? 1 : 0.3}
          />
        ))}
        {spread(lit, TRACES).map((index) => (
          <path key={index} className="trace" d={pathOf(index)} stroke="var(--selection)" />
        ))}
      </svg>
    </>
  );
}

function groupsOf(dataset: Dataset): Group[] {
  const { labels } = dataset;
  if (!labels)
    return Array.from({ length: seriesCount(dataset) }, (_, index) => ({
      name: seriesName(dataset, index),
      color: "var(--signal)",
      members: [index],
    }));
  const groups: Group[] = labels.classes.map((_, index) => ({
    name: classCaption(labels, index),
    color: classColor(index),
    members: [],
  }));
  const unlabelled: Group = { name: "No label", color: classColor(-1), members: [] };
  labels.values.forEach((label, index) => (groups[label] ?? unlabelled).members.push(index));
  return [...groups, unlabelled].filter(({ members }) => members.length > 0);
}
