import { type Dataset, datasetOf } from "../data/dataset.ts";
import { lorenz, mackeyGlassValues } from "../data/samples/chaos.ts";
import { columnOf, fromRows, type Matrix, rowOf, rowRange, transpose, zeros } from "../math/matrix.ts";
import { randomStream } from "../math/random.ts";
import { applyReadout, fitRidge } from "../math/ridge.ts";
import { scalingOf, standardise } from "../math/statistics.ts";
import { stage } from "../work/stage.ts";
import { drive, type States } from "./drive.ts";
import { buildReservoir, type ReservoirSettings } from "./topologies.ts";

interface System {
  label: string;
  make(seed: number, length: number): Dataset;
  /** Its attractor shows when the first channel is drawn against this channel, this many steps before. */
  portrait: { channel: number; delay: number };
}

export const SYSTEMS = {
  "mackey-glass": {
    label: "Mackey–Glass",
    // A value every third unit of time, so that the delay of 17 is within a small reservoir's memory.
    make: (seed, length) =>
      datasetOf([[mackeyGlassValues(length, 3, randomStream(seed, "mackey-glass"))]], { channels: ["x"] }),
    portrait: { channel: 0, delay: 6 },
  },
  lorenz: { label: "Lorenz", make: lorenz, portrait: { channel: 2, delay: 0 } },
} satisfies Record<string, System>;

const WASHOUT = 200;
const TRAINING_STEPS = 4000;
const FREE_STEPS = 1500;
/** The last training steps, shown before the readout takes over. */
const LEAD_STEPS = 150;
/** The run has left the truth once its error passes this many standard deviations. */
export const PARTED = 0.4;
/** Beyond this many standard deviations the run has blown up, and is stopped. */
const ESCAPED = 10;
/** The readout sees the powers of this many units at most, which keeps its fit quick. */
const MOST_RAISED = 100;

export interface FreeRun {
  channels: string[];
  portrait: System["portrait"];
  /** One a channel, standardised. The first `lead` steps of both are the last that the reservoir was fed. */
  truth: Float64Array[];
  generated: Float64Array[];
  lead: number;
  /** How long the run stayed with the truth. */
  validSteps: number;
  /** Set if it blew up. The rest of `generated` is then missing. */
  escapedAfter?: number;
}

interface FreeRunArgs {
  settings: ReservoirSettings;
  system: keyof typeof SYSTEMS;
  ridge: number;
}

/** Teaches a readout the next value of a chaotic system, then feeds its own answers back in. */
export const freeRunOf = stage("reservoir.freeRun", async (args: FreeRunArgs, job): Promise<FreeRun> => {
  const { settings, system, ridge } = args;
  const { make, portrait } = SYSTEMS[system];
  const taught = WASHOUT + TRAINING_STEPS;
  const { columns, channels } = make(settings.seed, taught + FREE_STEPS);
  const signal = columns.map((column) => standardise(column, scalingOf(column.subarray(0, taught))));
  const reservoir = buildReservoir(settings, signal.length);
  const states = drive(
    reservoir,
    signal.map((channel) => channel.subarray(0, taught)),
  );
  await job.checkpoint();
  const inputs = transpose(fromRows(signal));
  const seen = features(rowRange(states, WASHOUT, taught - 1), rowRange(inputs, WASHOUT, taught - 1));
  const readout = fitRidge(seen, rowRange(inputs, WASHOUT + 1, taught), ridge);

  const answers = zeros(FREE_STEPS, signal.length);
  answers.data.fill(NaN);
  let state = rowRange(states, taught - 1, taught);
  let input = rowRange(inputs, taught - 1, taught);
  let escapedAfter: number | undefined;
  for (let t = 0; t < FREE_STEPS && escapedAfter === undefined; t++) {
    input = applyReadout(readout, features(state, input));
    const answer = Array.from(input.data);
    if (answer.every((value) => Math.abs(value) < ESCAPED)) rowOf(answers, t).set(answer);
    else escapedAfter = t;
    state = drive(
      reservoir,
      answer.map((value) => [value]),
      state.data,
    );
    if (t % 64 === 0) await job.checkpoint();
  }
  const truth = signal.map((channel) => channel.slice(taught - LEAD_STEPS));
  const generated = truth.map((channel, c) =>
    Float64Array.of(...channel.subarray(0, LEAD_STEPS), ...columnOf(answers, c)),
  );
  const validSteps = stepsTogether(truth, generated) - LEAD_STEPS;
  return { channels, portrait, truth, generated, lead: LEAD_STEPS, validSteps, escapedAfter };
});

/**
 * The input, the state, and squares and cubes of the state. With no bias, a reservoir answers −s as it does s
 * but for the sign, and a linear readout would force that symmetry on systems that lack it.
 */
function features(states: States, inputs: Matrix): Matrix {
  const linear = inputs.columns + states.columns;
  const raised = Math.min(states.columns, MOST_RAISED);
  const joined = zeros(states.rows, linear + 2 * raised);
  for (let t = 0; t < states.rows; t++) {
    const [row, state] = [rowOf(joined, t), rowOf(states, t)];
    row.set(rowOf(inputs, t));
    row.set(state, inputs.columns);
    for (let unit = 0; unit < raised; unit++) {
      row[linear + unit] = state[unit] * state[unit];
      row[linear + raised + unit] = row[linear + unit] * state[unit];
    }
  }
  return joined;
}

function stepsTogether(truth: Float64Array[], generated: Float64Array[]): number {
  const parted = truth[0].findIndex((_, t) => {
    const error = Math.hypot(...truth.map((channel, c) => channel[t] - generated[c][t]));
    return !(error <= PARTED * Math.sqrt(truth.length));
  });
  return parted < 0 ? truth[0].length : parted;
}
