import { columnOf } from "../../../math/matrix.ts";
import type { States } from "../../../reservoir/drive.ts";

/** A few units spread round the reservoir, with their states over time. */
export function sampledUnits(states: States, wanted: number): { unit: number; values: Float64Array }[] {
  const count = Math.min(wanted, states.columns);
  return Array.from({ length: count }, (_, k) => {
    const unit = Math.floor((k * states.columns) / count);
    return { unit, values: columnOf(states, unit) };
  });
}
