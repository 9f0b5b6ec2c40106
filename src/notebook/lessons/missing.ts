import { cell, lesson, note, numbered, predict, stepsFrom } from "./lesson.ts";

const usual = { data: { drop: 0, dropPattern: "mcar" }, map: { kernel: "tck" } };
const step = stepsFrom(usual);
const half = { data: { drop: 0.5 } };

export const missingLesson = lesson(
  {
    id: "missing-data",
    title: "Similarity with missing data",
    teaches: "Remove half the values, and see what a kernel can still tell apart.",
    group: "Lessons",
  },
  () => [
    note(
      "opening",
      "Comparing what is not there",
      "How alike are two patients when one was measured on Monday and the other on Tuesday? Most distances need every value, so the gaps are filled with guesses, and the guesses are then compared as if they were facts.",
      "The time series cluster kernel, TCK, asks a committee instead. Each member looks at a short stretch and sorts the series into groups, using only the values that exist. Two series are alike if the members keep putting them together.",
      numbered(
        `${step("Start with nothing missing", "classify")}. In one class the two channels move together, and in the other they are opposed. Giving each test series the class of its nearest neighbour is right **over 95%** of the time.`,
        `${step("Remove half the values at random", "data", half)}, and see how little is left of each series.`,
        `${step("Look at the map again", "map", half)}. The classes are still there, and the nearest neighbour is still right **over 90%** of the time. Nothing was filled in.`,
        `${step("Bridge the gaps with straight lines", "classify", { ...half, map: { kernel: "euclidean" } })} and compare value by value: **about 87%**. Guessing is not foolish when series are this smooth. With ${step("time warping", "classify", { ...half, map: { kernel: "dtw" } })} on the same guesses it reaches **about 94%**, as good as TCK. Always try the plain way too.`,
      ),
    ),
    cell("data", { sample: "var", ...usual.data }, { pinned: ["drop", "dropPattern"] }),
    cell("reservoir", {}, { collapsed: true }),
    cell("map", { ...usual.map, rounds: 3 }, { pinned: ["kernel"] }),
    cell("classify", { classifier: "nearest" }),
    note(
      "closing",
      "Why is it missing?",
      predict(
        "Remove half the values again, but now as a failing sensor would: the higher a value, the likelier it is lost. How does TCK do?",
        ["+ Much worse", "- The same: half is half", "- Better: the extremes were noise"],
        `${step("Lose the high values", "classify", { data: { drop: 0.5, dropPattern: "mnar" } })}. Accuracy falls to **under 80%**. The classes differ in what one channel does while the other is high or low, and the evidence has been removed selectively. Ignoring a gap is safe only if the gap has nothing to do with the value.`,
        "So the first question about missing data is why, and only then how much.",
      ),
      "The gallery's figure on missing values follows each kernel through every pattern.",
    ),
  ],
);
