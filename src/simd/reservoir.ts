import { tanh4 } from "./elementary";

/** Four weights, then the byte offsets of the four units they read. */
const SLOT_BYTES = 32;

/**
 * x(t) = (1 − leak) x(t−1) + leak · tanh(R x(t−1) + u(t)), for `steps` steps.
 *
 * `states` holds x(−1) and then u(0), u(1), …, each padded to `groups` × 4 units; x(t) replaces u(t).
 * R is stored for four rows at a time: `slotCounts[g]` slots, each with one entry from each row.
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
    let slot = slots;
    for (let group = 0; group < groups; group++) {
      let sum = v128.load(current + group * 16);
      for (
        const end = slot + load<i32>(slotCounts + group * 4) * SLOT_BYTES;
        slot < end;
        slot += SLOT_BYTES
      ) {
        let read = v128.load32_zero(previous + load<i32>(slot, 16));
        read = v128.load32_lane(previous + load<i32>(slot, 20), read, 1);
        read = v128.load32_lane(previous + load<i32>(slot, 24), read, 2);
        read = v128.load32_lane(previous + load<i32>(slot, 28), read, 3);
        sum = f32x4.add(sum, f32x4.mul(v128.load(slot), read));
      }
      v128.store(current + group * 16, sum);
    }
    for (let at = 0; at < rowBytes; at += 16) {
      const fresh = inline.always(tanh4(v128.load(current + at)));
      const state = f32x4.add(f32x4.mul(kept, v128.load(previous + at)), f32x4.mul(taken, fresh));
      // A state that has died away is set to zero: denormal numbers are many times slower.
      v128.store(current + at, v128.and(state, f32x4.gt(f32x4.abs(state), f32x4.splat(1e-18))));
    }
  }
}
