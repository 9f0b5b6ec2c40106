import type { Labels } from "../../data/dataset.ts";
import { toRows } from "../../math/matrix.ts";
import { type Classification, classify } from "../../similarity/classification.ts";
import type { ClassifierSettings } from "../../similarity/classifier.ts";
import { type ClassifierName, CLASSIFIERS } from "../../similarity/classifiers.ts";
import type { KernelName } from "../../similarity/kernels.ts";
import type { Points } from "../../similarity/map/procrustes.ts";
import { type Split, splitsOf } from "../../similarity/splits.ts";
import { InputError } from "../../work/errors.ts";
import { formatCount, formatPercent, listed } from "../../work/words.ts";
import { from, type Kind } from "../kind.ts";
import { autoNumber, choice, number, seed, toggle } from "../parameters.ts";
import { layoutOf, mapKind } from "./map.ts";
import { countedMembers, memberColumns, type Members } from "./map/members.ts";

function readBy(setting: keyof ClassifierSettings): { classifier: string[] } {
  const readers = Object.entries(CLASSIFIERS).filter(([, classifier]) => classifier.reads.includes(setting));
  return { classifier: readers.map(([name]) => name) };
}

const parameters = {
  classifier: choice(CLASSIFIERS, {
    label: "Classifier",
    help: "What learns the labels.",
    default: "ridge",
    primary: true,
  }),
  tune: toggle({
    label: "Tune",
    help: "Search reservoir, ridge and classifier settings on training data.",
    default: false,
    primary: true,
    when: readBy("tune"),
  }),
  gamma: autoNumber({
    label: "Kernel sharpness γ",
    help: "The kernel is exp(−γ d² / median d²). TCK and GAK have no γ.",
    min: 0.001,
    max: 100,
    log: true,
    primary: true,
    when: readBy("gamma"),
  }),
  penalty: autoNumber({
    label: "Penalty",
    help: "Added to the kernel's diagonal. Automatic is the best by leave-one-out.",
    min: 1e-6,
    max: 100,
    log: true,
    primary: true,
    when: readBy("penalty"),
  }),
  cost: autoNumber({
    label: "Cost C",
    help: "The price of a training series on the wrong side of the margin.",
    min: 0.01,
    max: 100_000,
    log: true,
    primary: true,
    when: readBy("cost"),
  }),
  neighbours: number({
    label: "Neighbours",
    help: "How many of the nearest training series vote.",
    default: 1,
    min: 1,
    max: 25,
    integer: true,
    primary: true,
    when: readBy("neighbours"),
  }),
  folds: number({
    label: "Folds",
    help: "With no test data, each of this many parts is predicted in turn.",
    default: 5,
    min: 2,
    max: 20,
    integer: true,
  }),
  seed,
};
const inputs = { map: from(mapKind) };

export interface ClassifyResult extends Classification {
  members: Members & { labels: Labels };
  /** The map's points. */
  points: Points;
  classifier: ClassifierName;
  classifierLabel: string;
  /** Absent for a classifier that reads the series themselves. */
  kernel?: KernelName;
  /** Absent where there are held-out series. */
  folds?: number;
}

/** The confusion matrix has a cell for each pair of classes. */
const MOST_CLASSES = 500;

