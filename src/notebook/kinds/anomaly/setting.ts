import { markedStretches, type Marks, marksOfLabels, marksOfNumbers } from "../../../anomaly/marks.ts";
import { LEAST_TRAINING_ROWS, prepareWatch, type Watch } from "../../../anomaly/watch.ts";
import type { Dataset, Labels } from "../../../data/dataset.ts";
import { InputError } from "../../../work/errors.ts";
import { stage } from "../../../work/stage.ts";
import { counted, formatCount, formatPercent, listed } from "../../../work/words.ts";
import type { CellContext } from "../../kind.ts";
import { channelIndex, channelOptions, type Focus, focusedRows, focusOf } from "../focus.ts";
import type { parameters } from "./parameters.ts";

/** What is to be watched, with everything automatic settled. */
export interface Setting {
  focus: Focus;
  channels: string[];
  watch: Watch;
  labelled?: Labelled;
}

export interface Labelled {
  name: string;
  marks: Marks;
  stretches: { start: number; end: number }[];
}

type Cell = Pick<CellContext<typeof parameters>, "parameters" | "work" | "hint" | "warn">;

const TRAINING_SHARE = 0.3;

export async function settle(cell: Cell, dataset: Dataset): Promise<Setting> {
  const { channels: chosen, labels } = cell.parameters;
  cell.hint("channels", channelOptions(dataset));
  const asked = (chosen.length > 0 ? [...new Set(chosen)] : dataset.channels).filter(
    (name) => name !== labels,
  );
  if (asked.length === 0)
    throw new InputError(
      `"${labels}" cannot be both the labels and the only channel. Choose another for one.`,
    );
  const whole = focusOf(cell, dataset);
  const trainEnd = trainingRows(cell, whole.end - whole.start, dataset.testFromRow);
  const columns = asked.map((name) => focusedRows(dataset.columns[channelIndex(dataset, name)], whole));
  const { watch, kept, missing } = await cell.work.run(prepareWatch, { columns, trainEnd });

  const channels = kept.map((channel) => asked[channel]);
  const dropped = asked.filter((name) => !channels.includes(name));
  if (channels.length === 0)
    throw new InputError(
      "Too many of the normal rows are missing. Choose other channels, or a larger normal share.",
    );
  if (dropped.length > 0)
    cell.warn(`Left out for having too few values in the normal rows: ${listed(dropped)}.`);
  if (missing > 0) cell.warn(`${counted(missing, "missing value gets", "missing values get")} no score.`);

  const focus = focusOf(
    cell,
    dataset,
    dataset.channels.filter((name) => !channels.includes(name)),
  );
  return { focus, channels, watch, labelled: await labelsFor(cell, dataset, focus, trainEnd) };
}

function trainingRows(cell: Cell, rows: number, testFromRow?: number): number {
  const automatic = testFromRow === undefined ? TRAINING_SHARE : testFromRow / rows;
  cell.hint("trainFraction", { auto: Number(automatic.toPrecision(3)) });
  const share = cell.parameters.trainFraction ?? automatic;
  const trainEnd = Math.min(rows - 1, Math.round(share * rows));
  if (trainEnd >= LEAST_TRAINING_ROWS) return trainEnd;
  throw new InputError(
    `Finding anomalies needs ${LEAST_TRAINING_ROWS} normal rows to learn from, and ${formatPercent(share, 0)} of ` +
      `${counted(rows, "row")} is ${formatCount(trainEnd)}. Raise the normal share, or use a series of at least ` +
      `${counted(Math.ceil(LEAST_TRAINING_ROWS / share), "row")}.`,
  );
}

async function labelsFor(
  cell: Cell,
  dataset: Dataset,
  focus: Focus,
  trainEnd: number,
): Promise<Labelled | undefined> {
  const { rowLabels = [], channels, columns } = dataset;
  const names = [...rowLabels.map(({ name }) => name), ...channels];
  const automatic = rowLabels.find(({ classes }) => classes.length === 2)?.name;
  cell.hint("labels", {
    auto: automatic ?? "none",
    options: names.map((name) => ({ value: name, label: name })),
  });
  const name = cell.parameters.labels || automatic;
  if (name === undefined) return undefined;
  const source = rowLabels.find((labels) => labels.name === name) ?? columns[channels.indexOf(name)];
  if (!source) throw new InputError(`There is no column "${name}". Choose one of: ${listed(names)}.`);

  const { start, end } = focus;
  const { inTraining, ...marked } = await cell.work.run(readMarks, { source, start, end, trainEnd });
  if (inTraining > 0) {
    cell.warn(
      `"${name}" marks ${formatCount(inTraining)} of the rows taken as normal, so anomalies like them may be missed. ` +
        "Lower the normal share to end before them.",
    );
  }
  return { name, ...marked };
}

const readMarks = stage(
  "anomaly.marks",
  ({
    source,
    start,
    end,
    trainEnd,
  }: {
    source: Labels | Float64Array;
    start: number;
    end: number;
    trainEnd: number;
  }) => {
    const marks =
      "classes" in source
        ? marksOfLabels({ ...source, values: source.values.subarray(start, end) }, trainEnd)
        : marksOfNumbers(source.subarray(start, end));
    const inTraining = marks.subarray(0, trainEnd).filter((mark) => mark === 1).length;
    return { marks, stretches: markedStretches(marks), inTraining };
  },
);
