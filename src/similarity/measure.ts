import { seriesCount, trainingCount } from "../data/dataset.ts";
import { InputError, requireMemory } from "../work/errors.ts";
import { plan, type Work } from "../work/stage.ts";
import { counted, formatCount } from "../work/words.ts";
import type { Collection } from "./collection.ts";
import type { KernelSettings } from "./kernel.ts";
import { type KernelName, KERNELS } from "./kernels.ts";
import { drawFrame, type Frame } from "./map/frames.ts";
import { buildSpace, type Geometry, requireRoomFor, type Space } from "./space.ts";

/** Which series to compare, and how. */
export interface Comparison {
  collection: Collection;
  kernel: KernelName;
  settings: KernelSettings;
}

export interface Measured {
  space: Space;
  notes: string[];
  /** The kernel's snapshots, if it takes any. */
  frames: Frame[];
}

/** Most machines have at least this many cores to share the work. */
const CORES = 2;

/** Puts the series in the kernel's space. `onSnapshot` hears of the space so far, if the kernel shows it. */
export function measure(
  comparison: Comparison,
  work: Work,
  onSnapshot?: (sofar: Measured) => void,
): Promise<Measured> {
  const { collection, kernel } = comparison;
  const { reads, limit = Infinity } = KERNELS[kernel];
  if (seriesCount(collection) > limit) {
    throw new InputError(
      `The ${kernel} kernel compares every pair, so it takes at most ${counted(limit, "series")}, and there are ` +
        `${formatCount(seriesCount(collection))}. Use the sampling or ensemble kernel, which have no such limit.`,
    );
  }
  if (reads.includes("reservoir")) {
    const [channels, width] = [collection.columns.length, comparison.settings.reservoir.units + 1];
    requireRoomFor(seriesCount(collection), channels * width);
    // Channels with gaps at different steps each need a Gram matrix of their own.
    if (collection.missing > 0)
      requireMemory(8 * channels * width ** 2, "Lower the number of units or channels.");
  }
  const read = Object.fromEntries(reads.map((name) => [name, comparison.settings[name]]));
  return work.run(measuring, { ...comparison, settings: read as unknown as KernelSettings }, (progress) => {
    work.report({ fraction: progress.fraction, label: progress.label });
    if (progress.live) onSnapshot?.(progress.live);
  });
}

export function measuringSeconds({ collection, kernel, settings }: Comparison): number {
  return KERNELS[kernel].seconds(collection, settings) / CORES;
}

const measuring = plan<Comparison, Measured, Measured>(
  "similarity.measure",
  async ({ collection, kernel: name, settings }, work) => {
    const kernel = KERNELS[name];
    const { labels, windows } = collection;
    const quietly = (): void => {};
    const spaceOf = (geometry: Geometry): Promise<Space> =>
      work.run(
        buildSpace,
        { geometry, training: trainingCount(collection), fromKernel: kernel.fromKernel },
        quietly,
      );

    const notes: string[] = [];
    const frames: Promise<Frame>[] = [];
    const snapshot = async (at: number, geometry: Geometry, fraction: number): Promise<Frame> => {
      const space = await spaceOf(geometry);
      if (fraction < 1)
        work.report({ fraction, label: kernel.progress!, live: { space, notes, frames: [] } });
      return work.run(drawFrame, { at, space, labels: labels?.values, windows }, quietly);
    };
    const geometry = await kernel.measure(collection, settings, {
      work,
      note: (...sentences) => notes.push(...sentences),
      // A frame is awaited at the end; until then its failure must not count as unhandled.
      snapshot: (...given) => void frames[frames.push(snapshot(...given)) - 1].catch(quietly),
    });
    return { space: await spaceOf(geometry), notes, frames: await Promise.all(frames) };
  },
  { seconds: measuringSeconds },
);
