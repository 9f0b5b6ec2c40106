import type { Fit, Forecaster } from "./forecaster.ts";
import { dlinear } from "./models/dlinear.ts";
import { echoFormer, echoLinear, echoMlp, echoSolo, echoTpgn } from "./models/echoFlow.ts";
import { entrope } from "./models/entrope.ts";
import { esn } from "./models/esn.ts";
import { freezetst } from "./models/freezetst.ts";
import { patchtsmixer } from "./models/patchtsmixer.ts";
import { patchtst } from "./models/patchtst.ts";
import { ridge } from "./models/ridge.ts";
import { naive, seasonal } from "./models/seasonal.ts";
import { tpgn } from "./models/tpgn.ts";

const TABLE = {
  // One line a forecaster.
  naive,
  seasonal,
  ridge,
  esn,
  dlinear,
  patchtsmixer,
  tpgn,
  patchtst,
  freezetst,
  entrope,
  "echo-solo": echoSolo,
  "echo-former": echoFormer,
  "echo-mlp": echoMlp,
  "echo-linear": echoLinear,
  "echo-tpgn": echoTpgn,
};

export type ModelName = keyof typeof TABLE;

export const FORECASTERS: Record<ModelName, Forecaster<object>> = TABLE;

/** A fitted model, with the name that finds its code on a worker. */
export interface Model {
  name: ModelName;
  fitted: Fit;
}
