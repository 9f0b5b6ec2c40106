import { type Dataset, seriesCount } from "../../data/dataset.ts";
import { prepare } from "../../data/prepare.ts";
import { DROP_PATTERNS } from "../../data/prepare/degrade.ts";
import { makeSample, SAMPLES } from "../../data/samples.ts";
import { counted } from "../../work/words.ts";
import type { Kind } from "../kind.ts";
import { choice, number, seed } from "../parameters.ts";

const parameters = {
  sample: choice(SAMPLES, {
    label: "Sample",
    help: "The data to use while no file is open.",
    default: "regimes",
    primary: true,
  }),
  noise: number({
    label: "Added noise",
    help: "The standard deviation of Gaussian noise, in the data's units.",
    default: 0,
    min: 0,
    max: 2,
    primary: true,
  }),
  drop: number({
    label: "Values removed",
    help: "The share of values to remove at random.",
    default: 0,
    min: 0,
    max: 0.95,
    primary: true,
  }),
  dropPattern: choice(DROP_PATTERNS, {
    label: "Pattern of removal",
    help: "Which values are likelier to be removed.",
    default: "mcar",
  }),
  seed,
};
const inputs = {};

export const dataKind: Kind<typeof parameters, typeof inputs, Dataset, { dataset: Dataset }> = {
  name: "data",
  title: "Data",
  description: "The series, their gaps and labels, and how the file was read.",
  parameters,
  inputs,
  async provide({ parameters: { sample, ...preparation }, work }) {
    const dataset = await work.run(makeSample, { name: sample, seed: preparation.seed });
    return preparation.noise || preparation.drop ? work.run(prepare, { dataset, ...preparation }) : dataset;
  },
  run: (_, dataset) => ({ dataset }),
  summary: ({ dataset }) => `${counted(seriesCount(dataset), "series")}.`,
  report: ({ dataset }) => ({ series: seriesCount(dataset) }),
};
