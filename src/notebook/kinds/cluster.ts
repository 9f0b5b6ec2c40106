import type { Matrix } from "../../math/matrix.ts";
import { type HeatMap, heatMap } from "../../similarity/kernelMatrix.ts";
import type { Points } from "../../similarity/map/procrustes.ts";
import { adjustedRand, bestMatching, contingency } from "../../similarity/scores.ts";
import { AFFINITIES, assignClusters, MOST_SUGGESTED, spectrumOf } from "../../similarity/spectral.ts";
import { InputError } from "../../work/errors.ts";
import { counted, formatCount, formatPercent } from "../../work/words.ts";
import { from, type Kind } from "../kind.ts";
import { autoNumber, choice, seed } from "../parameters.ts";
import { layoutOf, mapKind } from "./map.ts";
import { countedMembers, memberColumns, type Members } from "./map/members.ts";

const parameters = {
  clusters: autoNumber({
    label: "Clusters",
    help: "How many groups to find. Automatic is where the eigenvalues drop furthest.",
    min: 1,
    max: 60,
    integer: true,
    primary: true,
    perData: true,
  }),
  affinity: choice(AFFINITIES, {
    label: "Affinity",
    help: "How distances become the weights of the graph that is cut.",
    default: "local",
    primary: true,
  }),
  seed,
};
const inputs = { map: from(mapKind) };

export interface ClusterResult {
  members: Members;
  /** One a series, from 0. */
  assignments: Int32Array;
  sizes: number[];
  suggested: number;
  eigenvalues: Float64Array;
  /** The map's points. */
  points: Points;
  heatMap: HeatMap;
  /** Against the labels, where there are any. `table` is class by cluster, and `pairs` their best pairing. */
  match?: { ari: number; accuracy: number; table: Matrix; pairs: [label: number, cluster: number][] };
}

export const clusterKind: Kind<typeof parameters, typeof inputs, undefined, ClusterResult> = {
  name: "cluster",
  title: "Clusters",
  description: "Groups of series, or regimes of a recording, found in the map's space without labels.",
  parameters,
  inputs,
  provide: () => undefined,

  async run({ parameters: { clusters: asked, affinity, seed }, inputs: { map }, work, warn, hint }) {
    const { space, members, gamma } = map;
    const all = countedMembers(members, members.count);
    hint("clusters", { max: Math.min(members.count, parameters.clusters.max) });
    if (asked && asked > members.count)
      throw new InputError(
        `${all} cannot form ${counted(asked, "cluster")}. Ask for ${members.count} at most.`,
      );

    const wanted = Math.max(MOST_SUGGESTED, asked ?? 0) + 1;
    const spectrum = await work.run(spectrumOf, {
      space,
      affinity,
      wanted,
      gamma: affinity === "kernel" ? gamma : undefined,
    });
    hint("clusters", { auto: spectrum.suggested });
    if (spectrum.members.length < members.count)
      warn(
        `A sample of ${formatCount(spectrum.members.length)} is clustered, and each of the rest joins its nearest.`,
      );

    const clusters = asked ?? spectrum.suggested;
    const assignments = await work.run(assignClusters, { space, spectrum, clusters, seed });
    const sizes: number[] = [];
    for (const cluster of assignments) sizes[cluster] = (sizes[cluster] ?? 0) + 1;
    if (sizes.length < clusters)
      warn(`Too many of the ${all} are the same to form ${counted(clusters, "cluster")}.`);

    const [{ points }, heat] = await Promise.all([
      layoutOf(map, work),
      work.run(heatMap, { space, gamma, groups: assignments }),
    ]);
    const { suggested, values: eigenvalues } = spectrum;
    const match = matchOf(members, assignments, sizes.length);
    return { members, assignments, sizes, suggested, eigenvalues, points, heatMap: heat, match };
  },

  summary({ members, sizes, suggested, match }) {
    const count = sizes.length === suggested ? "the suggested number" : `${suggested} suggested`;
    const found = `${countedMembers(members, members.count)} in ${counted(sizes.length, "cluster")} (${count})`;
    if (!match) return `${found}.`;
    return `${found}; ${formatPercent(match.accuracy)} match their ${members.labels!.name}, with an adjusted Rand index of ${match.ari.toFixed(2)}.`;
  },

  report: ({ members, assignments, sizes, suggested, eigenvalues, match }) => ({
    assignments,
    ari: match?.ari ?? null,
    matchedAccuracy: match?.accuracy ?? null,
    clusters: sizes.length,
    suggested,
    sizes,
    eigenvalues,
    starts: members.windows?.starts,
  }),

  metrics: {
    ari: {
      label: "Adjusted Rand index",
      read: ({ match }) => match?.ari,
      better: "higher",
      chooseBy: "eigengap",
    },
    matchedAccuracy: {
      label: "Matched accuracy",
      read: ({ match }) => match?.accuracy,
      better: "higher",
      chooseBy: "eigengap",
    },
    eigengap: {
      label: "Eigenvalue gap",
      read: ({ eigenvalues, sizes }) => eigenvalues[sizes.length - 1] - (eigenvalues[sizes.length] ?? 0),
      better: "higher",
    },
    suggested: { label: "Suggested clusters", read: ({ suggested }) => suggested },
  },

  exports: {
    assignments: {
      label: "Clusters",
      read: ({ members, assignments }) => ({ table: [...memberColumns(members), ["cluster", assignments]] }),
    },
  },
};

function matchOf({ labels }: Members, assignments: Int32Array, clusters: number): ClusterResult["match"] {
  if (!labels?.values.some((label) => label >= 0)) return undefined;
  const table = contingency(labels.values, assignments, labels.classes.length, clusters);
  return { ari: adjustedRand(table), ...bestMatching(table), table };
}
