import { cell, lesson, note, numbered, predict, stepsFrom } from "./lesson.ts";

const usual = {
  data: { length: 300, noise: 0 },
  reservoir: { cycleWeight: 0.9, jumpWeight: 0.1 },
  map: { kernel: "sampling", scaling: "series" },
};
const step = stepsFrom(usual);

export const modelSpaceLesson = lesson(
  {
    id: "model-space",
    title: "A series as a point in model space",
    teaches: "Compare series by the rules that made them, where comparing their values misleads.",
    group: "Lessons",
  },
  () => [
    note(
      "opening",
      "Same tune, or same player?",
      "Three musicians each play the same set of tunes. Sort the recordings by how they sound, note for note, and you will sort them by tune. To sort them by player you must listen for something else: how each one gets from a note to the next.",
      "Here the players are three equations, the NARMA systems, and the tunes are stretches of one random input that all three were fed. We standardise each series, so that its level and size give nothing away. Which equation made which?",
      numbered(
        `${step("Look at the series", "data")}. There are **600** of them, and each looks like noise.`,
        `${step("Compare them value by value", "map", { map: { kernel: "euclidean" } })}. The colours are thoroughly mixed: **under 5%** of the series have a nearest neighbour of their own kind, far worse than guessing. For **over 90%**, the nearest is another player on the same tune.`,
        `Now play each series into one fixed reservoir, and fit a readout that predicts its next value. The readout's weights are the series' rule, and they make a point. ${step("Compare the rules", "map")}: the kinds draw apart, and **about 85%** of the neighbours match. Hover over a point to see its series.`,
        `${step("Cut the reservoir's links", "map", { reservoir: { cycleWeight: 0, jumpWeight: 0 } })}. A rule can now use only the present value, the map flattens, and agreement drops to **about 75%**. What a reservoir remembers decides what the map can see.`,
      ),
    ),
    cell("data", { sample: "narma", ...usual.data }, { pinned: ["length", "noise"] }),
    cell("reservoir", { units: 50, ...usual.reservoir }, { collapsed: true }),
    cell("map", usual.map, { pinned: ["kernel", "scaling"] }),
    note(
      "closing",
      "How sharp is a point?",
      predict(
        "Make every series a third as long. The three equations stay exactly as they were. What happens to the three clouds?",
        ["- Nothing: the rules are the same", "+ They blur together", "- They tighten"],
        `${step("Shorten the series to 100 points", "map", { data: { length: 100 } })}. Agreement falls to **under 75%**. A point is an estimate of a rule, and a cloud's width is the error of that estimate. Less data, wider cloud.`,
      ),
      `We made this hard on purpose. ${step("Give each series its level and size back", "map", { map: { scaling: "training" } })} and agreement is **over 97%**. Before you admire a map, ask what it was allowed to see.`,
    ),
  ],
);
