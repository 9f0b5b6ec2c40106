import { type Dataset, datasetOf, seriesCount } from "../../data/dataset.ts";
import { counted } from "../../work/words.ts";
import type { Kind } from "../kind.ts";

const parameters = {};
const inputs = {};

export const dataKind: Kind<typeof parameters, typeof inputs, Dataset, { dataset: Dataset }> = {
  name: "data",
  title: "Data",
  description: "The series, their gaps and labels, and how the file was read.",
  parameters,
  inputs,
  provide: () => datasetOf([[Float64Array.from({ length: 4000 }, (_, t) => Math.sin(t / 5))]]),
  run: (_, dataset) => ({ dataset }),
  summary: ({ dataset }) => `${counted(seriesCount(dataset), "series")}.`,
  report: ({ dataset }) => ({ series: seriesCount(dataset) }),
};
