import type { Fit, Forecaster } from "./forecaster.ts";
import { esn } from "./models/esn.ts";
import { ridge } from "./models/ridge.ts";
import { naive, seasonal } from "./models/seasonal.ts";

const TABLE = {
  // One line a forecaster.
  naive,
  seasonal,
  ridge,
  esn,
};

export type ModelName = keyof typeof TABLE;

export const FORECASTERS: Record<ModelName, Forecaster<object>> = TABLE;

/** A fitted model, with the name that finds its code on a worker. */
export interface Model {
  name: ModelName;
  fitted: Fit;
}
