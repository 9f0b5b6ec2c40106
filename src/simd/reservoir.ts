import { sumLanes, tanh4 } from "./elementary";

/** Four weights, then the byte offsets of the four units they read. */
const SLOT_BYTES = 32;
const LEAKY_SLOPE: f32 = 0.01;
/** Added to the variance, so that units that all agree normalise to zero. */
const NORM_FLOOR: f32 = 1e-5;

/** In the order of ACTIVATIONS in src/reservoir/activations.ts. */
enum Activation {
  Tanh,
  Sigmoid,
  Relu,
  LeakyRelu,
  Identity,
}

/**
 * x(t) = (1 − leak) x(t−1) + leak · tanh(R x(t−1) + u(t)), for `steps` steps.
 *
 * `states` holds x(−1) and then u(0), u(1), …, each padded to `groups` × 4 units; x(t) replaces u(t).
 * R is stored for four rows at a time: `slotCounts[g]` slots, each with one entry from each row.
 * Where `slotCounts` is 0, R is dense: each group of four rows is stored column by column.
 */
export function driveReservoir(
  slots: usize,
  slotCounts: usize,
  groups: i32,
  states: usize,
  steps: i32,
  leak: f32,
): void {
  const rowBytes = groups * 16;
  const taken = f32x4.splat(leak);
  const kept = f32x4.splat(1 - leak);
  for (let previous = states; previous < states + steps * rowBytes; previous += rowBytes) {
    const current = previous + rowBytes;
    if (slotCounts) inline.always(addSparse(slots, slotCounts, groups, previous, current));
    else addDense(slots, groups, previous, current);
    for (let at = 0; at < rowBytes; at += 16) {
      const fresh = inline.always(tanh4(v128.load(current + at)));
      const state = f32x4.add(f32x4.mul(kept, v128.load(previous + at)), f32x4.mul(taken, fresh));
      v128.store(current + at, inline.always(flushed(state)));
    }
  }
}

/** x(t) = outer((1 − a) x(t−1) + a · clip(inner(norm(R x(t−1) + u(t))))), with a gate a for each unit. */
export function driveGatedReservoir(
  slots: usize,
  slotCounts: usize,
  units: i32,
  states: usize,
  steps: i32,
  gates: usize,
  inner: i32,
  outer: i32,
): void {
  const groups = (units + 3) >> 2;
  const rowBytes = groups * 16;
  const one = f32x4.splat(1);
  for (let previous = states; previous < states + steps * rowBytes; previous += rowBytes) {
    const current = previous + rowBytes;
    if (slotCounts) addSparse(slots, slotCounts, groups, previous, current);
    else addDense(slots, groups, previous, current);
    const scale = f32x4.splat(1 / Mathf.sqrt(centre(current, units, rowBytes) + NORM_FLOOR));
    for (let at = 0; at < rowBytes; at += 16) {
      const fresh = inline.always(activate(f32x4.mul(v128.load(current + at), scale), inner));
      const clipped = f32x4.pmin(f32x4.pmax(fresh, f32x4.neg(one)), one);
      const gate = v128.load(gates + at);
      const kept = f32x4.mul(f32x4.sub(one, gate), v128.load(previous + at));
      const state = inline.always(activate(f32x4.add(kept, f32x4.mul(gate, clipped)), outer));
      v128.store(current + at, inline.always(flushed(state)));
    }
  }
}

function addSparse(slot: usize, slotCounts: usize, groups: i32, previous: usize, current: usize): void {
  for (let group = 0; group < groups; group++) {
    let sum = v128.load(current + group * 16);
    for (const end = slot + load<i32>(slotCounts + group * 4) * SLOT_BYTES; slot < end; slot += SLOT_BYTES) {
      let read = v128.load32_zero(previous + load<i32>(slot, 16));
      read = v128.load32_lane(previous + load<i32>(slot, 20), read, 1);
      read = v128.load32_lane(previous + load<i32>(slot, 24), read, 2);
      read = v128.load32_lane(previous + load<i32>(slot, 28), read, 3);
      sum = f32x4.add(sum, f32x4.mul(v128.load(slot), read));
    }
    v128.store(current + group * 16, sum);
  }
}

function addDense(weights: usize, groups: i32, previous: usize, current: usize): void {
  for (let group = 0; group < groups; group++) {
    // Four sums, so that each addition need not wait for the last.
    let a = v128.load(current + group * 16);
    let b = f32x4.splat(0);
    let c = b;
    let d = b;
    for (let from = previous; from < current; from += 16, weights += 64) {
      a = f32x4.add(a, f32x4.mul(v128.load(weights), v128.load32_splat(from)));
      b = f32x4.add(b, f32x4.mul(v128.load(weights, 16), v128.load32_splat(from, 4)));
      c = f32x4.add(c, f32x4.mul(v128.load(weights, 32), v128.load32_splat(from, 8)));
      d = f32x4.add(d, f32x4.mul(v128.load(weights, 48), v128.load32_splat(from, 12)));
    }
    v128.store(current + group * 16, f32x4.add(f32x4.add(a, b), f32x4.add(c, d)));
  }
}

/** Takes the mean off a row whose padding is zero, and returns its variance. */
function centre(row: usize, units: i32, rowBytes: i32): f32 {
  let sum = f32x4.splat(0);
  for (let at = 0; at < rowBytes; at += 16) sum = f32x4.add(sum, v128.load(row + at));
  const mean = inline.always(sumLanes(sum)) / <f32>units;
  for (let at = units * 4; at < rowBytes; at += 4) store<f32>(row + at, mean);
  let squares = f32x4.splat(0);
  for (let at = 0; at < rowBytes; at += 16) {
    const centred = f32x4.sub(v128.load(row + at), f32x4.splat(mean));
    v128.store(row + at, centred);
    squares = f32x4.add(squares, f32x4.mul(centred, centred));
  }
  return inline.always(sumLanes(squares)) / <f32>units;
}

function activate(x: v128, activation: i32): v128 {
  const half = f32x4.splat(0.5);
  switch (activation) {
    case Activation.Tanh:
      return inline.always(tanh4(x));
    case Activation.Sigmoid:
      return f32x4.add(half, f32x4.mul(half, inline.always(tanh4(f32x4.mul(half, x)))));
    case Activation.Relu:
      return f32x4.pmax(x, f32x4.splat(0));
    case Activation.LeakyRelu:
      return f32x4.pmax(x, f32x4.mul(x, f32x4.splat(LEAKY_SLOPE)));
    default:
      return x;
  }
}

/** A state that has died away is set to zero: denormal numbers are many times slower. */
function flushed(state: v128): v128 {
  return v128.and(state, f32x4.gt(f32x4.abs(state), f32x4.splat(1e-18)));
}
