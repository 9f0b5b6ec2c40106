import { randomStream } from "../math/random.ts";
import { countBelow } from "../math/statistics.ts";

/** How one way of cutting does. The first start is no cut, and is left out wherever cuts are counted. */
export interface Segmentation {
  starts: Int32Array;
  meanLength: number;
  entropyAtCuts: number;
  entropyInside: number;
  /** Attention is quadratic in the number of patches. This is as a multiple of fixed patching's. */
  attentionCost: number;
  match?: Match;
}

export interface Match {
  /** The share of cuts within the tolerance of a change point. */
  precision: number;
  /** The share of change points with a cut within the tolerance. */
  recall: number;
}

export interface Yardsticks {
  fixedLength: number;
  fixedStride: number;
  seed: number;
  changePoints?: Int32Array;
  tolerance: number;
}

export interface Comparison {
  entropy: Segmentation;
  fixed: Segmentation;
  /** As many cuts at random. Its match is the mean over all such draws. */
  random: Segmentation;
  other?: Segmentation;
}

export function compareCuts(
  entropy: Float64Array,
  starts: Int32Array,
  other: Int32Array | undefined,
  { fixedLength, fixedStride, seed, changePoints, tolerance }: Yardsticks,
): Comparison {
  const { length } = entropy;
  const fixed = fixedStarts(length, fixedLength, fixedStride);
  const all = sumOf(entropy);
  const measure = (cut: Int32Array): Segmentation => {
    const atCuts = sumOf(entropy, cut);
    return {
      starts: cut.slice(),
      meanLength: length / cut.length,
      entropyAtCuts: atCuts.sum / atCuts.count,
      entropyInside: (all.sum - atCuts.sum) / (all.count - atCuts.count),
      attentionCost: (cut.length / fixed.length) ** 2,
      match: changePoints && matchOf(cut.subarray(1), changePoints, tolerance),
    };
  };
  return {
    entropy: measure(starts),
    fixed: { ...measure(fixed), meanLength: Math.min(length, fixedLength) },
    random: {
      ...measure(randomStarts(length, starts.length, seed)),
      match: changePoints && matchByChance(length, starts.length - 1, changePoints, tolerance),
    },
    other: other && measure(other),
  };
}

/** Patches of one length every `stride` points, until one reaches the end. */
export function fixedStarts(points: number, length: number, stride: number): Int32Array {
  const count = Math.min(Math.ceil(Math.max(0, points - length) / stride) + 1, Math.ceil(points / stride));
  const starts = new Int32Array(count);
  for (let i = 0; i < count; i++) starts[i] = i * stride;
  return starts;
}

/** Floyd's sampling: every set of `count − 1` cuts is as likely, at one draw a cut. */
export function randomStarts(points: number, count: number, seed: number): Int32Array {
  const random = randomStream(seed, "random cuts");
  const taken = new Uint8Array(points);
  const starts = new Int32Array(count);
  for (let i = 1; i < count; i++) {
    const highest = points - count + i;
    const drawn = 1 + random.integer(highest);
    starts[i] = taken[drawn] ? highest : drawn;
    taken[starts[i]] = 1;
  }
  return starts.sort();
}

/** The rows whose label differs from the last one before them. Unlabelled rows are passed over. */
export function changePointsOf(labels: Int32Array): Int32Array {
  const changes: number[] = [];
  for (let t = 0, last = -1; t < labels.length; t++) {
    if (labels[t] < 0) continue;
    if (last >= 0 && labels[t] !== last) changes.push(t);
    last = labels[t];
  }
  return Int32Array.from(changes);
}

export function hasNear(rising: Int32Array, point: number, tolerance: number): boolean {
  return rising[countBelow(rising, point - tolerance)] <= point + tolerance;
}

/** The cuts that both make, and those that only one makes. */
export function differences(
  ours: Int32Array,
  theirs: Int32Array,
): { shared: Int32Array; onlyOurs: Int32Array; onlyTheirs: Int32Array } {
  const shared = ours.filter((start) => hasNear(theirs, start, 0));
  return { shared, onlyOurs: without(ours, shared), onlyTheirs: without(theirs, shared) };
}

/** Both rise, and `some` are among `all`. */
function without(all: Int32Array, some: Int32Array): Int32Array {
  const rest = new Int32Array(all.length - some.length);
  for (let i = 0, passed = 0; i < all.length; i++) {
    if (passed < some.length && all[i] === some[passed]) passed++;
    else rest[i - passed] = all[i];
  }
  return rest;
}

function matchOf(cuts: Int32Array, changePoints: Int32Array, tolerance: number): Match {
  const shareNear = (these: Int32Array, those: Int32Array): number =>
    these.reduce((count, point) => count + Number(hasNear(those, point, tolerance)), 0) / these.length;
  return { precision: shareNear(cuts, changePoints), recall: shareNear(changePoints, cuts) };
}

function matchByChance(points: number, cuts: number, changePoints: Int32Array, tolerance: number): Match {
  const places = points - 1;
  let near = 0;
  let found = 0;
  let reached = 0;
  for (const change of changePoints) {
    const first = Math.max(1, change - tolerance);
    const last = Math.min(places, change + tolerance);
    near += last - Math.max(first - 1, reached);
    reached = last;
    let missed = 1;
    for (let k = 0; k <= last - first && missed > 0; k++) missed *= (places - cuts - k) / (places - k);
    found += 1 - missed;
  }
  return { precision: cuts > 0 ? near / places : NaN, recall: found / changePoints.length };
}

/** Of the observed values after the first, or only those at the cuts. */
function sumOf(values: Float64Array, starts?: Int32Array): { sum: number; count: number } {
  const { length } = starts ?? values;
  let sum = 0;
  let count = 0;
  for (let i = 1; i < length; i++) {
    const value = values[starts ? starts[i] : i];
    if (Number.isNaN(value)) continue;
    sum += value;
    count++;
  }
  return { sum, count };
}
