import { expect } from "vitest";
import { mean } from "../../src/math/statistics.ts";

// For each lesson and step, the numbers that its text puts in bold, in order. `run()` gives the cell that the
// step points at, with the step's settings; `run(cell, changes)` gives another, or changes more.

const reported =
  (...keys) =>
  async (run) => {
    const { report } = await run();
    return keys.map((key) => report[key]);
  };
const forgetting = async (run) => [
  (await run("reservoir", { reservoir: { panel: "memory" } })).report.forgettingSteps,
];
const [accuracy, agreement, capacity] = ["accuracy", "neighbourAgreement", "memoryCapacity"].map((key) =>
  reported(key),
);
const share = (items, test) => items.filter(test).length / items.length;

async function burstsOf(run) {
  const { values } = (await run("data")).output.rowLabels[0];
  return (row) => values[row] === 1;
}

async function cutsInBursts(run) {
  return [share((await run()).report.starts, await burstsOf(run))];
}

async function coverageInCalmAndBursts(run) {
  const [{ report, result }, isBurst] = [await run(), await burstsOf(run)];
  const points = report.index.map((row, i) => ({
    burst: isBurst(row),
    covered: result.values[row] >= report.lower[i] && result.values[row] <= report.upper[i],
  }));
  const among = (burst) => points.filter((point) => point.burst === burst);
  return [false, true].map((burst) => share(among(burst), (point) => point.covered));
}

async function savingAndError(run) {
  const [{ report }, whole] = [await run(), await run("forecast", { forecast: { freeze: "none" } })];
  return [1 - report.trainableParameters / whole.report.trainableParameters, report.mse];
}

/** Two points of a figure's curves are enough for its text. */
async function curves(run, xTo, curveValues) {
  const { points } = (await run("sweep", { sweep: { xTo, points: 2, curveValues } })).report;
  return (curve, x) => points.find((point) => point.curve === curve && point.x === x).mean;
}

export const MEASUREMENTS = {
  memory: {
    "Drop one pebble": forgetting,
    "Lower the cycle weight to 0.5": forgetting,
    "Test the ring on noise": async (run) => {
      const { recall, memoryCapacity } = (await run()).report;
      expect([recall[19], recall[20]]).toBeNear([1, 0], 0.05);
      return [memoryCapacity];
    },
    "Give the ring 40 units": capacity,
    "Try a weight of 0.99": async (run) => {
      const { forgettingSteps, memoryCapacity, recall } = (await run()).report;
      return [forgettingSteps, memoryCapacity, recall[0]];
    },
    "Raise the input weight to 1": capacity,
  },

  stability: {
    "Begin at a radius of 0.5": reported("convergedAfter"),
    "Go to 0.95": reported("convergedAfter"),
    "Cross the edge, to 1.5": async (run) => {
      const { convergedAfter, distance, lyapunovExponent } = (await run()).result.stability;
      expect(convergedAfter).toBeUndefined();
      return [distance.length, lyapunovExponent];
    },
    "Raise the input weight to 1": reported("convergedAfter"),
    "Sweep the radius": async (run) => {
      const { best, points } = (await run()).report;
      expect(best.x).toBe(1);
      return [best.mean, best.x, points.at(-1).mean];
    },
  },

  "model-space": {
    "Look at the series": reported("series"),
    "Compare them value by value": async (run) => {
      const { neighbours, agreement } = (await run()).result.survey;
      const each = neighbours.indices.length / 600;
      // Series 100 apart come from different systems on the same stretch of input.
      const sameTune = (i) => (neighbours.indices[i * each] - i) % 100 === 0;
      return [agreement, share([...Array(300).keys()], sameTune)];
    },
    "Compare the rules": agreement,
    "Shorten the reservoir's memory": agreement,
    "Shorten the series to 100 points": agreement,
  },

  "missing-data": {
    "Start with nothing missing": accuracy,
    "Look at the map again": async (run) => [(await run("classify")).report.accuracy],
    "Bridge the gaps with straight lines": accuracy,
    "time warping": accuracy,
    "Lose the high values": accuracy,
  },

  "frozen-layers": {
    "Train every block": async (run) => {
      const [{ report }, ridge] = [await run(), await run("forecast", { forecast: { model: "ridge" } })];
      return [report.trainableParameters, report.mse, ridge.report.mse];
    },
    "Freeze the middle block": savingAndError,
    "Freeze all three": async (run) => {
      const [[saving, error], ridge] = [
        await savingAndError(run),
        await run("forecast", { forecast: { model: "ridge" } }),
      ];
      expect(error).toBeGreaterThan(ridge.report.mse);
      return [saving, error];
    },
    "Take a ring with weight 0.9": reported("forgettingBound", "forgettingSteps"),
    "Slow the leak to 0.16": reported("forgettingBound", "forgettingSteps"),
    "Compare three leak rates": async (run) => {
      const [slowest, , fastest] = (await run()).report.variants;
      return [fastest.memoryCapacity, slowest.memoryCapacity];
    },
  },

  cuts: {
    "Look at the entropy": async (run) => {
      const [{ entropy }, isBurst] = [(await run()).report, await burstsOf(run)];
      const within = (burst) =>
        mean(entropy.filter((value, row) => value !== null && isBurst(row) === burst));
      return [within(true) - within(false)];
    },
    "Now look at the cuts": async (run) => {
      const rows = [...(await run()).report.entropy.keys()];
      return [share(rows, await burstsOf(run)), ...(await cutsInBursts(run))];
    },
    "Lift it to 200": cutsInBursts,
    "Lower the quantile to 0.5": reported("count"),
    "Cut on the rise alone": cutsInBursts,
  },

  bands: {
    "Draw the plain split band": reported("coverage"),
    "Look at where it misses": coverageInCalmAndBursts,
    "Weigh the errors by likeness": async (run) => (await coverageInCalmAndBursts(run)).slice(1),
    "Let it learn from its misses too": async (run) => {
      const { bands, split } = (await run()).result;
      return [...(await coverageInCalmAndBursts(run)), 1 - bands.scores.width / split.width];
    },
    "Change the rules": reported("coverage"),
    "Switch to the adaptive band": reported("coverage"),
  },

  "accuracy-against-noise": {
    "Read the curves": async (run) => {
      const at = await curves(run, 0.3, ["sampling", "euclidean"]);
      return [at("sampling", 0), at("sampling", 0.3), at("euclidean", 0.3)];
    },
  },

  "accuracy-against-missing": {
    "Remove values completely at random": async (run) => {
      const at = await curves(run, 0.5, ["tck", "euclidean"]);
      return [at("tck", 0), at("tck", 0.5), at("euclidean", 0.5)];
    },
  },
};
