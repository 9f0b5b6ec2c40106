import { median } from "../math/statistics.ts";
import { stage } from "../work/stage.ts";
import { firstTarget } from "./method.ts";
import { type Calibration, requireResiduals, secondsFor, shortfall } from "./methods.ts";
import { type Band, type OffsetBands, offsetsFor } from "./offsets.ts";
import { missesOf, type Rolling, rollingOf, type Scores, scoresByWidth, scoresOf } from "./scores.ts";

/** The miss rates of the calibration curve. */
const CURVE_ALPHAS = [0.5, 0.4, 0.3, 0.2, 0.1, 0.05, 0.01];

export interface BandsRequest extends Calibration {
  /** From the first target on. Rows with no value at the end are forecasts, and get a band. */
  actual: Float64Array;
  predicted: Float64Array;
  /** The first is the one that is scored. */
  alphas: number[];
}

/** Arrays have one entry a row from the first target on. */
export interface Bands extends OffsetBands {
  /** In the data's units. One a level that there are enough residuals for; missing in gaps. */
  bands: Band[];
  scores: Scores;
  misses: Int32Array;
  rolling: Rolling;
  byWidth: Scores[];
  /** Coverage achieved at each level aimed at, rising. */
  curve: { level: number; coverage: number }[];
  medianEffectiveSize: number;
}

export const conformalBands = stage(
  "bands.calibrate",
  async (request: BandsRequest, job): Promise<Bands> => {
    const { errors, actual, predicted } = request;
    requireResiduals(request, request.alphas[0]);
    const alphas = [...new Set([...request.alphas, ...CURVE_ALPHAS])].filter(
      (alpha) => !shortfall(request, alpha),
    );
    const from = firstTarget(errors);
    const offsets = await offsetsFor(request, { from, to: from + actual.length, alphas }, job);
    const lastValue = actual.findLastIndex((value) => !Number.isNaN(value));
    const centres = predicted.map((value, t) =>
      Number.isNaN(actual[t]) && (t < lastValue || t > lastValue + errors.horizon) ? NaN : value,
    );
    for (const { lower, upper } of offsets.bands) {
      for (let t = 0; t < centres.length; t++) {
        lower[t] += centres[t];
        upper[t] += centres[t];
      }
    }
    const [band] = offsets.bands;
    const scores = scoresOf(actual, band);
    const kept = alphas.filter((alpha) => request.alphas.includes(alpha)).length;
    return {
      ...offsets,
      bands: offsets.bands.slice(0, kept),
      lastAsked: offsets.lastAsked.slice(0, kept),
      scores,
      misses: missesOf(actual, band),
      rolling: rollingOf(actual, band, rollingSpan(scores.count)),
      byWidth: scoresByWidth(actual, band),
      curve: offsets.bands
        .map((one) => ({ level: 1 - one.alpha, coverage: scoresOf(actual, one).coverage }))
        .sort((a, b) => a.level - b.level),
      medianEffectiveSize: median(offsets.effectiveSize),
    };
  },
  { seconds: (request) => secondsFor(request, request.actual.length) },
);

/** About a tenth of the test part, as a round number. */
function rollingSpan(count: number): number {
  return [20_000, 5000, 2000, 1000, 500, 200, 100, 50, 20].find((span) => 8 * span <= count) ?? 10;
}
