import { type Eigenvalues, eigenvalues } from "../math/eigenvalues.ts";
import { plan, stage } from "../work/stage.ts";
import { DEFAULT_RESERVOIR, isCyclic, recurrentWeights, type ReservoirSettings } from "./topologies.ts";

/** The eigenvalues of the recurrent weights. */
export interface Spectrum extends Eigenvalues {
  radius: number;
}

const SECONDS_PER_CUBED_UNIT = 8e-9;

/** Only the shape of the weights is decomposed, so moving a radius, a leak or an input weight costs nothing. */
export const spectrumOf = plan("reservoir.spectrum", async (settings: ReservoirSettings, work) => {
  const { topology, units, cycleWeight, jump, jumpWeight, density, seed, spectralRadius } = settings;
  if (!isCyclic(settings)) {
    const shape = { topology: "random" as const, units, density, seed, spectralRadius: 1 };
    return scaled(await work.run(decompose, shape), spectralRadius);
  }
  if (topology === "cycle" || jump > units) return scaled(rootsOfUnity(units), cycleWeight);
  return scaled(await work.run(decompose, { topology, units, cycleWeight, jump, jumpWeight }), 1);
});

const decompose = stage(
  "reservoir.eigenvalues",
  (shape: Partial<ReservoirSettings> & { units: number }, job) =>
    eigenvalues(recurrentWeights({ ...DEFAULT_RESERVOIR, ...shape }), job),
  { seconds: ({ units }) => SECONDS_PER_CUBED_UNIT * units ** 3 },
);

function rootsOfUnity(count: number): Eigenvalues {
  const angles = Float64Array.from({ length: count }, (_, k) => (2 * Math.PI * k) / count);
  return { real: angles.map(Math.cos), imaginary: angles.map(Math.sin) };
}

function scaled(shape: Eigenvalues, factor: number): Spectrum {
  const [real, imaginary] = [shape.real, shape.imaginary].map((part) => part.map((value) => value * factor));
  return { real, imaginary, radius: Math.max(...real.map((value, i) => Math.hypot(value, imaginary[i]))) };
}
