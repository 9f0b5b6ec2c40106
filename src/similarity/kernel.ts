import type { ReservoirSettings } from "../reservoir/topologies.ts";
import type { Work } from "../work/stage.ts";
import type { Collection } from "./collection.ts";
import type { Geometry } from "./space.ts";

export interface KernelSettings {
  reservoir: ReservoirSettings;
  ridge: number;
  washout: number;
  bootstrap: boolean;
  forgetting: number;
  rounds: number;
  components: number;
  band: number;
  warping: "dependent" | "independent";
  seed: number;
}

/** One way to compare series. To add one, write it in kernels/ and list it in kernels.ts. */
export interface Kernel<Read extends keyof KernelSettings = keyof KernelSettings> {
  label: string;
  /** The settings it reads. Others neither show as controls nor cause it to be measured again. */
  reads: Read[];
  /** What it does about missing values: a sentence for the user. */
  gaps: string;
  /** For a kernel that compares every pair, the most series it takes. */
  limit?: number;
  /** Its distances are 2 − 2k for a kernel k with a unit diagonal. */
  fromKernel?: boolean;
  /** Roughly, on one core. */
  seconds(collection: Collection, settings: Pick<KernelSettings, Read>): number;
  measure(
    collection: Collection,
    settings: Pick<KernelSettings, Read>,
    measuring: Measuring,
  ): Promise<Geometry>;
  /** The changes that tuning tries. */
  candidates?(settings: KernelSettings): Partial<KernelSettings>[];
  /** For a kernel that shows snapshots, what their `at` counts. */
  progress?: string;
}

export interface Measuring {
  work: Work;
  /** Tells the user of any sampling or resampling. */
  note(...sentences: string[]): void;
  /** Shows the geometry so far, as one frame of the kernel's progress. */
  snapshot(at: number, geometry: Geometry, fraction: number): void;
}

/** n × n distances in f64, a few copies of them, and their eigenvectors in a second or two. */
export const PAIRWISE_LIMIT = 3000;

export const READOUT_GAPS =
  "The reservoir holds the last observed value through a gap, and missing values are left out of each fit.";

const RIDGES = [1e-5, 1e-3, 0.1, 10];

/** The reservoir as it is set and a grid of its weights, each with the paper's range of ridges. */
export function reservoirCandidates({ reservoir }: KernelSettings): Partial<KernelSettings>[] {
  const recurrences =
    reservoir.topology === "random"
      ? [{ spectralRadius: 0.95 }, { spectralRadius: 0.6 }]
      : [
          { cycleWeight: 0.95, jumpWeight: 0.05 },
          { cycleWeight: 0.6, jumpWeight: 0.4 },
        ];
  const grid = recurrences.flatMap((recurrence) =>
    [0.05, 0.3, 1.5].map((inputWeight) => ({ ...reservoir, ...recurrence, inputWeight })),
  );
  return [reservoir, ...grid].flatMap((one) => RIDGES.map((ridge) => ({ reservoir: one, ridge })));
}
