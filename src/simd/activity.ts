/**
 * Follows each unit through `steps` rows of states. `tallies` has seven rows of `padded` entries: a level and a
 * change to compare with, the steps above that level, the steps that rose by more than that change, and the
 * lowest, highest and last states.
 */
export function tallyActivity(states: usize, steps: i32, units: i32, tallies: usize, padded: i32): void {
  const rowBytes = padded * 4;
  const one = f32x4.splat(1);
  for (let unit = 0; unit < units; unit += 4) {
    const tally = tallies + unit * 4;
    const level = v128.load(tally);
    const change = v128.load(tally + rowBytes);
    let above = v128.load(tally + 2 * rowBytes);
    let rising = v128.load(tally + 3 * rowBytes);
    let lowest = v128.load(tally + 4 * rowBytes);
    let highest = v128.load(tally + 5 * rowBytes);
    let last = v128.load(tally + 6 * rowBytes);
    for (let t = 0, at = states + unit * 4; t < steps; t++, at += units * 4) {
      const state = v128.load(at);
      above = f32x4.add(above, v128.and(one, f32x4.gt(state, level)));
      rising = f32x4.add(rising, v128.and(one, f32x4.gt(f32x4.sub(state, last), change)));
      lowest = f32x4.pmin(lowest, state);
      highest = f32x4.pmax(highest, state);
      last = state;
    }
    v128.store(tally + 2 * rowBytes, above);
    v128.store(tally + 3 * rowBytes, rising);
    v128.store(tally + 4 * rowBytes, lowest);
    v128.store(tally + 5 * rowBytes, highest);
    v128.store(tally + 6 * rowBytes, last);
  }
}