export const classifyKind: Kind<typeof parameters, typeof inputs, undefined, ClassifyResult> = {
  name: "classify",
  title: "Classification",
  description: "How well the labels can be learnt in the map's space, and which series go wrong.",
  parameters,
  inputs,
  provide: () => undefined,

  async run({ parameters: { classifier: name, folds, ...settings }, inputs: { map }, work, warn, hint }) {
    const { collection, kernel, members } = map;
    const labels = learnableLabels(members);
    const splits = splitsOf(collection, labels.values, folds, settings.seed);
    const unseen = unseenClasses(labels, splits);
    if (unseen.length > 0)
      warn(`With nothing of its own to learn from, each of these can only be got wrong: ${listed(unseen)}.`);

    const classifier = CLASSIFIERS[name];
    const comparison = { collection, kernel, settings: map.settings };
    const task = { comparison, labels: labels.values, classes: labels.classes.length, splits, settings };
    const classification = await classify(classifier, task, work, warn);
    for (const setting of ["gamma", "penalty", "cost"] as const) {
      const values = new Set(classification.chosen.map((chosen) => chosen[setting]));
      if (settings[setting] === null) hint(setting, { auto: values.size > 1 ? "by fold" : [...values][0] });
    }
    return {
      ...classification,
      members: { ...members, labels },
      points: (await layoutOf(map, work)).points,
      classifier: name,
      classifierLabel: classifier.label,
      kernel: classifier.usesKernel ? kernel : undefined,
      folds: members.training < members.count ? undefined : splits.length,
    };
  },

  summary({ members, accuracy, interval, scored, folds, baselines, validation }) {
    if (accuracy === undefined || !interval) {
      const predicted = countedMembers(members, members.count - members.training, "unlabelled");
      const within =
        validation === undefined ? "" : `; ${formatPercent(validation)} right within the training data`;
      return `Predicted ${predicted}${within}.`;
    }
    const of = folds
      ? `${countedMembers(members, scored)} right in ${folds}-fold cross-validation`
      : `${countedMembers(members, scored, "test")} right`;
    const [low, high] = interval.map((share) => formatPercent(share, 0));
    return (
      `${formatPercent(accuracy)} of ${of} (95% interval ${low} to ${high}), against ` +
      `${formatPercent(baselines.euclidean!)} for the Euclidean neighbour and ` +
      `${formatPercent(baselines.majority!)} for the majority.`
    );
  },

  report: ({ members, predictions, confusion, ...result }) => ({
    accuracy: result.accuracy ?? null,
    interval: result.interval ?? null,
    validationAccuracy: result.validation ?? null,
    baselines: result.baselines,
    classifier: result.classifier,
    kernel: result.kernel,
    scored: result.scored,
    folds: result.folds ?? null,
    chosen: result.chosen,
    classes: members.labels.classes,
    confusion: toRows(confusion),
    predictions: Array.from(
      predictions.subarray(result.folds ? 0 : members.training),
      (i) => members.labels.classes[i],
    ),
  }),

  metrics: {
    accuracy: {
      label: "Accuracy",
      read: ({ accuracy }) => accuracy,
      better: "higher",
      chooseBy: "validationAccuracy",
    },
    validationAccuracy: {
      label: "Validation accuracy",
      read: ({ validation }) => validation,
      better: "higher",
    },
    euclideanAccuracy: { label: "Euclidean baseline", read: ({ baselines }) => baselines.euclidean },
  },

  exports: {
    predictions: {
      label: "Predictions",
      read: ({ members, predictions }) => ({
        table: [
          ...memberColumns(members),
          ["predicted", Array.from(predictions, (i) => members.labels.classes[i] ?? "")],
        ],
      }),
    },
    confusion: {
      label: "Confusion matrix",
      read({ members: { labels }, confusion }) {
        const rows = toRows(confusion);
        const columns = labels.classes.map((name, j): [string, number[]] => [
          `predicted ${name}`,
          rows.map((row) => row[j]),
        ]);
        return { table: [[labels.name, labels.classes], ...columns] };
      },
    },
  },
};

function learnableLabels({ labels, training, windows }: Members): Labels {
  if (!labels) {
    const what = windows
      ? "a recording with a column of labels"
      : "a collection with a label for each series";
    throw new InputError(
      `Classifying needs labels, and this data has none. Open ${what}, or use a cluster cell.`,
    );
  }
  const present = [...new Set(labels.values.subarray(0, training))].filter((label) => label >= 0);
  if (present.length < 2) {
    const found = present.length === 1 ? `only “${labels.classes[present[0]]}”` : "none";
    const remedy = windows
      ? "A window takes the label of most of its rows: shorten it."
      : "Open data with more.";
    throw new InputError(
      `Classifying needs at least two classes, and the training data has ${found}. ${remedy}`,
    );
  }
  if (labels.classes.length > MOST_CLASSES) {
    throw new InputError(
      `“${labels.name}” has ${formatCount(labels.classes.length)} classes and the limit is ${MOST_CLASSES}. Choose another label.`,
    );
  }
  return labels;
}

function unseenClasses({ classes, values }: Labels, splits: Split[]): string[] {
  const unseen = splits.flatMap(({ training, test }) => {
    const seen = new Set(training.map((i) => values[i]));
    return [...new Set(test.map((i) => values[i]))].filter((label) => label >= 0 && !seen.has(label));
  });
  return [...new Set(unseen)].map((label) => classes[label]);
}
