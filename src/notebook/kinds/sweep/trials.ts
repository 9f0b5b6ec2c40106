import { InputError } from "../../../work/errors.ts";
import type { Plan } from "../../../work/stage.ts";
import { counted } from "../../../work/words.ts";
import { seed, type Values } from "../../parameters.ts";
import type { Sweeping } from "./design.ts";

/** By cell id, the settings that differ from the notebook's. */
export type Changes = Record<string, Values>;

/** Every metric that a trial's result has, or why it has none. */
export type Outcome = { scores: Record<string, number | undefined> } | { failure: string };

/** A trial's stages often run one after another, so two trials keep a small pool busy. */
const AT_ONCE = 2;
/** Trials start unasked for this long. Then their pace is known, and a long remainder waits for Run. */
const UNASKED_SECONDS = 3;

/** Runs the swept cell once for each set of changes, and tells `collect` of each outcome as it comes. */
export async function runTrials(
  cell: Sweeping,
  trials: Changes[],
  collect: (outcome: Outcome, index: number) => void,
): Promise<void> {
  const chain = cell.upstream("cell");
  const metrics = Object.entries(chain[0].kind.metrics ?? {});
  const started = performance.now();
  let [next, done, computed] = [0, 0, 0];

  // As a plan, a trial is kept by its settings: applying one point, or adding points, recomputes no other.
  const planFor = (changes: Changes): Plan<unknown, Outcome> => ({
    type: "plan",
    name: "sweep.trial",
    durable: true,
    seconds() {
      const spent = (performance.now() - started) / 1000;
      return spent < UNASKED_SECONDS ? 0 : (spent / Math.max(1, computed)) * (trials.length - done);
    },
    async compute(_, work) {
      try {
        const result = await cell.tryOut("cell", changes, work);
        return { scores: Object.fromEntries(metrics.map(([name, metric]) => [name, metric.read(result)])) };
      } catch (error) {
        if (error instanceof InputError) return { failure: error.message };
        throw error;
      } finally {
        computed++;
      }
    },
  });
  const keyOf = (changes: Changes): unknown =>
    chain.map(({ cell: { id, kind, parameters, inputs, files } }) => [
      [id, kind, inputs, { ...parameters, ...changes[id] }],
      files?.map((file) => [file.id, !file.blob, file.test]),
    ]);

  const label = `Running ${counted(trials.length, "trial")}`;
  const takeTurns = async (): Promise<void> => {
    while (next < trials.length) {
      const index = next++;
      collect(await cell.work.run(planFor(trials[index]), keyOf(trials[index]), () => {}), index);
      cell.work.report({ fraction: ++done / trials.length, label });
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, takeTurns));
}

/** Moves on the seed of the swept cell and of each that it depends on. */
export function reseeded(cell: Sweeping, repeat: number): Changes {
  const seeded = cell.upstream("cell").filter(({ kind }) => kind.parameters.seed === seed);
  return Object.fromEntries(
    seeded.map(({ cell: { id, parameters } }) => [
      id,
      { seed: ((parameters.seed as number) + repeat) % (seed.max + 1) },
    ]),
  );
}

export function merged(...all: Changes[]): Changes {
  const result: Changes = {};
  for (const [id, values] of all.flatMap((changes) => Object.entries(changes)))
    result[id] = { ...result[id], ...values };
  return result;
}
