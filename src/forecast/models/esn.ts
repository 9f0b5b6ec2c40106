import { rowOf } from "../../math/matrix.ts";
import { buildReservoir, type Reservoir } from "../../reservoir/topologies.ts";
import type { Job } from "../../work/stage.ts";
import { fitting, type Forecaster } from "../forecaster.ts";
import { type Features, fitLinear, type LinearFit, linearPredictor, linearSeconds } from "../linearFit.ts";
import { stateReader, swings } from "../stateReader.ts";
import type { Task, Track } from "../task.ts";
import { centredWindows, PENALTIES } from "./ridge.ts";

interface EsnSettings {
  units: number;
  period: number;
  penalty: number | null;
  seed: number;
}

interface EsnFit extends LinearFit {
  settings: EsnSettings;
}

/** The units are shared out among reservoirs that forget over a step or two, up to hundreds. */
const LEAK_RATES = [1, 0.3, 0.1, 0.03];
/**
 * The states' penalty, as multiples of the window's. They vary less than the values do, so the first is the
 * favourite; the second all but silences them where they only add noise.
 */
const STATE_PENALTIES = [0.3, 300];
/** What the seasonal ring keeps on each turn. It remembers some thirty seasons. */
const RING_RETENTION = 0.97;
const LONGEST_RING = 400;

/**
 * Ridge on the look-back, on the states of reservoirs that have read the whole past, and on a linear ring of
 * one unit for each step of the season.
 */
export const esn: Forecaster<EsnSettings, EsnFit> = {
  label: "Echo state network",
  settings: { units: 200, period: 1, penalty: null, seed: 1 },
  fit: (task, settings, { work }) => work.run(esnFitting, { task, settings }),
  predictor: (fitted, track) => linearPredictor(fitted, featuresOf(track, fitted.lookback, fitted.settings)),
};

const esnFitting = fitting("esn", fitEsn, {
  seconds: ({ task, settings }) => linearSeconds(task, task.lookback + settings.units),
});

async function fitEsn(
  { task, settings }: { task: Task; settings: EsnSettings },
  job: Job,
): Promise<Omit<EsnFit, "seconds">> {
  const { lookback } = task;
  const width = lookback + settings.units + ringSize(settings);
  const candidates = settings.penalty === null ? PENALTIES : [settings.penalty];
  const penalties = STATE_PENALTIES.flatMap((multiple) =>
    candidates.map((penalty) => new Float64Array(width).fill(penalty).fill(multiple * penalty, lookback)),
  );
  const features = (track: Track): Features => featuresOf(track, lookback, settings);
  const { fit, choice } = await fitLinear(task, { width, features, penalties }, job);
  return { ...fit, settings, chosen: { penalty: candidates[choice % candidates.length] } };
}

function featuresOf(track: Track, lookback: number, settings: EsnSettings): Features {
  const period = ringSize(settings);
  const windows = centredWindows(track, lookback, settings.units + period);
  const statesAt = stateReader(reservoirsFor(settings), track);
  const ring = seasonalRing(track, period);
  return (origins) => {
    const { x, centres } = windows(origins);
    const states = statesAt(origins);
    origins.forEach((origin, row) => {
      rowOf(x, row).set(rowOf(states, row), lookback);
      rowOf(x, row).set(ring.subarray(origin, origin + period), lookback + settings.units);
    });
    return { x, centres };
  };
}

function reservoirsFor({ units, seed }: EsnSettings): Reservoir[] {
  return LEAK_RATES.map((leakRate, member) => {
    const share = Math.floor((units + member) / LEAK_RATES.length);
    return buildReservoir({ units: share, jump: 7, bias: 0.5, leakRate, seed: seed + member }, 1);
  });
}

function ringSize({ period }: EsnSettings): number {
  return period > 1 && period <= LONGEST_RING ? period : 0;
}

/** r(t) = retention · r(t − period) + (1 − retention) · swing(t), stored at t + period. */
function seasonalRing(track: Track, period: number): Float64Array {
  const ring = new Float64Array(track.held.length + period);
  if (period === 0) return ring;
  swings(track, 2 * period).forEach((swing, t) => {
    ring[t + period] = RING_RETENTION * ring[t] + (1 - RING_RETENTION) * swing;
  });
  return ring;
}
