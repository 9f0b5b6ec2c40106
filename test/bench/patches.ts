import { mean, quantile } from "../../src/math/statistics.ts";
import { evaluate } from "../../src/notebook/evaluate.ts";
import { makeCell } from "../../src/notebook/graph.ts";
import { patchStarts } from "../../src/patching/boundaries.ts";
import { counted, formatNumber, formatPercent } from "../../src/work/words.ts";
import { bursts, inBurst } from "../patching/series.ts";
import { fileAt, fileOfColumns, runKind } from "../support/cells.ts";
import { compare, dataPath, formatTime, secondsFor, show, withPool } from "./harness.ts";

const MODELS = ["reservoir", "transformer"];

/** Name parts to run only those: `npm run bench -- patches accuracy`. The `page` topic times the redrawing. */
export default async function patchesBenchmarks(options) {
  for (const [name, part] of Object.entries({ accuracy, scale })) {
    if (options.words.length === 0 || options.words.includes(name)) await part(options);
  }
}

const learnt = ({ crossEntropy, frequencyCrossEntropy }) =>
  `${formatNumber(crossEntropy)} nats, against ${formatNumber(frequencyCrossEntropy)} from token frequencies`;

async function accuracy(options) {
  const etth1 = dataPath(options, "recordings", "ETTh1.csv");
  for (const entropyModel of MODELS) {
    const files = [fileOfColumns({ value: bursts(4000) })];
    const { result, report } = await runKind("patches", { patches: { entropyModel } }, { files });
    const { entropy } = result.lanes;
    const [inside, outside] = [true, false].map((loud) =>
      mean(entropy.filter((_, t) => inBurst(t) === loud)),
    );
    const threshold = quantile(entropy, 0.9);
    const share = mean(
      [...entropy.keys()].filter((t) => entropy[t] > threshold).map((t) => Number(inBurst(t))),
    );
    show(`${entropyModel}, entropy in bursts above the rest`, `${formatNumber(inside - outside)} nats`, [
      "1",
      inside - outside >= 1,
    ]);
    show(`${entropyModel}, top tenth of entropy in bursts`, formatPercent(share), ["80%", share >= 0.8]);
    show(`${entropyModel}, held-out cross-entropy on bursts`, learnt(report));
    if (!etth1) continue;
    const patches = { entropyModel, channel: "HUFL" };
    show(
      `${entropyModel}, held-out cross-entropy on ETTh1 HUFL`,
      learnt((await runKind("patches", { patches }, { files: [fileAt(etth1)] })).report),
    );
  }
}

async function scale() {
  await withPool(2, async (freshWork) => {
    for (const points of [200_000, 1_000_000]) {
      const work = freshWork();
      const data = makeCell("data", "data", { files: [fileOfColumns({ value: bursts(points) })] });
      const patch = (level) => {
        const parameters = { quantile: level, maxLength: 100 };
        const patches = makeCell("patches", "patches", { inputs: { data: "data" }, parameters });
        return evaluate([data, patches], "patches", { work });
      };
      await evaluate([data], "data", { work });
      show(`${counted(points, "point")}, first result`, formatTime(await secondsFor(() => patch(0.96), 1)));

      let level = 0.96;
      let result;
      const ours = await secondsFor(async () => ({ result } = await patch((level += 0.0005))), 10);
      const afresh = await secondsFor(() => patchStarts(result.lanes.entropy, result.settings));
      const what = `a moved threshold, ${counted(result.cuts.starts.length, "cut")} with comparison and verdict`;
      compare(what, ours, "sorting and cutting afresh", afresh);
    }
  });
}
