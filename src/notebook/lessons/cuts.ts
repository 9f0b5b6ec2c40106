import { cell, lesson, note, numbered, predict, stepsFrom } from "./lesson.ts";

const usual = { entropyModel: "reservoir", quantile: 0.75, rule: "both", maxLength: 24 };
const step = stepsFrom({ patches: usual });

export const cutsLesson = lesson(
  {
    id: "cuts",
    title: "Where to cut a series",
    teaches: "Let a model's uncertainty decide where one patch ends and the next begins.",
    group: "Lessons",
  },
  () => [
    note(
      "opening",
      "Finding the words",
      "Read this aloud: *thecatsatonthemat*. You found the words without spaces, because inside a word the next letter is easy to guess, and at the start of a new one it is not.",
      "A transformer reads a series in patches, and they are usually all of one length, like cutting a sentence at every fifth letter. EntroPE cuts where the next value is hard to guess. The measure of that is the entropy of a small model's prediction:",
      String.raw`$$H(t) = -\sum_v p(v \mid \text{the past}) \log p(v \mid \text{the past})$$`,
      numbered(
        `${step("Look at the entropy", "patches")} under the signal. The wave swings widely, but it is predictable, so its entropy is low. In the bursts of noise the entropy is higher by **over 1** nat.`,
        `${step("Now look at the cuts", "patches")}. The bursts take up **25%** of the time and get **over 55%** of the cuts. Click any point to see why it was cut, or why not.`,
        `The evenly spaced cuts in the calm stretches are only the length limit. ${step("Lift it to 200", "patches", { patches: { maxLength: 200 } })}: each calm stretch becomes one long patch, and **over 85%** of the cuts fall in the bursts.`,
        `${step("Lower the quantile to 0.5", "patches", { patches: { quantile: 0.5 } })}. The thresholds sink into the calm and there are **over 700** patches. A quantile is a budget, not a test: it will find cuts even where nothing happens.`,
      ),
    ),
    cell("data", { sample: "bursts" }, { collapsed: true }),
    cell("patches", usual, { pinned: ["quantile", "rule", "maxLength"] }),
    note(
      "closing",
      "High, or rising?",
      predict(
        "So far a cut has needed entropy that is both high and rising. Suppose we ask only that it rises. Where do the cuts go?",
        ["- Only to the start of each burst", "- Still mostly into the bursts", "+ Almost everywhere"],
        `${step("Cut on the rise alone", "patches", { patches: { rule: "rise" } })}. The bursts now get **under 40%** of the cuts, little more than their share of the time. Entropy jitters even when it is low, and every upward jitter counts. The level says where the trouble is; the rise picks the moment within it.`,
      ),
      "The entropy here comes from a reservoir, which is instant. Switch the entropy model to the transformer, let it train, and see whether a very different reader stumbles in the same places.",
    ),
  ],
);
