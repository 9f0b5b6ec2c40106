import type { Matrix } from "../../../math/matrix.ts";
import type { Job } from "../../../work/stage.ts";
import { largestAt } from "../../indices.ts";
import { submatrix } from "../../space.ts";
import { type Boundary, solveBoundary } from "./smo.ts";

/** A boundary between two classes. A positive decision votes for the first. */
export interface Duel extends Boundary {
  first: number;
  second: number;
  /** The series that the weights belong to. */
  members: Int32Array;
}

export interface Training {
  kernel: Matrix;
  labels: Int32Array;
  /** The rows of the kernel to learn from. */
  members: Int32Array;
  cost: number;
  tolerance?: number;
}

/** LIBSVM's default. */
const TOLERANCE = 1e-3;

/** One duel for each pair of classes that occur, in LIBSVM's order: 0–1, 0–2, 1–2. */
export async function trainDuels(
  { kernel, labels, members, cost, tolerance = TOLERANCE }: Training,
  job: Job,
): Promise<Duel[]> {
  const classes = [...new Set(members.map((i) => labels[i]))].sort((a, b) => a - b);
  const byClass = classes.map((label) => members.filter((i) => labels[i] === label));
  const duels: Duel[] = [];
  for (let a = 0; a < classes.length; a++) {
    await job.checkpoint();
    for (let b = a + 1; b < classes.length; b++) {
      const both = new Int32Array(byClass[a].length + byClass[b].length);
      both.set(byClass[a]);
      both.set(byClass[b], byClass[a].length);
      const { weights, offset } = solveBoundary(
        submatrix(kernel, both, both),
        byClass[a].length,
        cost,
        tolerance,
      );
      duels.push({ weights, offset, first: classes[a], second: classes[b], members: both });
    }
  }
  return duels;
}

/** `similarities` is a series' kernel with each training series. */
export function decide({ weights, offset, members }: Duel, similarities: Float64Array): number {
  let sum = -offset;
  for (let i = 0; i < members.length; i++) sum += weights[i] * similarities[members[i]];
  return sum;
}

/** The class that wins most duels. */
export function elect(duels: Duel[], similarities: Float64Array, classes: number): number {
  const votes = new Int32Array(classes);
  for (const duel of duels) votes[decide(duel, similarities) > 0 ? duel.first : duel.second]++;
  return largestAt(votes);
}
