import { InputError } from "../../work/errors.ts";
import { counted, formatCount } from "../../work/words.ts";
import { anyCell, type Kind } from "../kind.ts";
import { type Design, designOf, type Sweeping } from "./sweep/design.ts";
import {
  averaged,
  bestOf,
  type Measure,
  reportOf,
  summarise,
  type SweepResult,
  tableOf,
  type Tally,
} from "./sweep/findings.ts";
import { sweepParameters } from "./sweep/parameters.ts";
import { type Changes, merged, reseeded, runTrials } from "./sweep/trials.ts";

const inputs = { cell: anyCell };

const MOST_TRIALS = 5000;
const PUBLISH_MS = 200;

export const sweepKind: Kind<typeof sweepParameters, typeof inputs, undefined, SweepResult> = {
  name: "sweep",
  title: "Sweep",
  description: "Follows one number from another cell as one or two settings change.",
  parameters: sweepParameters,
  inputs,
  provide: () => undefined,
  run: sweep,
  summary: summarise,
  report: reportOf,
  exports: { trials: { label: "Trials", read: tableOf, json: true } },
};

async function sweep(cell: Sweeping<SweepResult>): Promise<SweepResult> {
  const { repeats } = cell.parameters;
  const { measure, chooser, needs } = measuresOf(cell);
  const design = await designOf(cell);
  const { axes, curves } = design;
  const tallies = talliesOf(design, repeats);
  const total = tallies.length * repeats;
  if (total > MOST_TRIALS) {
    const sizes = `${formatCount(total)} trials and the limit is ${formatCount(MOST_TRIALS)}`;
    throw new InputError(`This sweep has ${sizes}. Lower the points, the curves or the seeds.`);
  }
  // Seed after seed, so that the whole picture is there early and then firms up.
  const trials = Array.from({ length: repeats }, (_, repeat) => reseeded(cell, repeat)).flatMap((seeds) =>
    tallies.map(({ changes }) => merged(needs, seeds, changes)),
  );
  const chooses = ![...axes, curves].some((setting) => setting?.ofData);
  const failures: string[] = [];
  let [done, published] = [0, performance.now()];
  const soFar = (): SweepResult => {
    const points = tallies.map(averaged);
    const best = chooses ? bestOf(points, (chooser ?? measure).better) : undefined;
    return { measure, chooser, axes, curves, repeats, points, best, done, total };
  };

  await runTrials(cell, trials, (outcome, index) => {
    const [tally, repeat] = [tallies[index % tallies.length], Math.floor(index / tallies.length)];
    const score = ({ name }: Measure): number => {
      const value = "scores" in outcome ? outcome.scores[name] : undefined;
      return Number.isFinite(value) ? value! : NaN;
    };
    tally.scores[repeat] = score(measure);
    tally.choosingScores[repeat] = score(chooser ?? measure);
    if ("failure" in outcome) failures[index] = outcome.failure;
    if (++done === total || performance.now() - published < PUBLISH_MS) return;
    published = performance.now();
    cell.publish(soFar());
  });
  const result = soFar();
  explainGaps(cell, result, Object.values(failures), chooses);
  return result;
}

/** The number to follow, the one that may choose a setting, and what the swept cell must do to give both. */
function measuresOf(cell: Sweeping): { measure: Measure; chooser?: Measure; needs: Changes } {
  const [{ cell: swept, kind }] = cell.upstream("cell");
  const metrics = kind.metrics ?? {};
  const names = Object.keys(metrics);
  if (!names.length)
    throw new InputError(`“${swept.title}” has no number to follow. Choose another under Inputs.`);
  cell.hint("metric", {
    auto: names[0],
    options: names.map((value) => ({ value, label: metrics[value].label })),
  });
  const name = cell.parameters.metric || names[0];
  if (!names.includes(name))
    throw new InputError(`“${swept.title}” has no measure "${name}". Choose one of: ${names.join(", ")}.`);
  const { chooseBy, needs } = metrics[name];
  const named = (name: string): Measure => ({
    name,
    label: metrics[name].label,
    better: metrics[name].better,
  });
  return {
    measure: named(name),
    chooser: chooseBy ? named(chooseBy) : undefined,
    needs: { [swept.id]: { ...needs, ...(chooseBy && metrics[chooseBy].needs) } },
  };
}

function talliesOf({ axes, curves, places }: Design, repeats: number): Tally[] {
  const choices = curves?.options.map(({ value }) => ({ [curves.cell]: { [curves.name]: value } })) ?? [{}];
  const unrun = (): number[] => Array(repeats).fill(NaN);
  return places.flatMap((at) =>
    choices.map((choice, curve) => {
      const changes = merged(choice, ...axes.map(({ cell, name }, i) => ({ [cell]: { [name]: at[i] } })));
      return { at, curve, changes, scores: unrun(), choosingScores: unrun() };
    }),
  );
}

function explainGaps(cell: Sweeping, result: SweepResult, failures: string[], chooses: boolean): void {
  const { measure, chooser, points, total, best } = result;
  const missing = points.flatMap((point) => point.scores).filter(Number.isNaN).length;
  if (failures.length === total) throw new InputError(`No trial could run. ${failures[0]}`);
  if (missing === total) throw new InputError(`No trial gave “${measure.label}”. Choose another measure.`);
  if (failures.length)
    cell.warn(`${counted(failures.length, "trial")} could not run. The first: ${failures[0]}`);
  if (missing > failures.length)
    cell.warn(`“${measure.label}” has no value in ${counted(missing - failures.length, "trial")}.`);
  if (chooses && chooser && best === undefined)
    cell.warn(
      "There is no validation score here, so no setting is marked best: test scores must not choose.",
    );
}
