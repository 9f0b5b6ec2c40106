import { type Dataset, seriesCount } from "../data/dataset.ts";
import { type Matrix, multiply, zeros } from "../math/matrix.ts";
import { buildReservoir, type ReservoirSettings } from "../reservoir/topologies.ts";
import { type Job, stage, type Work } from "../work/stage.ts";
import { type Collection, eachSeries, inBatches } from "./collection.ts";
import { type Fitting, readoutFitter, type Watch } from "./readouts.ts";
import { emptyFeatures, type Features } from "./space.ts";

/**
 * Two readouts are d² = tr(ΔA M ΔAᵀ) apart, where M = E[(x; 1)(x; 1)ᵀ] over some distribution of states.
 * With M = Q Qᵀ, that is the Euclidean distance between the vectors A Q.
 */
export interface Models extends Fitting {
  reservoir: Partial<ReservoirSettings> & { units: number };
  /** Q. Without it, states are uniform on [−1, 1]. */
  root?: Matrix;
}

/** Every series' vector A Q: a matrix for each lead and ridge. */
export async function modelFeatures(collection: Collection, models: Models, work: Work): Promise<Features[]> {
  const all = featuresFor(collection, models);
  await inBatches(work, fitBatch, collection, {
    label: "Fitting a readout to each series",
    seconds: models.leads.length * fittingSeconds(collection, models.reservoir.units),
    args: models,
    collect: (parts, first) => parts.forEach((part, k) => all[k].data.set(part.data, first * part.columns)),
  });
  return all;
}

const fitBatch = stage("similarity.readouts", (args: Models & { batch: Dataset }, job) => fitEach(args, job));

/** The same on this thread. `watches` has an entry for each series. */
export async function fitEach(
  args: Models & { batch: Dataset },
  job: Job,
  watches?: Watch[],
): Promise<Features[]> {
  const { batch, root } = args;
  const fit = readoutFitter(buildReservoir(args.reservoir, batch.columns.length), args);
  const parts = featuresFor(batch, args);
  const readouts = parts.map((part) => zeros(part.rows * batch.columns.length, args.reservoir.units + 1));
  for (const [series, i] of eachSeries(batch)) {
    await job.checkpoint();
    fit(series, watches?.[i]).forEach(({ data }, k) => readouts[k].data.set(data, i * data.length));
  }
  readouts.forEach((stack, k) =>
    parts[k].data.set((root ? multiply(stack, root) : underUniform(stack)).data),
  );
  return parts;
}

/** A Q for M = diag(⅓, …, ⅓, 1), in place. */
export function underUniform(readout: Matrix): Matrix {
  const { data, columns } = readout;
  for (let at = 0; at < data.length; at++) if (at % columns < columns - 1) data[at] /= Math.sqrt(3);
  return readout;
}

function featuresFor(dataset: Dataset, { reservoir, leads, ridges }: Models): Features[] {
  return Array.from({ length: leads.length * ridges.length }, () =>
    emptyFeatures(seriesCount(dataset), dataset.columns.length * (reservoir.units + 1)),
  );
}

/** One readout for every series, on one core: a Gram matrix and a Cholesky factor each. */
export function fittingSeconds(collection: Collection, units: number): number {
  const count = seriesCount(collection);
  const steps = collection.columns[0].length / count;
  const channels = collection.columns.length;
  const size = Math.min(units, steps);
  const fit = 3e-5 + steps * units * (size + 40) * 6e-11 + size ** 3 * 6e-11;
  return count * (fit * (collection.missing > 0.01 ? channels : 1) + steps * units * channels * 3e-10);
}
