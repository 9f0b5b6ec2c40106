import { FORECASTERS } from "../../src/forecast/forecasters.ts";
import { createWork } from "../../src/work/runner.ts";
import { formatCount, formatPercent } from "../../src/work/words.ts";
import { fileAt, runKind } from "../support/cells.ts";
import { dataPath, show } from "./harness.ts";

// npm run bench -- etth1 [MODEL...] [96] [720] [quick] [thorough] --data DIR
// With no words: every model at both horizons, quick. It prints the rows of docs/methods/forecasting.md.

export const slow = true;

/** The most test MSE aimed at, at horizon 96. */
const TARGETS = {
  ridge: 0.373,
  esn: 0.37,
  "freezetst quick": 0.4,
  "freezetst thorough": 0.385,
  "entrope quick": 0.42,
  "entrope thorough": 0.395,
  "echo-solo thorough": 0.42,
};
const BASES = {
  "echo-former": "patchtst",
  "echo-mlp": "patchtsmixer",
  "echo-linear": "dlinear",
  "echo-tpgn": "tpgn",
};

export default async function (options) {
  const path = dataPath(options, "recordings", "ETTh1.csv");
  if (!path) return;
  const named = (all, otherwise = all) => {
    const some = all.filter((word) => options.words.includes(String(word)));
    return some.length > 0 ? some : otherwise;
  };
  const context = { files: [fileAt(path)], work: createWork() };
  for (const horizon of named([96, 720])) {
    for (const effort of named(["quick", "thorough"], ["quick"])) {
      const errors = {};
      for (const model of named(Object.keys(FORECASTERS))) {
        const lookback = model === "entrope" ? 96 : 336;
        const forecast = { model, effort, horizon, lookback, split: "ett" };
        const { report } = await runKind("forecast", { forecast }, context);
        const name = "effort" in FORECASTERS[model].settings ? `${model} ${effort}` : model;
        const target = horizon === 96 && TARGETS[name];
        const { mse, mae, validation, trainableParameters, windows } = report;
        show(
          `${name}, ${lookback} → ${horizon}`,
          `MSE ${mse.toFixed(4)}, MAE ${mae.toFixed(4)}, validation MSE ${validation.mse.toFixed(4)}, ` +
            `${formatCount(trainableParameters)} trainable, ${formatCount(windows)} windows`,
          target && [`at most ${target}`, mse <= target],
        );
        errors[model] = mse;
        const share = mse / errors[BASES[model]];
        if (share)
          show(`  of ${BASES[model]}'s MSE`, formatPercent(share), horizon === 96 && ["103%", share <= 1.03]);
      }
    }
  }
}
