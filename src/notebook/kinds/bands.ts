import { type Bands, conformalBands } from "../../conformal/bands.ts";
import { explainBand } from "../../conformal/explain.ts";
import { DEFAULT_BANDS, type Errors, leastForTail } from "../../conformal/method.ts";
import {
  type Calibration,
  calibrationFor,
  hasCollapsed,
  METHOD_NAMES,
  type MethodName,
  METHODS,
  requireResiduals,
} from "../../conformal/methods.ts";
import { bandsPastTheEnd } from "../../conformal/outlook.ts";
import { automaticTemperature } from "../../conformal/temperature.ts";
import { TUNABLE, tuneBands, validationScore } from "../../conformal/tune.ts";
import { futureTimes } from "../../forecast/future.ts";
import { InputError } from "../../work/errors.ts";
import { isReadySoon } from "../../work/soon.ts";
import { counted, formatCount, formatLevel, formatPercent } from "../../work/words.ts";
import type { Kind } from "../kind.ts";
import { type Cell, type Forecasted, forecastsFor, inputs } from "./bands/forecasts.ts";
import { parameters } from "./bands/parameters.ts";
import {
  bandsExport,
  type BandsResult,
  type Details,
  type MethodRow,
  report,
  summarise,
} from "./bands/result.ts";
import { focusedTimes } from "./focus.ts";

const FAN_LEVELS = [0.5, 0.8, 0.95, 0.99];
/** Coverage this far below the level, and beyond three standard errors, is announced. */
const NOTABLE_SHORTFALL = 0.03;
/** The details take several times as long as the band, so they wait to see whether a slider moves again. */
const REST_MS = 80;
/** A sweep has no use for the other methods. */
const ALONE = { compare: false };

export const bandsKind: Kind<typeof parameters, typeof inputs, undefined, BandsResult> = {
  name: "bands",
  title: "Bands",
  description:
    "Conformal bands around a forecast, the coverage they achieve, and why each is as wide as it is.",
  parameters,
  inputs,
  provide: () => undefined,
  run,
  summary: summarise,
  report,
  metrics: {
    winkler: {
      label: "Winkler score",
      read: ({ bands }) => bands.scores.winkler,
      better: "lower",
      chooseBy: "validationWinkler",
      needs: ALONE,
    },
    coverage: { label: "Coverage", read: ({ bands }) => bands.scores.coverage, needs: ALONE },
    width: { label: "Mean width", read: ({ bands }) => bands.scores.width, needs: ALONE },
    validationWinkler: {
      label: "Validation Winkler score",
      read: ({ details }) => details?.validationWinkler,
      better: "lower",
      needs: ALONE,
    },
    effectiveSize: {
      label: "Effective sample size",
      read: ({ bands }) => bands.medianEffectiveSize,
      needs: ALONE,
    },
  },
  exports: { bands: bandsExport },
};

async function run(cell: Cell): Promise<BandsResult> {
  const { method, alpha, horizon, tune } = cell.parameters;
  const alphas = alphasOf(cell);
  const forecasted = await forecastsFor(cell);
  const { focus, values, predictions, forecaster, unseenFrom, divided } = forecasted;
  const { errors, calibrationStart, testStart } = divided;

  const start = await calibrationOf(cell, method, errors);
  const tuning = tune ? await cell.work.run(tuneBands, { ...start, alpha }) : undefined;
  const chosen = calibrationFor(method, errors, { ...start.settings, ...tuning?.settings });
  const bandsBy = async (name: MethodName): Promise<Bands> => {
    const calibration = name === method ? chosen : await calibrationOf(cell, name, errors);
    return cell.work.run(conformalBands, { ...calibration, ...divided.test, alphas });
  };
  const pending = Promise.all([bandsBy(method), unlessTooFew(bandsBy("split"))]);
  const isNew = !(await isReadySoon(pending));
  const [bands, split] = await pending;
  warnAbout(cell, bands, alphas, chosen.settings.temperature);

  const result: BandsResult = {
    focus,
    values,
    times: focusedTimes(cell.inputs.data, focus),
    forecaster,
    predictions,
    ranges: {
      trained: unseenFrom !== undefined,
      calibrationStart,
      calibrationEnd: calibrationStart + errors.calibration,
      testStart,
    },
    method,
    label: METHODS[method].label,
    temperature: METHODS[method].reads.includes("temperature") ? chosen.settings.temperature : undefined,
    alpha,
    horizon,
    bands,
    point: Math.max(testStart, Math.min(values.length - 1, cell.parameters.point ?? divided.roughest)),
    split: split?.scores,
    tuning,
  };
  cell.publish(result);
  if (isNew && cell.parameters.compare) await new Promise((resolve) => setTimeout(resolve, REST_MS));
  return { ...result, details: await detailsOf(cell, forecasted, chosen, result, bandsBy) };
}

