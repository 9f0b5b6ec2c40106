import { type Matrix, rowOf } from "../../math/matrix.ts";
import type { Job } from "../../work/stage.ts";
import { range } from "../indices.ts";
import { bestOf, type Examples, gammasFor, onKernel, type Trial } from "../onKernel.ts";
import { kernelOf } from "../space.ts";
import { foldsAtRandom } from "../splits.ts";
import { decide, elect, trainDuels } from "./svm/oneAgainstOne.ts";

const UNTUNED = { gammas: [1], costs: [10] };
const TUNED = { gammas: [0.01, 0.1, 0.5, 2], costs: [3, 30, 1000] };
const FOLDS = 5;
/** A series on the margin counts as a fiftieth of a mistake. */
const SHARPNESS = 4;

/** A support vector machine, one class against one. */
export const svm = onKernel("svm", {
  label: "Support vector machine",
  reads: ["tune", "gamma", "cost"],
  limit: 3000,
  seconds: (examples, { tune }) =>
    (tune ? TUNED.gammas.length * TUNED.costs.length : 1) * examples ** 2 * 3e-7,
  async learn(examples, settings, job) {
    const { labels, classes } = examples;
    const grid = settings.tune ? TUNED : UNTUNED;
    const foldOf = foldsAtRandom(labels, FOLDS, settings.seed);
    const trials: Trial[] = [];
    for (const gamma of gammasFor(examples, settings.gamma, grid.gammas)) {
      const kernel = kernelOf(examples.squared, examples, gamma);
      for (const cost of settings.cost === null ? grid.costs : [settings.cost]) {
        const score = await crossValidate(examples, kernel, cost, foldOf, job);
        trials.push({ ...score, chosen: { ...(gamma && { gamma }), cost } });
      }
    }

    const best = bestOf(trials);
    const { gamma, cost } = best.chosen;
    const kernel = kernelOf(examples.squared, examples, gamma);
    const duels = await trainDuels({ kernel, labels, members: range(0, labels.length), cost }, job);
    const predict = (squared: Matrix): Int32Array => {
      const others = kernelOf(squared, examples, gamma);
      return range(0, others.rows).map((i) =>
        duels.length > 0 ? elect(duels, rowOf(others, i), classes) : labels[0],
      );
    };
    return { ...best, predict };
  },
});

/**
 * The loss is a smooth count of mistakes, by how narrowly each series wins or loses its hardest duel. On a few
 * dozen series many settings tie on accuracy, and this tells them apart.
 */
async function crossValidate(
  { labels, classes }: Examples,
  kernel: Matrix,
  cost: number,
  foldOf: Int32Array,
  job: Job,
): Promise<Omit<Trial, "chosen">> {
  const all = range(0, labels.length);
  let [right, loss] = [0, 0];
  for (let fold = 0; fold < FOLDS; fold++) {
    const members = all.filter((i) => foldOf[i] !== fold);
    const duels = await trainDuels({ kernel, labels, members, cost }, job);
    for (const i of all.filter((i) => foldOf[i] === fold)) {
      const similarities = rowOf(kernel, i);
      if ((duels.length > 0 ? elect(duels, similarities, classes) : labels[members[0]]) === labels[i])
        right++;
      let margin = Infinity;
      for (const duel of duels) {
        if (duel.first === labels[i]) margin = Math.min(margin, decide(duel, similarities));
        if (duel.second === labels[i]) margin = Math.min(margin, -decide(duel, similarities));
      }
      loss += 1 / (1 + Math.exp(SHARPNESS * margin));
    }
  }
  return { validation: right / all.length, loss: loss / all.length };
}
