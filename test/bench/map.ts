import { spawnSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { seriesAt, seriesCount } from "../../src/data/dataset.ts";
import { makeSample } from "../../src/data/samples.ts";
import { toRows } from "../../src/math/matrix.ts";
import { buildReservoir, DEFAULT_RESERVOIR } from "../../src/reservoir/topologies.ts";
import { prepareCollection } from "../../src/similarity/collection.ts";
import { classicalPoints } from "../../src/similarity/map/layout.ts";
import { measure } from "../../src/similarity/measure.ts";
import { createWork } from "../../src/work/runner.ts";
import { unwatched } from "../../src/work/stage.ts";
import { runKind } from "../support/cells.ts";
import { compare, formatTime, secondsFor, show, withPool } from "./harness.ts";
import { plainMap } from "./peers/plainMap.ts";

const RIDGE = 1;

/** 600 series × 300 steps × 100 units to MDS points, and a slider's worth of the first notebook's map. */
export default async function () {
  const sample = await createWork().run(makeSample, { name: "narma", seed: 1 });
  const collection = await createWork().run(prepareCollection, {
    dataset: { ...sample, testFrom: undefined },
    scaling: "training",
  });
  const series = Array.from({ length: seriesCount(collection) }, (_, i) => seriesAt(collection, i)[0]);
  const reservoir = buildReservoir(DEFAULT_RESERVOIR, 1);
  const what = `${series.length} series × ${series[0].length} steps × ${DEFAULT_RESERVOIR.units} units to a map`;

  let ours;
  const timeOn = (workers) =>
    withPool(workers, (freshWork) =>
      secondsFor(async () => {
        const settings = { reservoir: DEFAULT_RESERVOIR, ridge: RIDGE, washout: 0 };
        const { space } = await measure({ collection, kernel: "uniform", settings }, freshWork());
        ours = await classicalPoints(space, unwatched);
      }, 6),
    );
  const [one, two] = [await timeOn(1), await timeOn(2)];
  const pool = availableParallelism() > 2 ? await timeOn(availableParallelism()) : two;
  const check = (points) => {
    const radii = points.map(([x, y], i) => Math.hypot(x, y) / Math.hypot(ours.x[i], ours.y[i]));
    if (radii.some((ratio) => !(Math.abs(ratio - 1) < 0.01))) throw new Error("The peer drew another map.");
  };

  const plain = await secondsFor(() => check(plainMap(series, reservoir, RIDGE)), 2);
  compare(`${what}, one worker`, one, "ml-matrix and Math.tanh", plain, 8);
  compare(`${what}, the pool`, pool, "ml-matrix and Math.tanh", plain, 12);
  compare("The same on two workers", two, "one", one, 1.7);

  const python = spawnSync("python3", [fileURLToPath(new URL("peers/batched_map.py", import.meta.url))], {
    input: JSON.stringify({
      series: series.map((values) => [...values]),
      recurrent: toRows(reservoir.recurrent),
      inputs: [...reservoir.input.data],
      ridge: RIDGE,
    }),
  });
  if (python.status === 0) {
    const { seconds, points } = JSON.parse(python.stdout);
    check(points);
    compare(`${what}, the pool`, pool, "batched numpy", seconds);
  } else console.log("  left out: batched numpy needs python3 with numpy");

  await withPool(2, async (freshWork) => {
    const work = freshWork();
    let step = 0;
    const seconds = await secondsFor(
      () => runKind("map", { reservoir: { inputWeight: 0.2 + 0.01 * step++ } }, { work }),
      30,
    );
    show("The first notebook's map after a reservoir setting moves, without drawing", formatTime(seconds));
  });
}
