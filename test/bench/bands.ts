import { conformalBands } from "../../src/conformal/bands.ts";
import { calibrationFor, METHOD_NAMES } from "../../src/conformal/methods.ts";
import { mean } from "../../src/math/statistics.ts";
import { createWork } from "../../src/work/runner.ts";
import { unwatched } from "../../src/work/stage.ts";
import { counted, formatCount, formatNumber, formatPercent } from "../../src/work/words.ts";
import { burstyNoise, shiftingAutoregression } from "../conformal/series.ts";
import { fileAt, fileOfColumns, runKind } from "../support/cells.ts";
import { compare, dataPath, formatTime, secondsFor, show } from "./harness.ts";
import { plainRescp } from "./plainBands.ts";

const SERIES = [
  ["Dongsi", "PRSA_Data_Dongsi_20130301-20170228.csv", "PM10"],
  ["ETTh1", "ETTh1.csv", "HUFL"],
  ["NYC taxi", "nyc_taxi.csv", ""],
  ["Santa Fe laser", "santafe_laser.npy", ""],
];

/** Name parts to run only those: `npm run bench -- bands accuracy`. */
export default async function bandsBenchmarks(options) {
  for (const [name, part] of Object.entries({ accuracy, changePoints, speed, scale })) {
    if (options.words.length === 0 || options.words.includes(name)) await part(options);
  }
}

const inWords = ({ coverage, winkler }) => `${formatPercent(coverage)} / ${formatNumber(winkler, 4)}`;

async function accuracy(options) {
  for (const [name, file, channel] of SERIES) {
    const path = dataPath(options, "recordings", file);
    if (!path) continue;
    const context = { files: [fileAt(path)], work: createWork() };
    const band = async (bands) => (await runKind("bands", { bands: { channel, ...bands } }, context)).report;
    const { methods, coverage, winkler, index } = await band({});
    const signed = await band({ method: "split", scores: "signed", compare: false });
    const narrowest = await band({ method: "rescp", tails: "narrowest", compare: false });
    const all = { ...methods, "split, signed": signed, "rescp, narrowest": narrowest };
    show(
      `${name}, ${counted(index.length, "test point")}, coverage / Winkler`,
      Object.entries(all)
        .map(([method, scores]) => `${method} ${inWords(scores)}`)
        .join("; "),
    );
    show(`${name}, adaptive coverage`, formatPercent(coverage), [
      "90% ± 1.5",
      Math.abs(coverage - 0.9) <= 0.015,
    ]);
    const gain = 1 - winkler / Math.min(signed.winkler, methods.split.winkler);
    show(`${name}, adaptive Winkler below the better split`, formatPercent(gain), ["8%", gain >= 0.08]);
  }
}

async function changePoints() {
  const runs = [];
  for (let seed = 1; seed <= 10; seed++) {
    const files = [fileOfColumns({ value: shiftingAutoregression(seed) })];
    runs.push((await runKind("bands", {}, { files })).report.methods);
  }
  for (const method of METHOD_NAMES) {
    const coverages = runs.map((run) => run[method].coverage);
    const range = `${formatPercent(Math.min(...coverages))} to ${formatPercent(Math.max(...coverages))}`;
    const target = method === "adaptive" && [
      "90% ± 1",
      coverages.every((one) => Math.abs(one - 0.9) <= 0.01 + 1e-9),
    ];
    show(
      `AR(1) with change points, 10 seeds, ${method}`,
      `${formatPercent(mean(coverages))} (${range})`,
      target,
    );
  }
}

/** With a forecast of zero, the bands are the offsets. */
function bandsOf(method, residuals, calibration) {
  const actual = residuals.subarray(calibration);
  const request = {
    ...calibrationFor(method, { residuals, calibration, horizon: 1 }, {}),
    actual,
    alphas: [0.1],
  };
  return conformalBands.compute({ ...request, predicted: new Float64Array(actual.length) }, unwatched);
}

async function speed(options) {
  const path = dataPath(options, "recordings", SERIES[0][1]);
  if (!path) return;
  const bands = { channel: "PM10", method: "split", compare: false };
  const { values, predictions, ranges } = (await runKind("bands", { bands }, { files: [fileAt(path)] }))
    .result;
  const residuals = values.map((value, t) => value - predictions[t]).slice(ranges.calibrationStart);
  const calibration = ranges.calibrationEnd - ranges.calibrationStart;
  const what = `Dongsi PM10, ${formatCount(residuals.length - calibration)} test rows, window 3,000, 128 units, one thread`;

  let ours, theirs;
  const seconds = await secondsFor(async () => (ours = await bandsOf("rescp", residuals, calibration)));
  const plain = await secondsFor(() => (theirs = plainRescp(residuals, calibration, 0.1)), 1);
  compare(`${what}, rescp at 7 levels`, seconds, "plain JavaScript at one level", plain);
  const [{ lower, upper }] = ours.bands;
  const same = theirs.map(([low, high], t) =>
    Number.isNaN(lower[t]) ? NaN : Number(low === lower[t] && high === upper[t]),
  );
  show("bands identical to the baseline's", formatPercent(mean(same)), ["99%", mean(same) >= 0.99]);
  const adaptive = await secondsFor(() => bandsOf("adaptive", residuals, calibration));
  show(`${what}, adaptive`, formatTime(adaptive), ["0.5 s", adaptive <= 0.5]);
}

async function scale() {
  const times = [];
  for (const points of [100_000, 1_000_000]) {
    const residuals = burstyNoise(0.6 * points);
    let bands;
    times.push(await secondsFor(async () => (bands = await bandsOf("adaptive", residuals, 0.4 * points)), 1));
    show(
      `adaptive on ${counted(points, "point")}`,
      `${formatTime(times.at(-1))}, covering ${formatPercent(bands.scores.coverage)}`,
    );
  }
  show("time for ten times the points", `${formatNumber(times[1] / times[0])}×`, [
    "at most 12×",
    times[1] <= 12 * times[0],
  ]);
}
