import type { Classifier } from "./classifier.ts";
import { entrope } from "./classifiers/entrope.ts";
import { nearest } from "./classifiers/nearest.ts";
import { ridge } from "./classifiers/ridge.ts";
import { svm } from "./classifiers/svm.ts";

export const CLASSIFIERS = {
  // One line a classifier.
  ridge,
  svm,
  nearest,
  entrope,
} satisfies Record<string, Classifier>;

export type ClassifierName = keyof typeof CLASSIFIERS;
