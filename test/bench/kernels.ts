import { randomStream } from "../../src/math/random.ts";
import { gridOf } from "../../src/similarity/kernels/tck.ts";
import { fitMember } from "../../src/similarity/kernels/tck/member.ts";
import { drawMember } from "../../src/similarity/kernels/tck/round.ts";
import { createWork } from "../../src/work/runner.ts";
import { runKind } from "../support/cells.ts";
import { publicSet } from "./classification.ts";
import { compare, formatTime, secondsFor, show, withPool } from "./harness.ts";
import { plainMember } from "./peers/plainMember.ts";

/** The heavy kernels, from files to map, on one worker and on two. */
export default async function (options) {
  const vowels = publicSet(options, "JapaneseVowels");
  const leaves = publicSet(options, "OSULeaf");
  if (vowels) await againstPlainMembers(vowels);
  if (vowels) await acrossThePool("TCK on JapaneseVowels, 1,170 members", "tck", vowels, 8);
  if (leaves) await acrossThePool("The ensemble on OSULeaf", "ensemble", leaves, 3);
  if (leaves) await acrossThePool("DTW on OSULeaf", "dtw", leaves);
}

async function acrossThePool(what, kernel, files, target?) {
  const maps = [];
  const timeOn = (workers) =>
    withPool(workers, (freshWork) =>
      secondsFor(async () => {
        const { report } = await runKind("map", { map: { kernel } }, { files, work: freshWork() });
        maps.push(JSON.stringify(report.points));
      }, 2),
    );
  const [one, two] = [await timeOn(1), await timeOn(2)];
  show(`${what}, two workers`, formatTime(two), target && [`${target} s`, two <= target]);
  compare("The same on two workers", two, "one", one, 1.7);
  const same = new Set(maps).size === 1;
  show("The maps from one and two workers", same ? "identical" : "different", ["identical", same]);
}

/** One member of each size from 2 to 40: a thirtieth of the ensemble. */
async function againstPlainMembers(files) {
  const { output } = await runKind("map", { map: { kernel: "euclidean" } }, { files });
  const grid = await createWork().run(gridOf, { collection: output.collection, steps: 13 });
  const members = Array.from({ length: 39 }, (_, i) => drawMember(grid, i + 2, randomStream(1, i)).member);
  const { columns, data } = fitMember(members[0]).posteriors;
  if (plainMember(members[0]).some(([first], i) => !(Math.abs(first - data[i * columns]) < 0.01)))
    throw new Error("The plain member fitted another mixture.");
  const ours = await secondsFor(() => members.forEach(fitMember));
  const plain = await secondsFor(() => members.forEach(plainMember), 1);
  compare("39 TCK members on JapaneseVowels, one thread", ours, "plain loops and ml-matrix", plain);
}
