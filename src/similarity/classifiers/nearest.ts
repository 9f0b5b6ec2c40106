import { rowOf } from "../../math/matrix.ts";
import { largestAt, range } from "../indices.ts";
import { bestOf, type Examples, type Learnt, onKernel } from "../onKernel.ts";

const TUNED_COUNTS = [1, 3, 5, 9];

/** The most common class among the nearest training series. */
export const nearest = onKernel("nearest", {
  label: "Nearest neighbour",
  reads: ["tune", "neighbours"],
  limit: 3000,
  seconds: (examples) => examples ** 2 * 5e-8,
  learn: async (examples, { tune, neighbours }) =>
    bestOf((tune ? TUNED_COUNTS : [neighbours]).map((count) => voteOf(examples, count))),
});

function voteOf({ squared, labels, classes }: Examples, neighbours: number): Learnt {
  const vote = (distances: Float64Array, skipped = -1): number => {
    const votes = new Float64Array(classes);
    const taken = new Set([skipped]);
    for (let rank = 0; rank < neighbours; rank++) {
      let next = -1;
      for (let j = 0; j < distances.length; j++)
        if ((next < 0 || distances[j] < distances[next]) && !taken.has(j)) next = j;
      if (next < 0) break;
      taken.add(next);
      // A nearer neighbour counts for a shade more, which settles ties.
      votes[labels[next]] += 1 + 2 ** -rank / 4;
    }
    return largestAt(votes);
  };
  const validation = labels.filter((label, i) => vote(rowOf(squared, i), i) === label).length / labels.length;
  return {
    validation,
    loss: 1 - validation,
    chosen: { neighbours },
    predict: (others) => range(0, others.rows).map((i) => vote(rowOf(others, i))),
  };
}
