import { standardised } from "../forecast/task.ts";
import { countObserved } from "../math/statistics.ts";
import { stage } from "../work/stage.ts";

/**
 * A recording whose start is taken as normal. Detectors learn from the rows before `fitEnd`. Those from there
 * to `trainEnd` show how large their errors are on normal rows they have not seen.
 */
export interface Watch {
  /** Standardised by the training rows. NaN is missing. */
  channels: Float64Array[];
  fitEnd: number;
  trainEnd: number;
}

export const LEAST_TRAINING_ROWS = 40;
const CALIBRATION_SHARE = 0.25;
/** A channel needs this many values in each of the two parts. */
const LEAST_VALUES = 4;

/** `kept` lists the columns that have enough training values to be watched. */
export const prepareWatch = stage(
  "anomaly.prepare",
  ({ columns, trainEnd }: { columns: Float64Array[]; trainEnd: number }) => {
    const fitEnd = trainEnd - Math.ceil(CALIBRATION_SHARE * trainEnd);
    const isUsable = (values: Float64Array): boolean =>
      [values.subarray(0, fitEnd), values.subarray(fitEnd, trainEnd)].every(
        (part) => countObserved(part) >= LEAST_VALUES,
      );
    const kept = [...columns.keys()].filter((channel) => isUsable(columns[channel]));
    const channels = kept.map((channel) => standardised(columns[channel], trainEnd));
    const missing = channels.reduce((sum, values) => sum + values.length - countObserved(values), 0);
    return { watch: { channels, fitEnd, trainEnd } satisfies Watch, kept, missing };
  },
);
