import { stage } from "../../work/stage.ts";
import { range, spread } from "../indices.ts";
import { agreement, findNeighbours } from "../neighbours.ts";
import type { Space } from "../space.ts";
import type { Windows } from "../windows.ts";
import { classicalPoints } from "./layout.ts";
import { alignTo, type Points } from "./procrustes.ts";

/** The map at one moment of a kernel's progress. */
export interface Frame {
  at: number;
  points: Points;
  /** Of the nearest training series' label, on the held-out series or, with none, leaving one out. */
  accuracy?: number;
}

const MOST_SCORED = 1000;

export const drawFrame = stage(
  "map.frame",
  async (args: { at: number; space: Space; labels?: Int32Array; windows?: Windows }, job): Promise<Frame> => {
    const { at, space, labels, windows } = args;
    const points = await classicalPoints(space, job);
    if (!labels) return { at, points };
    const among = spread(range(0, space.training), MOST_SCORED);
    const of = space.count > space.training ? spread(range(space.training, space.count), MOST_SCORED) : among;
    const nearest = await findNeighbours(space, { of, among, each: 1, windows }, job);
    return { at, points, accuracy: agreement(of, nearest, labels) };
  },
);

/** Turns the last frame to match the map, and each earlier one to match the next. */
export const alignFrames = stage("map.alignFrames", (args: { frames: Frame[]; points: Points }): Frame[] => {
  let next = args.points;
  return args.frames
    .toReversed()
    .map((frame) => ({ ...frame, points: (next = alignTo(frame.points, next)) }))
    .reverse();
});
