import { stage } from "../../work/stage.ts";
import { aligningSeconds, everyPair, fillTile, type Tile, withoutGaps } from "../everyPair.ts";
import { type Kernel, type KernelSettings, PAIRWISE_LIMIT } from "../kernel.ts";
import { BRIDGED_GAPS } from "../resample.ts";

/**
 * A baseline: the least sum of squared differences over all alignments within a band. It is no metric, and a
 * kernel made from it need not be positive semi-definite.
 */
export const dtw: Kernel<"band" | "warping"> = {
  label: "Dynamic time warping",
  reads: ["band", "warping"],
  gaps: BRIDGED_GAPS,
  limit: PAIRWISE_LIMIT,
  candidates: () => [0, 0.02, 0.05, 0.1, 0.2].map((band) => ({ band })),
  seconds: (collection, { band }) =>
    aligningSeconds(collection, 2 * band + 0.01, 5e-10 * (collection.columns.length + 1)),
  async measure(collection, settings, { work }) {
    const bridged = await work.run(withoutGaps, collection);
    const seconds = this.seconds(collection, settings);
    return { squared: await everyPair(work, warpTile, bridged, { args: settings, seconds }) };
  },
};

const warpTile = stage("similarity.warp", (args: Tile & Pick<KernelSettings, "band" | "warping">, job) =>
  fillTile(
    args,
    ({ arena, one, oneLength: n, four, fourLength: m, channels, row, result }) => {
      // The band widens by the difference in length, so that the two ends can always meet.
      const radius = Math.ceil(args.band * Math.max(n, m));
      const [before, after] = [radius + Math.max(0, n - m), radius + Math.max(0, m - n)];
      const together = args.warping === "dependent" ? channels : 1;
      const sums = arena.f32(result, 4).fill(0);
      for (let first = 0; first < channels; first += together)
        arena.routines.warpFour(
          one,
          n,
          four,
          m,
          channels,
          first,
          first + together,
          before,
          after,
          row,
          result,
        );
      return sums;
    },
    job,
  ),
);
