import { datasetOf } from "../../src/data/dataset.ts";
import { randomStream } from "../../src/math/random.ts";
import { toJson } from "../../src/notebook/exporting.ts";
import { forecastKind } from "../../src/notebook/kinds/forecast.ts";
import { checkedValues } from "../../src/notebook/parameters.ts";
import { createWork } from "../../src/work/runner.ts";

/** A daily cycle on hourly rows, with noise. */
export function daily(rows, { noise = 0.2, seed = 1, level = 0, size = 1 } = {}) {
  const random = randomStream(seed, "daily");
  return Float64Array.from(
    { length: rows },
    (_, t) => level + size * (Math.sin((2 * Math.PI * t) / 24) + noise * random.normal()),
  );
}

/** Runs the cell on channels given as arrays. */
export async function forecast(columns, settings = {}, { work = createWork(), details = {} } = {}) {
  const warnings = [];
  const published = [];
  const hints = {};
  const cell = {
    parameters: checkedValues(forecastKind.parameters, settings),
    inputs: { data: datasetOf([columns], details) },
    work,
    warn: (message) => warnings.push(message),
    publish: (result) => published.push(result),
    hint: (name, hint) => (hints[name] = { ...hints[name], ...hint }),
  };
  const output = await forecastKind.provide(cell);
  const result = await forecastKind.run(cell, output);
  const report = JSON.parse(toJson(forecastKind.report(result, output)));
  return { output, result, report, summary: forecastKind.summary(result), warnings, published, hints, work };
}
