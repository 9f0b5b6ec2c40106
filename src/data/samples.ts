import { stage } from "../work/stage.ts";
import type { Dataset } from "./dataset.ts";
import { changePoints, narma, vectorAutoregression } from "./samples/autoregressive.ts";
import { lorenz, mackeyGlass } from "./samples/chaos.ts";
import { recorded } from "./samples/recorded.ts";
import { bursts, regimes } from "./samples/regimes.ts";

export interface Sample {
  label: string;
  teaches: string;
  /** Source and licence, for recorded data. */
  credit?: string;
  /** `length` is the points in each series. Each sample has its own default. */
  make(seed: number, length?: number): Dataset | Promise<Dataset>;
}

export const SAMPLES = {
  regimes: {
    label: "Four regimes",
    teaches: "Stretches that behave alike gather on the map, and bursts of noise widen the bands.",
    make: regimes,
  },
  narma: {
    label: "NARMA 10, 20 and 30",
    teaches: "Orders 10 and 30 look alike and differ in their dynamics. Order 20 is given away by its mean.",
    make: narma,
  },
  var: {
    label: "Two-class VAR(1)",
    teaches: "The classes differ in how two channels move together. Remove values and see what survives.",
    make: vectorAutoregression,
  },
  "mackey-glass": {
    label: "Mackey–Glass",
    teaches: "Mild chaos from a delay of 17 steps: to forecast it, a model must remember.",
    make: mackeyGlass,
  },
  lorenz: {
    label: "Lorenz",
    teaches: "Three coupled channels, predictable until the next switch of wing.",
    make: lorenz,
  },
  "change-points": {
    label: "AR(1) with change points",
    teaches: "The rule changes after training, and bands of fixed width lose their coverage.",
    make: changePoints,
  },
  bursts: {
    label: "Bursts of noise",
    teaches: "Entropy rises where a clean wave turns noisy, and the cuts follow it.",
    make: bursts,
  },
  weather: {
    label: "Weather in two cities",
    teaches: "Four years of days in Seattle and New York: a long table, with each day's weather as a label.",
    credit: "NOAA, public domain",
    make: recorded(() => import("../../sample-data/weather.csv?raw")),
  },
  "hourly-normals": {
    label: "A normal year in Seattle",
    teaches: "A daily cycle inside a yearly one. On the map, the windows go round the seasons.",
    credit: "NOAA, public domain",
    make: recorded(() => import("../../sample-data/seattle-weather-hourly-normals.csv?raw")),
  },
  co2: {
    label: "CO₂ at Mauna Loa",
    teaches: "A trend under a season, with a few months absent. Try a difference of 12.",
    credit: "Scripps CO2 Program, CC BY 4.0",
    make: recorded(() => import("../../sample-data/co2-concentration.csv?raw")),
  },
  employment: {
    label: "US employment",
    teaches: "Many short channels of unlike size, all through one recession. Scaling makes them comparable.",
    credit: "US Bureau of Labor Statistics, public domain",
    make: recorded(() => import("../../sample-data/us-employment.csv?raw")),
  },
} satisfies Record<string, Sample>;

export type SampleName = keyof typeof SAMPLES;

export const makeSample = stage(
  "data.sample",
  async ({ name, seed, length }: { name: SampleName; seed: number; length?: number }): Promise<Dataset> => {
    const sample: Sample = SAMPLES[name];
    const dataset = await sample.make(seed, length);
    return { ...dataset, columns: dataset.columns.map(rounded), name: sample.label };
  },
);

/** JavaScript engines differ in the last bit of a sine, and a saved model is found by a hash of its data. */
function rounded(values: Float64Array): Float64Array {
  return values.map((value) => Math.round(value * 1e6) / 1e6);
}
