import { SEPARATORS } from "../../../data/formats/separator.ts";
import { DROP_PATTERNS } from "../../../data/prepare/degrade.ts";
import { SCALINGS } from "../../../data/prepare/transform.ts";
import { LAYOUTS } from "../../../data/read/reading.ts";
import { SAMPLES } from "../../../data/samples.ts";
import { DATE_ORDERS } from "../../../data/spelling/dates.ts";
import { DECIMAL_MARKS } from "../../../data/spelling/numbers.ts";
import { TIME_FORMATS } from "../../../data/time/numericTimes.ts";
import { autoNumber, choice, list, number, seed, text } from "../../parameters.ts";

const auto = "Automatic";
/** The view shows these beside its preview of the file. */
const correction = { perData: true, hidden: true, group: "How the file is read" };
const guessed = { ...correction, default: "auto" as const };
const preparation = { perData: true, group: "Preparation" };

export const correctionParameters = {
  layout: choice({ auto, ...LAYOUTS }, { label: "Layout", help: "What a row of the table is.", ...guessed }),
  headerRow: autoNumber({
    label: "Header line",
    help: "The line that names the columns, from 1. 0 means none.",
    min: 0,
    max: 10_000,
    integer: true,
    ...correction,
  }),
  separator: text({
    label: "Separator",
    help: `One character, or: ${Object.keys(SEPARATORS).join(", ")}.`,
    ...correction,
  }),
  decimal: choice(
    { auto, ...DECIMAL_MARKS },
    { label: "Decimal mark", help: "The other mark is taken to group thousands.", ...guessed },
  ),
  dateOrder: choice(
    { auto, ...DATE_ORDERS },
    { label: "Date order", help: "How to read a date such as 03/04/21.", ...guessed },
  ),
  timeFormat: choice(
    { auto, ...TIME_FORMATS },
    { label: "Times as numbers", help: "What the numbers in a time column count.", ...guessed },
  ),
  missing: list({
    label: "Missing values",
    help: "More numbers or words that mean no value, such as -999.",
    ...correction,
  }),
  roles: list({
    label: "Column roles",
    help: "COLUMN=ROLE: a name or a number from 1, then channel, time, id, label or ignore.",
    flag: "role",
    ...correction,
  }),
  emptyRows: choice(
    { auto, skip: "Pass over them", gaps: "Read them as gaps" },
    { label: "Empty rows", help: "What an empty row between rows of data means.", ...guessed },
  ),
  sheet: text({
    label: "Sheet or array",
    help: "Which part to read, in a file that holds several.",
    ...correction,
  }),
  channelAxis: choice(
    { auto, first: "Series × channel × time", last: "Series × time × channel" },
    { label: "Axes", help: "Where the channels lie in an array with three axes.", ...guessed },
  ),
  encoding: text({
    label: "Encoding",
    help: "Such as utf-8, windows-1251 or shift_jis.",
    ...correction,
  }),
};

export const preparationParameters = {
  noise: number({
    label: "Added noise",
    help: "The standard deviation of Gaussian noise, in the data's units.",
    default: 0,
    min: 0,
    max: 2,
    primary: true,
    perData: true,
  }),
  drop: number({
    label: "Values removed",
    help: "The share of values to remove at random.",
    default: 0,
    min: 0,
    max: 0.95,
    primary: true,
    perData: true,
  }),
  scale: choice(SCALINGS, {
    label: "Scaling",
    help: "Brings each channel to mean 0 and deviation 1.",
    default: "none",
    primary: true,
  }),
  channels: list({ label: "Channels", help: "The channels to keep. Automatic is all.", ...preparation }),
  from: text({
    label: "From",
    help: "The first time to keep: a date, a number, or a row from 0.",
    ...preparation,
  }),
  to: text({
    label: "To",
    help: "The last time to keep. A day, month or year is kept whole.",
    ...preparation,
  }),
  resample: text({
    label: "Resample",
    help: "Averages onto an even grid: 15min, 1h, 1d, 1w, 1mo, a number, or auto for the usual step.",
    ...preparation,
  }),
  difference: number({
    label: "Difference",
    help: "Subtracts the value this many steps earlier. 0 leaves values as they are.",
    default: 0,
    min: 0,
    max: 400,
    integer: true,
    ...preparation,
  }),
  dropPattern: choice(DROP_PATTERNS, {
    label: "Pattern of removal",
    help: "Which values are likelier to be removed.",
    default: "mcar",
    group: "Preparation",
  }),
  seed,
};

export const parameters = {
  sample: choice(SAMPLES, {
    label: "Sample",
    help: "The data to use while no file is open.",
    default: "regimes",
    hidden: true,
  }),
  ...preparationParameters,
  length: autoNumber({
    label: "Length of a sample",
    help: "The points in each series of a generated sample.",
    min: 1,
    max: 1_000_000,
    integer: true,
    log: true,
    perData: true,
  }),
  ...correctionParameters,
};