/** Tuning starts from the defaults, since the controls for what it searches are hidden meanwhile. */
async function calibrationOf(cell: Cell, method: MethodName, errors: Errors): Promise<Calibration> {
  const { alpha, tune } = cell.parameters;
  const untuned = Object.fromEntries(tune ? TUNABLE.map((name) => [name, parameters[name].default]) : []);
  const { temperature, ...given } = { ...cell.parameters, ...untuned };
  const calibration = calibrationFor(method, errors, given);
  requireResiduals(calibration, alpha);
  if (!METHODS[method].reads.includes("temperature")) return calibration;
  const used = temperature ?? (await cell.work.run(automaticTemperature, { ...calibration, alpha }));
  if (method === cell.parameters.method)
    cell.hint("temperature", { auto: temperature === null ? used : DEFAULT_BANDS.temperature });
  return { ...calibration, settings: { ...calibration.settings, temperature: used } };
}

/** One stage at a time, which leaves a worker free for the next move of a slider. */
async function detailsOf(
  cell: Cell,
  { recent, divided }: Forecasted,
  chosen: Calibration,
  { bands, times, point, alpha, horizon }: BandsResult,
  bandsBy: (name: MethodName) => Promise<Bands>,
): Promise<Details> {
  const { work, parameters: given } = cell;
  const { calibrationStart } = divided;
  const explanation = await work.run(explainBand, { ...chosen, row: point - calibrationStart, alpha });
  const outlook =
    recent &&
    (await work.run(bandsPastTheEnd, {
      method: chosen.method,
      settings: chosen.settings,
      covariates: chosen.errors.covariates,
      paths: recent,
      actual: divided.unseen,
      steps: Math.min(horizon, recent.columns),
      alphas: bands.bands.map((band) => band.alpha),
      asked: bands.lastAsked,
    }));
  const table: MethodRow[] = [];
  for (const method of METHOD_NAMES) {
    if (!given.compare && method !== chosen.method && method !== "split") continue;
    const found = await unlessTooFew(bandsBy(method));
    table.push({ method, label: METHODS[method].label, scores: found?.scores, curve: found?.curve ?? [] });
  }
  return {
    explanation,
    outlook,
    futureTimes: times && outlook && futureTimes(times.values, times.kind, outlook.forecast.length),
    validationWinkler: await work.run(validationScore, { ...chosen, alpha }),
    table,
  };
}

/** The miss rate that is scored, then those of the fan. */
function alphasOf(cell: Cell): number[] {
  const options = FAN_LEVELS.map((level) => ({ value: String(level), label: formatLevel(level) }));
  cell.hint("levels", { auto: "None", options });
  const fan = cell.parameters.levels.map((text) => {
    const level = Number(text);
    if (level >= 0.01 && level <= 0.999) return Number((1 - level).toFixed(9));
    throw new InputError(`A level of the fan is a number from 0.01 to 0.999, such as 0.5, not "${text}".`);
  });
  return [...new Set([cell.parameters.alpha, ...fan])];
}

async function unlessTooFew(bands: Promise<Bands>): Promise<Bands | undefined> {
  return bands.catch((error: unknown) => (error instanceof InputError ? undefined : Promise.reject(error)));
}

function warnAbout(
  cell: Cell,
  { bands, scores, medianEffectiveSize }: Bands,
  alphas: number[],
  temperature: number,
): void {
  const { method, alpha, tune } = cell.parameters;
  for (const left of alphas.filter((one) => !bands.some((band) => band.alpha === one)))
    cell.warn(
      `There are too few residuals for the ${formatLevel(1 - left)} level of the fan, so it is left out.`,
    );

  if (hasCollapsed(method, medianEffectiveSize, alpha)) {
    const heats = METHODS[method].reads.includes("temperature");
    const warmer = Math.max(DEFAULT_BANDS.temperature, Number((3 * temperature).toPrecision(2)));
    const canWarm = heats && temperature < 1;
    const remedy = canWarm ? "temperature" : heats ? "miss rate" : "decay rate";
    cell.warn(
      `The weights have collapsed: a typical band rests on about ${counted(Math.round(medianEffectiveSize), "residual")}, ` +
        `and its level needs ${formatCount(leastForTail(alpha / 2))}. Raise the ${remedy}, or weigh more residuals.`,
      canWarm && !tune ? { label: "Raise the temperature", parameters: { temperature: warmer } } : undefined,
    );
  }
  const standardError = Math.sqrt((alpha * (1 - alpha)) / scores.count);
  if (1 - alpha - scores.coverage > Math.max(NOTABLE_SHORTFALL, 3 * standardError)) {
    const adapts = METHODS[method].adapts;
    cell.warn(
      `These bands cover ${formatPercent(scores.coverage)}, well short of ${formatLevel(1 - alpha)}: the test errors are unlike the earlier ones. ` +
        (adapts
          ? "Raise the adaptation rate, or shorten the window."
          : "The adaptive method corrects for that."),
      adapts ? undefined : { label: "Use adaptive", parameters: { method: "adaptive" } },
    );
  }
}
