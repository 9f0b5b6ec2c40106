import { type Dataset, isRecording, type Labels, seriesCount, seriesName } from "../../../data/dataset.ts";
import { isoDate } from "../../../data/spelling/dates.ts";
import type { Exported } from "../../kind.ts";

type Column = [name: string, values: ArrayLike<number | string>];

/** The data set in the wide or the long layout, in a form that reads back the same. */
export function tableOf(dataset: Dataset): Exported {
  const { channels, columns, offsets, times, labels, rowLabels = [] } = dataset;
  const owners = new Int32Array(columns[0].length);
  for (let index = 0; index < seriesCount(dataset); index++)
    owners.fill(index, offsets[index], offsets[index + 1]);
  const named = ({ name, classes }: Labels, codes: Int32Array): Column => [
    name,
    Array.from(codes, (code) => classes[code] ?? ""),
  ];

  const table: Column[] = [];
  if (!isRecording(dataset))
    table.push(["series", Array.from(owners, (index) => seriesName(dataset, index))]);
  if (times)
    table.push([
      times.name,
      times.kind === "date" ? Array.from(times.values, (time) => isoDate(time, times.zoned)) : times.values,
    ]);
  table.push(...channels.map((name, channel): Column => [name, columns[channel]]));
  if (labels)
    table.push(
      named(
        labels,
        owners.map((index) => labels.values[index]),
      ),
    );
  return { table: [...table, ...rowLabels.map((own) => named(own, own.values))] };
}
