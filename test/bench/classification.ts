import { availableParallelism } from "node:os";
import { mean } from "../../src/math/statistics.ts";
import { KERNELS } from "../../src/similarity/kernels.ts";
import { formatPercent } from "../../src/work/words.ts";
import { fileAt, runKind } from "../support/cells.ts";
import { dataPath, show, withPool } from "./harness.ts";

export const slow = true;

const FIVE = ["Coffee", "Beef", "OliveOil", "OSULeaf", "Adiac"];
const OTHERS = ["GunPoint", "ItalyPowerDemand", "DodgerLoopWeekend", "JapaneseVowels", "BasicMotions", "LIB"];
const MULTIVARIATE = ["JapaneseVowels", "BasicMotions"];

const PARTS = {
  async ensemble(options, work) {
    await accuracies(options, work, FIVE, "ensemble", { classifier: "ridge" }, 0.86);
    await accuracies(options, work, OTHERS, "ensemble", { classifier: "ridge" });
  },
  async tuned(options, work) {
    for (const classifier of ["ridge", "svm"]) {
      await accuracies(options, work, FIVE, "uniform", { classifier, tune: true }, 0.79);
      await accuracies(options, work, FIVE, "sampling", { classifier, tune: true }, 0.81);
    }
  },
  async untuned(options, work) {
    const others = Object.keys(KERNELS).filter((kernel) => kernel !== "ensemble");
    const named = others.filter((kernel) => options.words.includes(`kernel=${kernel}`));
    for (const kernel of named.length > 0 ? named : others)
      await accuracies(options, work, FIVE, kernel, { classifier: "ridge" });
  },
  async tck(options, work) {
    const files = publicSet(options, "JapaneseVowels");
    for (const [drop, target] of files
      ? [
          [0, 0.965],
          [0.5, 0.945],
        ]
      : []) {
      const found = [];
      for (const seed of [1, 2, 3]) {
        const settings = {
          data: { drop, seed },
          map: { kernel: "tck", seed },
          classify: { classifier: "nearest" },
        };
        found.push((await runKind("classify", settings, { files, work })).report.accuracy);
      }
      const what = `tck, nearest, JapaneseVowels with ${formatPercent(drop, 0)} removed, seeds 1 to 3`;
      show(what, found.map((accuracy) => accuracy.toFixed(4)).join(", "), [
        target,
        Math.min(...found) >= target,
      ]);
    }
    const settings = { data: { sample: "var" }, map: { kernel: "tck" }, cluster: { clusters: 2 } };
    const { ari, matchedAccuracy } = (await runKind("cluster", settings, { work })).report;
    show(
      "tck, spectral clusters of VAR(1)",
      `ARI ${ari.toFixed(3)}, accuracy ${matchedAccuracy.toFixed(3)}`,
      [0.85, ari >= 0.85],
    );
  },
};

/** Test accuracy on public sets. Name parts to run only those: ensemble, tuned, untuned (`kernel=gak` for one), tck. */
export default function (options) {
  const asked = Object.keys(PARTS).filter(
    (part) => options.words.length === 0 || options.words.includes(part),
  );
  return withPool(availableParallelism(), async (freshWork) => {
    const work = freshWork();
    for (const part of asked) await PARTS[part](options, work);
  });
}

async function accuracies(options, work, names, kernel, classify, target?) {
  const found = [];
  for (const name of names) {
    const files = publicSet(options, name);
    if (!files) return;
    found.push((await runKind("classify", { map: { kernel }, classify }, { files, work })).report.accuracy);
  }
  const each = names.map((name, i) => `${name} ${formatPercent(found[i])}`).join(", ");
  const what = `${kernel}, ${classify.tune ? "tuned " : ""}${classify.classifier}`;
  show(
    what,
    `${each}; mean ${formatPercent(mean(found))}`,
    target && [formatPercent(target, 0), mean(found) >= target],
  );
}

/** A set's training and test files, if the data folder has them. */
export function publicSet(options, name) {
  const ending = MULTIVARIATE.includes(name) ? "ts" : "tsv";
  const names = name === "LIB" ? ["LIB.mat"] : [`${name}_TRAIN.${ending}`, `${name}_TEST.${ending}`];
  const paths = names.map((file) => dataPath(options, "collections", file));
  return paths.every(Boolean) ? paths.map((path, i) => fileAt(path, i === 1 || undefined)) : undefined;
}
